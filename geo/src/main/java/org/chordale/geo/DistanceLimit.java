package org.chordale.geo;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chordale.Metric;
import org.chordale.Sites;
import org.chordale.Tile;
import org.chordale.Tiling;
import org.chordale.geo.internal.GreatCircleEdges;
import org.chordale.geo.internal.RingEdges;
import org.chordale.geo.reach.ExactDistance;
import org.chordale.geo.reach.ReachCut;

/** Ends regions at a distance from their sites. */
final class DistanceLimit {
    private final Regions unlimited;
    private final double distance;
    private final Tiling tiling;
    private final Sites sites;

    /** For each region before the cut, what is left of it. */
    private final List<LimitedRegion> cuts;

    /** For each of them, the neighbors that it still has, by their numbers before the cut. */
    private final List<int[]> neighbors;

    /** The regions that are listed after the cut. */
    private final int[] kept;

    /** Whether every edge between two regions lies on the plain bisector of their sites. */
    private final boolean hasBisectors;

    private final class LimitedRegion implements RegionShape {
        private final int[] members;
        private final int[] formerNeighbors;
        private final ReachCut cut;
        private final boolean isEmpty;
        private final double area;
        private final double[] centroid;

        LimitedRegion(Region region) {
            this.members = region.sites();
            this.formerNeighbors = region.neighbors();
            this.cut = new ReachCut(uncut(region), sites, members, distance);
            // A region that is too thin to have a polygon goes by its centroid.
            this.isEmpty = !cut.isWhole()
                    ? cut.isEmpty()
                    : region.centroid()
                            .filter(point ->
                                    unlimited.scope().with(DistanceLimit.this).isInReach(point, sites, members))
                            .isEmpty();
            this.area = isEmpty ? 0 : cut.isWhole() ? region.measure() : cut.area();
            this.centroid = isEmpty || !cut.isWhole()
                    ? cut.centroid()
                    : region.centroid().orElseThrow();
        }

        @Override
        public boolean isEmpty() {
            return isEmpty;
        }

        @Override
        public double area() {
            return area;
        }

        @Override
        public double[] centroid() {
            return centroid;
        }

        @Override
        public List<List<double[]>> polygons() {
            return isEmpty ? List.of() : cut.polygons(tiling.tolerance());
        }
    }

    DistanceLimit(Regions unlimited, double distance) {
        this.unlimited = unlimited;
        this.distance = distance;
        this.tiling = unlimited.tiling();
        this.sites = tiling.diagram().sites();
        this.hasBisectors = tiling.diagram().metric() == Metric.EUCLIDEAN
                && tiling.diagram().order() == 1;
        List<LimitedRegion> all = unlimited.map(index -> new LimitedRegion(unlimited.region(index)));
        this.cuts = all;
        this.neighbors = unlimited.map(index -> link(all.get(index), all));
        this.kept = IntStream.range(0, all.size())
                .filter(index -> unlimited.keepsEmpty() || !all.get(index).isEmpty)
                .toArray();
    }

    private ReachCut.UncutRegion uncut(Region region) {
        RingEdges edges = new RingEdges(region.sharedPolygons());
        Optional<Tile> tile = region.tile();
        if (!Regions.isOnSphere(tiling)) {
            return new ReachCut.UncutRegion(
                    edges,
                    new boolean[0],
                    tiling.diagram().isCurved() ? tile.map(Tile::arcs).orElse(List.of()) : List.of(),
                    region::measure);
        }
        RingEdges whole =
                tile.isPresent() ? edges : new RingEdges(region.origin().polygons());
        return new ReachCut.UncutRegion(
                edges, GreatCircleEdges.of(edges, whole, tiling.box()), List.of(), region::measure);
    }

    Regions unlimited() {
        return unlimited;
    }

    double distance() {
        return distance;
    }

    /** What is left of a region, by its number after the cut. */
    ReachCut cut(int index) {
        return cuts.get(kept[index]).cut;
    }

    Regions regions() {
        boolean keepsAll = kept.length == cuts.size();
        return new Regions(
                tiling,
                kept.length,
                unlimited.keepsEmpty(),
                unlimited.scope().with(this).keeping(kept),
                index -> {
                    int[] left = neighbors.get(kept[index]);
                    return unlimited
                            .region(kept[index])
                            .derived(
                                    index,
                                    cuts.get(kept[index]),
                                    () -> Region.renumbered(
                                            left, other -> keepsAll ? other : Arrays.binarySearch(kept, other)));
                });
    }

    /** Makes a region's points agree with those of its neighbors, and returns the ones that it still meets. */
    private int[] link(LimitedRegion own, List<LimitedRegion> all) {
        return Region.renumbered(own.formerNeighbors, other -> !own.isEmpty && meet(own, all.get(other)) ? other : -1);
    }

    private boolean meet(LimitedRegion a, LimitedRegion b) {
        if (a.members.length > 1 || Regions.isOnSphere(tiling)) {
            return a.cut.link(b.cut, null, tiling.tolerance()) && !b.isEmpty;
        }
        double[] p = sites.point(a.members[0]);
        double[] q = sites.point(b.members[0]);
        double[] midpoint = hasBisectors ? new double[] {p[0] / 2 + q[0] / 2, p[1] / 2 + q[1] / 2} : null;
        return a.cut.link(b.cut, midpoint, tiling.tolerance())
                && !b.isEmpty
                && ExactDistance.compare(p, q, 2 * distance) < 0;
    }
}
