package org.chordale.internal.space;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import org.chordale.internal.exact.Cut;
import org.chordale.internal.polytope.Faces;
import org.chordale.internal.polytope.Polytope;
import org.chordale.internal.support.FaceSink;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Workers;

/** The faces of a {@link SpaceDiagram}, gathered from those of its cells. */
public final class SpaceFaces {
    private final CellMaker maker;
    private final Polytope polytope;
    private final Faces faces;
    private final int order;

    private SpaceFaces(SpaceDiagram diagram, int[] name, CellMaker maker) {
        this.maker = maker;
        this.polytope = maker.polytope(name, diagram.domain());
        this.faces = new Faces(polytope);
        this.order = diagram.engine.order;
    }

    /** The number of faces of each dimension. In a periodic box, a face and its images are one. */
    public static long[] count(SpaceDiagram diagram, Workers workers) {
        int dimension = diagram.engine.sites.dimension();
        AtomicLongArray counts = new AtomicLongArray(dimension + 1);
        SiteGraph graph = diagram.engine.graph;
        if (graph != null && !graph.tied && !graph.isFlat && dimension == 3 && diagram.engine.order == 1) {
            // Each edge of the mosaic is linked twice, and Euler's formula gives the triangles.
            long cells = graph.visible.cardinality();
            long facets = graph.targets.length / 2;
            return new long[] {graph.simplexCount, graph.simplexCount + facets - cells + 1, facets, cells};
        }
        workers.forEach(diagram.cellCount(), index -> {
            int[] name = diagram.nameOf(index);
            long[] own = name.length == 0
                    ? new long[0]
                    : diagram.engine.with(maker -> new SpaceFaces(diagram, name, maker).ownFaces());
            IntStream.range(0, own.length).forEach(j -> counts.addAndGet(j, own[j]));
        });
        return IntStream.rangeClosed(0, dimension).mapToLong(counts::get).toArray();
    }

    /** Of the cells around a face, just one has no facet there that swaps a site for one further left: it counts it. */
    private long[] ownFaces() {
        long[] counts = new long[maker.hood.dimension + 1];
        if (polytope.isEmpty()) {
            return counts;
        }
        List<BitSet> foreign = faces.facetsOf(faces.whole()).stream()
                .filter(part ->
                        part.cut().wall != Cut.NONE || maker.hood.comparePlaces(part.cut().outer, part.cut().inner) < 0)
                .map(Faces.Part::corners)
                .toList();
        Set<BitSet> level = Set.of(faces.whole());
        for (int j = maker.hood.dimension; j > 0; j--) {
            counts[j] = level.size();
            Set<BitSet> below = new HashSet<>();
            level.forEach(face -> faces.facetsOf(face).forEach(part -> below.add(part.corners())));
            below.removeIf(face -> foreign.stream().anyMatch(facet -> Faces.contains(facet, face)));
            level = below;
        }
        counts[0] = level.size();
        return counts;
    }

    /** Describes the faces of one cell of a diagram that is not periodic. */
    public static void describe(SpaceDiagram diagram, int index, FaceSink sink) {
        int[] name = diagram.nameOf(index);
        if (name.length > 0) {
            diagram.engine.with(maker -> new SpaceFaces(diagram, name, maker).describe(index, sink));
        }
    }

    private boolean describe(int index, FaceSink sink) {
        if (!polytope.isEmpty()) {
            int dimension = maker.hood.dimension;
            descend(faces.whole(), dimension, sink.addCell(index), sink);
        }
        return true;
    }

    private void descend(BitSet face, int dimension, int number, FaceSink sink) {
        for (Faces.Part part : faces.facetsOf(face)) {
            if (part.cut().wall != Cut.NONE) {
                continue;
            }
            int before = sink.count(dimension - 1);
            int below = sink.addBelow(dimension, number, key(maker, polytope, part, order));
            if (below == before && dimension == 1) {
                sink.placeVertex(polytope.vertex(part.corners().nextSetBit(0)));
            } else if (below == before) {
                descend(part.corners(), dimension - 1, below, sink);
            }
        }
    }

    /** The sites that tie on a face, and those that come before them, which is the same from every cell around it. */
    static int[] key(CellMaker maker, Polytope polytope, Faces.Part part, int order) {
        int inner = part.cut().inner;
        List<Integer> tied = maker.tiedMembers(
                member -> member == inner || polytope.liesOn(part.corners(), maker.hood.chordale(inner, member)));
        IntList key = new IntList();
        tied.forEach(member -> key.add(~maker.hood.site(member)));
        IntStream.range(0, order)
                .filter(member -> !tied.contains(member))
                .forEach(member -> key.add(maker.hood.site(member)));
        return key.toSortedSet();
    }
}
