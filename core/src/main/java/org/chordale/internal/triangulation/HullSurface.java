package org.chordale.internal.triangulation;

import java.util.BitSet;

/**
 * A closed surface of {@link HalfEdges}: the convex hull of the sums of k lifted sites. Its vertices are the cells of
 * order k, and its triangles the diagram's vertices. No vertex stores its k sites.
 *
 * <p>A triangle with the sites a, b, c is <em>fresh</em> if its corners are I+a, I+b, I+c, where I is the k - 1 sites
 * beyond their plane, and <em>old</em> if they are J+bc, J+ac, J+ab, where J has k - 2. So either way a half-edge swaps
 * the sites at its two ends. Each kind fills one range of the array.
 */
public record HullSurface(int[] links, int freshFrom, int freshTo, int oldFrom, int oldTo) {
    /** A surface of order 1, whose triangles are all fresh and start the array. */
    public static HullSurface ofFirstOrder(int[] links, int end) {
        return new HullSurface(links, 0, end, end, end);
    }

    /** The sites of the fresh triangles. */
    public BitSet cornerSites() {
        BitSet sites = new BitSet();
        for (int triangle = freshFrom; triangle < freshTo; triangle += HalfEdges.SIZE) {
            for (int corner = triangle; corner < triangle + 3; corner++) {
                if (links[corner] != HalfEdges.INFINITE) {
                    sites.set(links[corner]);
                }
            }
        }
        return sites;
    }

    public boolean isFresh(int edge) {
        return oldMask(edge) == 0;
    }

    /** The site that the cell at the half-edge's start has, and the cell at its end lacks. */
    public int leavingSite(int edge) {
        return links[edge + (oldMask(edge) & (HalfEdges.next(edge) - edge))];
    }

    /** The site that the cell at the half-edge's end has, and the cell at its start lacks. */
    public int enteringSite(int edge) {
        return links[edge + (~oldMask(edge) & (HalfEdges.next(edge) - edge))];
    }

    /** All ones for an old triangle. The two kinds alternate at random, so a branch here would be slow. */
    private int oldMask(int edge) {
        return ((edge - freshFrom) | (freshTo - 1 - edge)) >> 31;
    }
}
