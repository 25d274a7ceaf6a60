package org.chordale.internal.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.chordale.internal.model.FaceSink;
import org.chordale.internal.model.FacetLabel;
import org.chordale.internal.polytope.CellFacets;
import org.chordale.internal.polytope.Polytope;
import org.chordale.internal.polytope.PolytopeFaces;
import org.chordale.internal.polytope.PolytopeFaces.Subface;
import org.chordale.internal.support.IntList;

/** The faces of a {@link SpaceDiagram}, gathered from those of its cells. */
public final class SpaceFaces {
    private static final int CELLS_IN_TASK = 32;

    private final CellMaker maker;
    private final Polytope polytope;
    private final PolytopeFaces faces;
    private final int order;

    private SpaceFaces(SpaceDiagram diagram, int[] name, int[] known, CellMaker maker) {
        this.maker = maker;
        this.polytope = maker.polytope(name, known, diagram.source.domain);
        this.faces = new PolytopeFaces(polytope);
        this.order = diagram.source.order;
    }

    /** The number of faces of each dimension. In a periodic box, a face and its images are one. */
    static long[] count(SpaceDiagram diagram) {
        long[] total = new long[diagram.source.sites.dimension() + 1];
        diagram.workers.forRanges(diagram.cellCount(), CELLS_IN_TASK, (from, to) -> {
            long[] counts = diagram.source.with(maker -> count(diagram, from, to, maker));
            synchronized (total) {
                Arrays.setAll(total, j -> total[j] + counts[j]);
            }
        });
        return total;
    }

    private static long[] count(SpaceDiagram diagram, int from, int to, CellMaker maker) {
        long[] counts = new long[maker.frame.dimension + 1];
        Predicate<FacetLabel> isLeftOut = label -> isCountedElsewhere(label, maker);
        for (int index = from; index < to; index++) {
            int[] name = diagram.nameOf(index);
            CellFacets facets =
                    name.length == 0 ? null : maker.facets(name, diagram.knownCandidates(index), diagram.source.domain);
            if (facets != null) {
                facets.countFaces(isLeftOut, counts);
            } else if (name.length > 0) {
                long[] own = new SpaceFaces(diagram, name, diagram.knownCandidates(index), maker).ownFaces();
                Arrays.setAll(counts, j -> counts[j] + own[j]);
            }
        }
        return counts;
    }

    /**
     * Whether a cell leaves the faces in a facet to another cell, or to none for a wall. Of the cells around a face,
     * exactly one has no facet there across which a site is swapped for a lexicographically smaller one, and that cell
     * counts the face.
     */
    static boolean isCountedElsewhere(FacetLabel label, CellMaker maker) {
        return !label.isBisector() || maker.frame.comparePlaces(label.outer(), label.inner()) < 0;
    }

    private long[] ownFaces() {
        long[] counts = new long[maker.frame.dimension + 1];
        if (polytope.isEmpty()) {
            return counts;
        }
        List<BitSet> leftOut = faces.facetsOf(faces.whole()).stream()
                .filter(part -> isCountedElsewhere(part.halfSpace().label(), maker))
                .map(Subface::vertices)
                .toList();
        Set<BitSet> level = Set.of(faces.whole());
        for (int j = maker.frame.dimension; j > 0; j--) {
            counts[j] = level.size();
            Set<BitSet> below = new HashSet<>();
            level.forEach(face -> faces.facetsOf(face).forEach(part -> below.add(part.vertices())));
            below.removeIf(face -> leftOut.stream().anyMatch(facet -> PolytopeFaces.contains(facet, face)));
            level = below;
        }
        counts[0] = level.size();
        return counts;
    }

    /** Describes the faces of one cell of a diagram that is not periodic. */
    static void describe(SpaceDiagram diagram, int index, FaceSink sink) {
        int[] name = diagram.nameOf(index);
        if (name.length > 0) {
            diagram.source.with(maker -> new SpaceFaces(diagram, name, CellMaker.UNKNOWN, maker).describe(index, sink));
        }
    }

    private boolean describe(int index, FaceSink sink) {
        if (!polytope.isEmpty()) {
            int dimension = maker.frame.dimension;
            descend(faces.whole(), dimension, sink.addCell(index), sink);
        }
        return true;
    }

    private void descend(BitSet face, int dimension, int number, FaceSink sink) {
        for (Subface part : faces.facetsOf(face)) {
            if (part.halfSpace().wall != FacetLabel.NONE) {
                continue;
            }
            int[] key = key(maker, polytope, part, order);
            int fresh = sink.count(dimension - 1);
            if (dimension == 1) {
                int vertex = part.vertices().nextSetBit(0);
                sink.addVertex(number, key, () -> polytope.roundedVertex(vertex));
            } else if (sink.addFacet(dimension, number, key) == fresh) {
                descend(part.vertices(), dimension - 1, fresh, sink);
            }
        }
    }

    /**
     * A key for a face that is the same from every cell around it: the sites that tie on the face, complemented, and
     * those that rank before them.
     */
    public static int[] key(CellMaker maker, Polytope polytope, Subface part, int order) {
        int inner = part.halfSpace().inner;
        List<Integer> tied = maker.tiedMembers(
                member -> member == inner || polytope.liesOn(part.vertices(), maker.frame.bisector(inner, member)));
        IntList key = new IntList();
        tied.forEach(member -> key.add(~maker.frame.site(member)));
        IntStream.range(0, order)
                .filter(member -> !tied.contains(member))
                .forEach(member -> key.add(maker.frame.site(member)));
        return key.toSortedSet();
    }
}
