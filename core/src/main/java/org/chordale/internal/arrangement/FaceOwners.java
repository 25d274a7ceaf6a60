package org.chordale.internal.arrangement;

import static org.chordale.internal.arrangement.Linework.NONE;

import java.util.Comparator;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.UnionFind;
import org.chordale.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The owner of each face of a {@link PlanarGraph}, as a rule finds it from the face's winding numbers. A face is
 * bounded by one or more <em>cycles</em> of half-edges. Winding numbers spread from cycle to cycle across the edges. A
 * component of the graph gets those of its outside from the first edge to its left.
 */
public final class FaceOwners {
    private final PlanarGraph graph;
    private final Linework lines;
    private final int[] cycleOf;
    private final IntList firstOfCycle = new IntList();

    /** For each cycle, one that stands for its face. The outside of all has NONE. */
    private final int[] faceOfCycle;

    private final int[] ownerOfCycle;

    /** For a vertex without edges, the owner of the face that it lies in. */
    private final int[] ownerAround;

    /** The rule gets the winding numbers of each face once or more, and returns its owner or NONE. */
    public FaceOwners(PlanarGraph graph, ToIntFunction<Windings> rule, Workers workers) {
        this.graph = graph;
        this.lines = graph.lines();
        this.cycleOf = IntArrays.filled(graph.halfEdgeCount(), NONE);
        for (int first = 0; first < cycleOf.length; first++) {
            if (cycleOf[first] == NONE) {
                for (int half = first; cycleOf[half] == NONE; half = graph.next(half)) {
                    cycleOf[half] = firstOfCycle.size();
                }
                firstOfCycle.add(first);
            }
        }
        this.faceOfCycle = IntArrays.of(firstOfCycle.size(), cycle -> cycle);
        this.ownerOfCycle = new int[faceOfCycle.length];
        this.ownerAround = new int[lines.vertexCount()];
        assignOwners(rule, workers);
    }

    private void assignOwners(ToIntFunction<Windings> rule, Workers workers) {
        int[] leftmost = leftmostVertices();
        int[] hits = LeftwardRay.hitsFrom(leftmost, graph, workers);
        @Nullable Windings[] windings = new Windings[faceOfCycle.length];
        IntList pending = new IntList();
        for (int i = 0; i < leftmost.length; i++) {
            Windings outside = hits[i] == NONE ? Windings.OUTSIDE : Objects.requireNonNull(windings[cycleOf[hits[i]]]);
            if (graph.lastLeaving(leftmost[i]) == NONE) {
                ownerAround[leftmost[i]] = rule.applyAsInt(outside);
                continue;
            }
            int outer = cycleOf[graph.lastLeaving(leftmost[i])];
            faceOfCycle[outer] = hits[i] == NONE ? NONE : faceOf(hits[i]);
            windings[outer] = outside;
            for (pending.add(outer); !pending.isEmpty(); ) {
                int cycle = pending.pop();
                Windings own = Objects.requireNonNull(windings[cycle]);
                ownerOfCycle[cycle] = rule.applyAsInt(own);
                int half = firstOfCycle.get(cycle);
                do {
                    if (windings[cycleOf[half ^ 1]] == null) {
                        windings[cycleOf[half ^ 1]] = across(half, own);
                        pending.add(cycleOf[half ^ 1]);
                    }
                    half = graph.next(half);
                } while (half != firstOfCycle.get(cycle));
            }
        }
    }

    /** The first vertex of each component by x and then y, by rising x. */
    private int[] leftmostVertices() {
        int[] parents = IntArrays.of(lines.vertexCount(), vertex -> vertex);
        for (int half = 0; half < graph.halfEdgeCount(); half += 2) {
            int a = UnionFind.root(parents, graph.from(half));
            int b = UnionFind.root(parents, graph.to(half));
            parents[lines.precedes(a, b) ? b : a] = lines.precedes(a, b) ? a : b;
        }
        return IntArrays.sorted(
                IntStream.range(0, parents.length).filter(vertex -> parents[vertex] == vertex),
                Comparator.comparingDouble(lines::x));
    }

    /** The winding numbers on the right of a half-edge, from those on its left. */
    private Windings across(int half, Windings onLeft) {
        Windings windings = onLeft;
        for (int segment = graph.firstSegment(half); segment != NONE; segment = graph.nextSegment(segment)) {
            int sense = lines.from(segment) == graph.from(half) ? 1 : -1;
            windings = windings.plus(lines.left(segment), -sense).plus(lines.right(segment), sense);
        }
        return windings;
    }

    public PlanarGraph graph() {
        return graph;
    }

    /** The owner of the face on the left of a half-edge, or NONE. */
    public int ownerOf(int half) {
        return ownerOfCycle[cycleOf[half]];
    }

    /** Whether a vertex has no edges, and lies in a face without an owner. */
    public boolean isFreePoint(int vertex) {
        return graph.lastLeaving(vertex) == NONE && ownerAround[vertex] == NONE;
    }

    /** A number below {@link #faceLimit} for the face on the left of a half-edge, or NONE for the outside of all. */
    int faceOf(int half) {
        return faceOfCycle[cycleOf[half]];
    }

    int faceLimit() {
        return faceOfCycle.length;
    }
}
