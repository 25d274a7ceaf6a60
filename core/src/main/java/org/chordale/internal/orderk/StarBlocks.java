package org.chordale.internal.orderk;

import static org.chordale.internal.triangulation.HalfEdges.SIZE;
import static org.chordale.internal.triangulation.HalfEdges.TWIN;
import static org.chordale.internal.triangulation.HalfEdges.around;

import java.util.Arrays;
import org.chordale.internal.support.Prefetcher;

/**
 * Visits the star of each vertex of a surface, in blocks of triangles that threads can take independently. Only the
 * corners in a given range of the array count, and a vertex belongs to the block that holds the first of its corners.
 */
final class StarBlocks {
    /** The ints in a block. */
    static final int BLOCK = SIZE << 13;

    private static final int SEEN = -1;

    /** Takes the corners around one vertex, counter-clockwise, at the start of an array that it must not keep. */
    @FunctionalInterface
    interface StarVisitor {
        void visit(int[] corners, int count);
    }

    private final int[] links;
    private final int from;
    private final int to;

    /** For each corner of the block, the next one that counts around its vertex. */
    private final int[] successors;

    private final int[] pending;
    private final Prefetcher prefetcher;
    private int[] corners = new int[32];

    StarBlocks(int[] links, int from, int to) {
        this.links = links;
        this.from = from;
        this.to = to;
        this.successors = new int[Math.min(BLOCK, to - from)];
        this.prefetcher = new Prefetcher(links);
        this.pending = new int[successors.length / 2];
    }

    static int blockCount(int length) {
        return (int) ((length + (BLOCK - 1L)) / BLOCK);
    }

    void visit(int block, StarVisitor visitor) {
        int start = from + block * BLOCK;
        int length = Math.min(BLOCK, to - start);
        findSuccessors(start, length);
        for (int triangle = 0; triangle < length; triangle += SIZE) {
            for (int unseen = unseen(triangle); unseen != 0; unseen &= unseen - 1) {
                int count = collect(start + triangle + Integer.numberOfTrailingZeros(unseen), start, length);
                if (count > 0) {
                    visitor.visit(corners, count);
                }
            }
        }
    }

    /**
     * Fills in the {@link #successors}. All corners move around their vertices together, a step at a time and without a
     * branch. Their loads do not wait for each other, as they would around one vertex, so the cache misses overlap.
     */
    private void findSuccessors(int start, int length) {
        prefetcher.fetchRange(start, start + length);
        int waiting = 0;
        for (int triangle = 0; triangle < length; triangle += SIZE) {
            waiting = advance(triangle, links[start + triangle + 2 + TWIN], waiting);
            waiting = advance(triangle + 1, links[start + triangle + TWIN], waiting);
            waiting = advance(triangle + 2, links[start + triangle + 1 + TWIN], waiting);
        }
        prefetcher.fetchAround(successors, 0, length);
        while (waiting > 0) {
            int count = waiting;
            waiting = 0;
            for (int i = 0; i < count; i++) {
                waiting = advance(pending[i], around(links, successors[pending[i]]), waiting);
            }
        }
    }

    private int advance(int corner, int successor, int waiting) {
        successors[corner] = successor;
        pending[waiting] = corner;
        return waiting + outOfRange(successor);
    }

    /** 1 if a corner lies outside the range that counts, and else 0, without a branch. */
    private int outOfRange(int corner) {
        return ((corner - from) | (to - 1 - corner)) >>> 31;
    }

    /** One bit for each corner of the triangle whose vertex has not been visited yet. */
    private int unseen(int triangle) {
        return (~successors[triangle] >>> 31)
                | (~successors[triangle + 1] >>> 31) << 1
                | (~successors[triangle + 2] >>> 31) << 2;
    }

    /** Gathers the corners around a vertex. Returns their number, or 0 if the vertex belongs to an earlier block. */
    private int collect(int first, int start, int length) {
        int count = 0;
        int corner = first;
        do {
            if (count == corners.length) {
                corners = Arrays.copyOf(corners, 2 * count);
            }
            corners[count++] = corner;
            int local = corner - start;
            if (local < 0) {
                // An earlier block, or SEEN: an earlier walk around this vertex, which then met such a block.
                return 0;
            } else if (local < length) {
                corner = successors[local];
                successors[local] = SEEN;
            } else {
                do {
                    corner = around(links, corner);
                } while (outOfRange(corner) != 0);
            }
        } while (corner != first);
        return count;
    }
}
