package org.chordale.internal.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.internal.curved.Passage;
import org.chordale.internal.curved.Quadric;
import org.chordale.internal.curved.Section;
import org.chordale.internal.exact.Cut;
import org.chordale.internal.polytope.Border;
import org.chordale.internal.polytope.Faces;
import org.chordale.internal.polytope.Polytope;
import org.chordale.internal.polytope.Rim;
import org.chordale.internal.support.FaceSink;

/** One cell of a curved diagram, while its maker is at hand: the polytope one dimension up, and where that meets the quadric. */
final class CurvedCell {
    private final CellMaker maker;
    private final int[] name;
    private final Domain domain;
    final Quadric quadric;

    CurvedCell(CellMaker maker, int[] name, Domain domain) {
        this.maker = maker;
        this.name = name;
        this.domain = domain;
        this.quadric = new Quadric(maker.hood);
    }

    Section section() {
        return new Section(maker.polytope(name, domain), quadric);
    }

    /** What the cell's facets lie on, the horizon included. Those towards sites that are not wanted may be left out. */
    List<Border> borders(IntPredicate wanted) {
        if (maker.hood.dimension > 3) {
            return section().facets().stream()
                    .map(facet -> Border.of(facet.cut()))
                    .toList();
        }
        List<Border> borders = new ArrayList<>();
        for (Rim rim : rims(wanted)) {
            if (!Passage.of(rim, quadric).isEmpty()) {
                borders.add(Border.of(rim.cut()));
            }
        }
        return borders;
    }

    /** None if the cell is empty. */
    List<Border> borders() {
        return borders(site -> true);
    }

    /** The arcs that are edges of the cell. */
    List<Passage> passages() {
        return maker.hood.dimension > 3
                ? section().passages()
                : rims(site -> true).stream()
                        .filter(rim -> rim.cut().wall != Cut.HORIZON)
                        .flatMap(rim -> Passage.of(rim, quadric).stream())
                        .toList();
    }

    /**
     * In the plane, the facets of the lifted cell. Doubles cut it inside a frame, whose own facets are harmless only where they close an upright prism inside
     * the quadric, which stays inside.
     */
    private List<Rim> rims(IntPredicate wanted) {
        List<Rim> rims = maker.quickRims(name, domain, wanted);
        if (rims == null) {
            return maker.rims(name, domain, wanted);
        }

        List<Rim> real = new ArrayList<>(rims.size());
        for (Rim rim : rims) {
            if (rim.cut().wall != Cut.HORIZON) {
                real.add(rim);
            } else if (!Arrays.stream(rim.corners()).allMatch(quadric::isSurelyInside)
                    || !Arrays.stream(rim.sides())
                            .allMatch(side -> side.wall == Cut.HORIZON || quadric.isUpright(side))) {
                return maker.rims(name, domain, wanted);
            }
        }
        return real;
    }

    int[] across(Cut chordale) {
        return maker.across(name, Border.of(chordale));
    }

    /** Describes the faces below the cell, from three dimensions on. Faces above the edges are not split into their parts. */
    void describe(int number, FaceSink sink) {
        Polytope polytope = maker.polytope(name, domain);
        Section section = new Section(polytope, quadric);
        descend(polytope, section, section.facets(), polytope.dimension() - 1, number, sink);
    }

    private void descend(
            Polytope polytope, Section section, List<Faces.Part> parts, int rank, int above, FaceSink sink) {
        for (Faces.Part part :
                parts.stream().filter(part -> part.cut().wall == Cut.NONE).toList()) {
            int[] key = SpaceFaces.key(maker, polytope, part, name.length);
            if (rank == 2) {
                section.passagesOf(part)
                        .forEach(passage -> addEdge(key, passage.start(quadric), passage.end(quadric), above, sink));
                continue;
            }
            int fresh = sink.count(rank - 1);
            if (sink.addBelow(rank, above, key) == fresh) {
                descend(polytope, section, section.facetsOf(part, rank), rank - 1, fresh, sink);
            }
        }
    }

    /** An end is empty at infinity. Vertices are told apart by their rounded coordinates. */
    static void addEdge(int[] key, double[] start, double[] end, int above, FaceSink sink) {
        List<double[]> ends = Stream.of(start, end)
                .filter(point -> point.length > 0)
                .sorted(Arrays::compare)
                .toList();
        int fresh = sink.count(1);
        if (sink.addBelow(
                        2,
                        above,
                        IntStream.concat(Arrays.stream(key), ends.stream().flatMapToInt(CurvedCell::bits))
                                .toArray())
                == fresh) {
            for (double[] point : Arrays.equals(start, end) ? ends.subList(0, ends.size() / 2) : ends) {
                int unseen = sink.count(0);
                if (sink.addBelow(1, fresh, bits(point).toArray()) == unseen) {
                    sink.placeVertex(point);
                }
            }
        }
    }

    private static IntStream bits(double[] point) {
        return Arrays.stream(point)
                .mapToLong(Double::doubleToLongBits)
                .boxed()
                .flatMapToInt(bits -> IntStream.of((int) (bits >> 32), bits.intValue()));
    }
}
