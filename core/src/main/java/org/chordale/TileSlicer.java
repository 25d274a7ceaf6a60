package org.chordale;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.internal.number.Exact;
import org.chordale.internal.polytope.ExactPolygon;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.support.IntArrays;

/**
 * Cuts the tiles of 3D by a plane across one axis. A section is the part of the plane that is inside the box and on the
 * tile's side of each of its facets. In a periodic box, each image of a tile may have one. It is thread-safe.
 */
final class TileSlicer {
    /** Tiles that miss the plane or the box by less than this share of their size are still tried exactly. */
    private static final double SLACK = 1e-6;

    private final Tiling tiling;
    private final Sites sites;
    private final Box box;
    private final int axis;
    private final double value;

    /** The box's own section. */
    private final ExactPolygon domain;

    TileSlicer(Tiling tiling, int axis, double value) {
        this.tiling = tiling;
        this.sites = tiling.diagram().sites();
        this.box = tiling.box();
        this.axis = axis;
        this.value = value;
        double margin = box.max(across(0)) - box.min(across(0)) + box.max(across(1)) - box.min(across(1));
        ExactPolygon section = ExactPolygon.rectangle(
                box.min(across(0)) - margin,
                box.min(across(1)) - margin,
                box.max(across(0)) + margin,
                box.max(across(1)) + margin);
        // A periodic box has no walls, so they are taken from one that does not repeat.
        Exact[][] edges = new Exact[3][];
        Arrays.setAll(edges, edge -> Exact.vector(3, i -> box.latticeCell.exactEdge(edge, i)));
        LatticeCell closed = new LatticeCell(box.origin(), edges, new boolean[3]);
        for (int wall = 0; wall < 6; wall++) {
            section = section.cut(inPlane(closed.wall(wall).normal, closed.wall(wall).offset));
        }
        this.domain = section;
    }

    /** The first or the second of the other two axes. */
    int across(int which) {
        return which < axis ? which : which + 1;
    }

    /** The part of the plane where normal · x ≤ offset. */
    private ExactPolygon.HalfPlane inPlane(Exact[] normal, Exact offset) {
        return new ExactPolygon.HalfPlane(
                normal[across(0)], normal[across(1)], offset.minus(normal[axis].times(Exact.of(value))));
    }

    /** The rounded rings of a tile's sections. */
    List<double[]> ringsOf(int index) {
        Tile tile = tiling.tile(index);
        if (tile.isEmpty() || domain.isEmpty()) {
            return List.of();
        }
        List<double[]> vertices = List.copyOf(tile.vertices());
        DoubleSummaryStatistics heights =
                vertices.stream().mapToDouble(vertex -> vertex[axis]).summaryStatistics();
        double slack =
                SLACK * (heights.getMax() - heights.getMin() + box.max(axis) - box.min(axis)) + 8 * Math.ulp(value);
        List<double[]> rings = new ArrayList<>();
        for (int[] image : imagesInBox(vertices)) {
            double height = value
                    - IntStream.range(0, 3)
                            .mapToDouble(edge -> image[edge] * box.latticeCell.edge(edge, axis))
                            .sum();
            ExactPolygon section = heights.getMin() - slack <= height && height <= heights.getMax() + slack
                    ? sectionOf(tile, image)
                    : ExactPolygon.EMPTY;
            if (!section.isEmpty()) {
                rings.add(section.ring());
            }
        }
        return rings;
    }

    /** The shifts that may bring some of a tile into the box. */
    private List<int[]> imagesInBox(List<double[]> vertices) {
        List<int[]> images = List.of(new int[3]);
        for (int edge = 0; edge < 3; edge++) {
            if (box.isPeriodic(edge)) {
                int own = edge;
                DoubleSummaryStatistics shares = vertices.stream()
                        .mapToDouble(vertex -> box.latticeCell.fraction(own, vertex, 0))
                        .summaryStatistics();
                images = images.stream()
                        .flatMap(image -> IntStream.rangeClosed((int) Math.ceil(-shares.getMax() - SLACK), (int)
                                        Math.floor(1 - shares.getMin() + SLACK))
                                .mapToObj(shift -> IntArrays.of(3, i -> i == own ? shift : image[i])))
                        .toList();
            }
        }
        return images;
    }

    private ExactPolygon sectionOf(Tile tile, int[] image) {
        Exact[] own = powerOf(tile.cell().sites(), image);
        ExactPolygon section = domain;
        for (Facet facet : tile.facets()) {
            int other = facet.neighbor().orElse(-1);
            if (other < 0 || section.isEmpty()) {
                continue;
            }
            int[] shift = facet.shift();
            Exact[] rival = powerOf(tiling.sitesOf(other), IntArrays.of(3, edge -> image[edge] + shift[edge]));
            Exact[] excess = tiling.diagram().isFarthest() ? difference(rival, own) : difference(own, rival);
            ExactPolygon.HalfPlane side = inPlane(excess, Exact.ZERO.minus(excess[3]));
            boolean holdsFacet =
                    side.a().signum() == 0 && side.b().signum() == 0 && side.c().signum() == 0;
            boolean yields = other < tile.index() || (other == tile.index() && Arrays.compare(shift, new int[3]) < 0);
            section = holdsFacet && yields && !tiling.tile(other).isEmpty() ? ExactPolygon.EMPTY : section.cut(side);
        }
        return section;
    }

    private static Exact[] difference(Exact[] a, Exact[] b) {
        return Exact.vector(a.length, i -> a[i].minus(b[i]));
    }

    /** The sum of the powers of some sites' images, without its squares: the factors of x, y and z, and a constant. */
    private Exact[] powerOf(int[] members, int[] image) {
        Exact[] sum = Exact.vector(4, i -> Exact.ZERO);
        for (int site : members) {
            for (int i = 0; i < 3; i++) {
                Exact place = Exact.of(sites.coordinate(site, i));
                for (int edge = 0; edge < 3; edge++) {
                    place = place.plus(box.latticeCell.exactEdge(edge, i).times(Exact.of(image[edge])));
                }
                sum[i] = sum[i].minus(place).minus(place);
                sum[3] = sum[3].plus(place.squared());
            }
            if (tiling.diagram().metric() == Metric.POWER && (sites.hasRadii() || sites.hasWeights())) {
                sum[3] = sum[3].minus(
                        sites.hasRadii() ? Exact.of(sites.radius(site)).squared() : Exact.of(sites.weight(site)));
            }
        }
        return sum;
    }
}
