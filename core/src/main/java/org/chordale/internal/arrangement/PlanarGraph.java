package org.chordale.internal.arrangement;

import static org.chordale.internal.arrangement.Linework.NONE;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.chordale.internal.support.Buckets;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.Workers;

/**
 * The graph of some {@link Linework}, after noding. Equal segments are one edge. Edge e has the half-edges 2e and
 * 2e + 1, each with a face on its left.
 */
public final class PlanarGraph {
    private static final int LONGEST_INSERTION_SORT = 16;

    private final Linework lines;

    /** The vertex at which each half-edge starts. */
    private final int[] origins;

    /** The half-edge that follows each around its face. */
    private final int[] following;

    /** For each vertex, the last half-edge that leaves it, counter-clockwise from straight down. */
    private final int[] lastLeaving;

    /** One of the segments of each edge, from which the others can be followed. */
    private final int[] firstSegments;

    private final EqualSegments equal;

    /** Nodes the linework, and takes it over. */
    public PlanarGraph(Linework lines, Workers workers, BuildMonitor monitor) {
        Noder.node(lines, workers, monitor);
        this.lines = lines;
        this.equal = EqualSegments.of(lines, 0);
        this.firstSegments = Arrays.stream(equal.leaders())
                .filter(segment -> lines.from(segment) != lines.to(segment))
                .toArray();
        int[] firsts = firstSegments;
        this.origins = IntArrays.of(
                2 * firsts.length, half -> half % 2 == 0 ? lines.from(firsts[half / 2]) : lines.to(firsts[half / 2]));
        this.following = new int[origins.length];
        this.lastLeaving = IntArrays.filled(lines.vertexCount(), NONE);
        int[] starts = origins;
        Buckets leaving = Buckets.of(lines.vertexCount(), starts.length, half -> starts[half]);
        workers.forRanges(lines.vertexCount(), (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                link(vertex, leaving.items(), leaving.start(vertex), leaving.end(vertex));
            }
        });
    }

    /** Sorts the half-edges that leave a vertex. One that arrives goes on along the next one clockwise. */
    private void link(int vertex, int[] halves, int from, int to) {
        if (to - from > LONGEST_INSERTION_SORT) {
            int[] sorted = IntArrays.sorted(Arrays.stream(halves, from, to), this::compareAngles);
            System.arraycopy(sorted, 0, halves, from, sorted.length);
        }
        for (int i = from + 1; i < to; i++) {
            int half = halves[i];
            int at = i;
            for (; at > from && compareAngles(halves[at - 1], half) > 0; at--) {
                halves[at] = halves[at - 1];
            }
            halves[at] = half;
        }
        for (int i = from; i < to; i++) {
            following[halves[i] ^ 1] = halves[i > from ? i - 1 : to - 1];
            lastLeaving[vertex] = halves[i];
        }
    }

    private int compareAngles(int a, int b) {
        int sides = Boolean.compare(lines.precedes(to(a), from(a)), lines.precedes(to(b), from(b)));
        return sides != 0 ? sides : -lines.orientation(from(a), to(a), to(b));
    }

    public Linework lines() {
        return lines;
    }

    public int halfEdgeCount() {
        return origins.length;
    }

    public int from(int half) {
        return origins[half];
    }

    public int to(int half) {
        return origins[half ^ 1];
    }

    public int next(int half) {
        return following[half];
    }

    /** The half-edge that would follow one, were only some edges there. Its own must be among them. */
    public int nextAmong(int half, IntPredicate isThere) {
        int next = following[half];
        while (!isThere.test(next)) {
            next = following[next ^ 1];
        }
        return next;
    }

    /** If a vertex is the first of its component by x and y, this has the outside on its left. It may be NONE. */
    int lastLeaving(int vertex) {
        return lastLeaving[vertex];
    }

    /** One of the segments that make up a half-edge's edge. */
    public int firstSegment(int half) {
        return firstSegments[half / 2];
    }

    /** The next segment of the same edge, or NONE. */
    public int nextSegment(int segment) {
        return equal.next(segment);
    }
}
