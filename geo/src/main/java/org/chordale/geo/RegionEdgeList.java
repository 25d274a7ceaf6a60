package org.chordale.geo;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.RandomAccess;
import java.util.stream.IntStream;
import org.chordale.Arc;
import org.chordale.Box;
import org.chordale.Facet;
import org.chordale.Sites;
import org.chordale.Tile;
import org.chordale.geo.internal.RingEdges;
import org.chordale.geo.internal.Vector3;

/** The edges between regions. Each is the part of their rings that two neighbors share. */
final class RegionEdgeList extends AbstractList<RegionEdge> implements RandomAccess {
    /** Simpson's rule with steps of this hyperbolic angle leaves about ten digits of a hyperbola's length. */
    private static final double HYPERBOLIC_STEP = 0x1p-8;

    private final Regions regions;
    private final boolean onSphere;

    /** In a periodic or tilted box, neighbors do not share their points, and the tiles' facets are the edges. */
    private final boolean goesByFacets;

    private final List<OwnEdges> owned;

    /** The number of the first edge of each region, and at the end that of all. */
    private final int[] starts;

    /** A region's sites and rings, and the later neighbors or the facets whose edges it lists. */
    private record OwnEdges(int[] sites, RingEdges rings, int[] listed) {}

    RegionEdgeList(Regions regions) {
        Box box = regions.tiling().box();
        this.regions = regions;
        this.onSphere = Regions.isOnSphere(regions.tiling());
        this.goesByFacets = box.isPeriodic() || box.isTilted();
        this.owned = regions.map(index -> ownEdges(regions.region(index)));
        this.starts = new int[owned.size() + 1];
        for (int index = 0; index < owned.size(); index++) {
            starts[index + 1] = starts[index] + owned.get(index).listed.length;
        }
    }

    private OwnEdges ownEdges(Region region) {
        boolean needsRings = !goesByFacets && regions.scope().limit() == null;
        RingEdges rings = new RingEdges(needsRings ? region.sharedPolygons() : List.of());
        if (!goesByFacets) {
            return new OwnEdges(
                    region.sites(),
                    rings,
                    Region.renumbered(region.neighbors(), other -> other > region.index() ? other : -1));
        }
        List<Facet> facets = region.tile().orElseThrow().facets();
        return new OwnEdges(
                region.sites(),
                rings,
                IntStream.range(0, facets.size())
                        .filter(i -> isListed(facets.get(i), region.index()))
                        .boxed()
                        .sorted(Comparator.comparingInt(
                                i -> facets.get(i).neighbor().orElseThrow()))
                        .mapToInt(i -> i)
                        .toArray());
    }

    /** Of the two facets between a tile and an image of itself, the one with the positive shift is listed. */
    private static boolean isListed(Facet facet, int own) {
        int other = facet.neighbor().orElse(-1);
        return other > own || (other == own && Arrays.compare(facet.shift(), new int[2]) > 0);
    }

    @Override
    public int size() {
        return starts[starts.length - 1];
    }

    @Override
    public RegionEdge get(int number) {
        Objects.checkIndex(number, size());
        int low = 0;
        for (int high = starts.length - 1; high - low > 1; ) {
            int middle = (low + high) >>> 1;
            low = starts[middle] <= number ? middle : low;
            high = starts[middle] <= number ? high : middle;
        }
        int listed = owned.get(low).listed[number - starts[low]];
        return goesByFacets ? ofFacet(low, listed) : between(low, listed);
    }

    private RegionEdge ofFacet(int index, int number) {
        Tile tile = regions.region(index).tile().orElseThrow();
        Facet facet = tile.facets().get(number);
        double[] line = Arrays.stream(facet.vertices())
                .mapToObj(tile.vertices()::get)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        boolean isPoint = line[0] == line[2] && line[1] == line[3];
        return edge(index, facet.neighbor().orElseThrow(), isPoint ? List.of() : List.of(line), facet.measure());
    }

