package org.chordale.internal.hull;

import static org.chordale.internal.hull.Triangles.SIZE;
import static org.chordale.internal.hull.Triangles.SKY;

import java.util.Arrays;
import org.chordale.internal.support.IntList;

/**
 * Visits each vertex of a surface but the sky once, in blocks of triangles that threads can take independently. Only the corners
 * in a given range of the array count, and a vertex belongs to the block that holds the first of its corners.
 */
public final class Stars {
    /** The ints in a block. */
    public static final int BLOCK = SIZE << 13;

    /** Takes the corners around one vertex, counter-clockwise. It may change the list. */
    @FunctionalInterface
    public interface Visitor {
        void visit(IntList corners);
    }

    private final int[] links;
    private final int from;
    private final int to;
    private final boolean[] seen;
    private final IntList corners = new IntList();

    public Stars(int[] links, int from, int to) {
        this.links = links;
        this.from = from;
        this.to = to;
        this.seen = new boolean[Math.min(BLOCK, to - from)];
    }

    public static int blockCount(int length) {
        return (int) ((length + (BLOCK - 1L)) / BLOCK);
    }

    /** Visits the vertices that belong to the triangles from {@code start} up to {@code end}, at most a block. */
    public void visit(int start, int end, Visitor visitor) {
        Arrays.fill(seen, 0, end - start, false);
        for (int triangle = start; triangle < end; triangle += SIZE) {
            for (int corner = triangle; corner < triangle + 3; corner++) {
                if (links[corner] != SKY && !seen[corner - start] && collect(corner, start, end)) {
                    visitor.visit(corners);
                }
            }
        }
    }

    /** Returns whether the vertex belongs to this block. */
    private boolean collect(int first, int start, int end) {
        boolean owned = true;
        corners.clear();
        int corner = first;
        do {
            if (corner >= from && corner < to) {
                corners.add(corner);
                if (corner < start) {
                    owned = false;
                } else if (corner < end) {
                    seen[corner - start] = true;
                }
            }
            corner = Triangles.around(links, corner);
        } while (corner != first);
        return owned;
    }
}
