package org.chordale.internal.triangulation;

import java.util.BitSet;

/**
 * A closed surface of {@link HalfEdges}: the convex hull of the sums of k lifted sites. Its vertices are the Voronoi
 * cells of order k, and its triangles the diagram's vertices. No vertex stores its k sites.
 *
 * <p>A triangle stores three sites a, b, c. It is <em>fresh</em> (a new vertex, in Lee's terms) if its corners are the
 * sets I+a, I+b, I+c, where I is the k - 1 sites that conflict with a, b, c. It is <em>old</em> if they are J+bc, J+ac,
 * J+ab, where J is the k - 2 that do. Either way, the cells at the ends of a half-edge differ by the two sites stored
 * there. Each kind of triangle fills one range of the array.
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
                if (links[corner] != Triangulation.INFINITE) {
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