    private RegionEdge between(int first, int second) {
        List<List<double[]>> chains = new ArrayList<>(1);
        DistanceLimit limit = regions.scope().limit();
        if (limit != null) {
            limit.cut(first).forShared(limit.cut(second), (from, to) -> extend(chains, from, to));
        } else {
            RingEdges rings = owned.get(first).rings;
            rings.forShared(
                    owned.get(second).rings,
                    onSphere,
                    (edge, twin) -> extend(chains, new double[] {rings.fromX(edge), rings.fromY(edge)}, new double[] {
                        rings.toX(edge), rings.toY(edge)
                    }));
        }
        joinAtStartsOfRings(chains);
        List<double[]> lines = new ArrayList<>(chains.size());
        double length = 0;
        for (List<double[]> chain : chains) {
            double[] line = new double[2 * chain.size()];
            for (int i = 0; i < chain.size(); i++) {
                System.arraycopy(chain.get(i), 0, line, 2 * i, 2);
                length += i == 0 ? 0 : distance(chain.get(i - 1), chain.get(i));
            }
            lines.add(line);
        }
        Optional<Tile> curved =
                regions.tiling().diagram().isCurved() ? regions.region(first).tile() : Optional.empty();
        return edge(first, second, lines, curved.isPresent() ? lengthOfArcs(curved.get(), second) : length);
    }

    private RegionEdge edge(int first, int second, List<double[]> lines, double length) {
        int[] sites = IntStream.concat(Arrays.stream(owned.get(first).sites), Arrays.stream(owned.get(second).sites))
                .sorted()
                .distinct()
                .toArray();
        return new RegionEdge(first, second, sites, lines, length);
    }

    private static void extend(List<List<double[]>> chains, double[] from, double[] to) {
        if (Arrays.equals(from, to)) {
            return;
        }
        if (chains.isEmpty() || !Arrays.equals(end(chains.get(chains.size() - 1)), from)) {
            chains.add(new ArrayList<>(List.of(from)));
        }
        chains.get(chains.size() - 1).add(to);
    }

    private static double[] end(List<double[]> chain) {
        return chain.get(chain.size() - 1);
    }

    /** A ring may start in the middle of a line. */
    private static void joinAtStartsOfRings(List<List<double[]>> chains) {
        for (int later = chains.size() - 1; later > 0; later--) {
            for (int earlier = 0; earlier < later; earlier++) {
                if (Arrays.equals(end(chains.get(later)), chains.get(earlier).get(0))) {
                    List<double[]> joined = chains.remove(later);
                    joined.addAll(
                            chains.get(earlier).subList(1, chains.get(earlier).size()));
                    chains.set(earlier, joined);
                    break;
                }
            }
        }
    }

    private double distance(double[] a, double[] b) {
        return onSphere
                ? Sites.EARTH_RADIUS * Vector3.ofDegrees(a[0], a[1]).angleTo(Vector3.ofDegrees(b[0], b[1]))
                : Math.hypot(b[0] - a[0], b[1] - a[1]);
    }

    private static double lengthOfArcs(Tile tile, int neighbor) {
        return tile.arcs().stream()
                .filter(arc -> arc.neighbor().orElse(-1) == neighbor)
                .mapToDouble(RegionEdgeList::lengthOf)
                .sum();
    }

    private static double lengthOf(Arc arc) {
        double span = arc.endParameter() - arc.startParameter();
        if (arc.kind() == Arc.Kind.PARABOLA) {
            return lengthFromApex(arc.endParameter(), 2 * arc.radius())
                    - lengthFromApex(arc.startParameter(), 2 * arc.radius());
        }
        if (arc.kind() != Arc.Kind.HYPERBOLA) {
            return span;
        }
        int steps = 2 * (1 + (int) (span / (2 * HYPERBOLIC_STEP)));
        double sum = 0;
        for (int i = 0; i <= steps; i++) {
            double[] tangent = arc.tangentAt(arc.startParameter() + span * i / steps);
            sum += (i == 0 || i == steps ? 1 : 2 + 2 * (i % 2)) * Math.hypot(tangent[0], tangent[1]);
        }
        return sum * span / (3 * steps);
    }

    /**
     * The signed length of a parabola from its apex to a distance from its axis. Its focus is a gap from its directrix.
     */
    private static double lengthFromApex(double across, double gap) {
        double slope = Math.abs(across) / gap;
        double secant = Math.hypot(1, slope);
        return Math.copySign(
                        Math.abs(across) * secant + gap * Math.log1p(slope + slope * (slope / (1 + secant))), across)
                / 2;
    }
}
