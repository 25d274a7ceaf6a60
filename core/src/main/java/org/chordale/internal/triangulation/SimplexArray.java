package org.chordale.internal.triangulation;

/**
 * Reads simplices, by their numbers, from the array of ints that a triangulation was built in. Each has its corners
 * there, and then the links to its neighbors.
 */
public final class SimplexArray {
    private final int[] links;
    private final int count;
    private final int cornerCount;
    private final int sizeBits;

    /** For each corner, the place within a simplex of the link across the facet opposite it. */
    private final int[] opposite;

    private SimplexArray(int[] links, int end, int sizeBits, int[] opposite) {
        this.links = links;
        this.count = end >> sizeBits;
        this.cornerCount = opposite.length;
        this.sizeBits = sizeBits;
        this.opposite = opposite;
    }

    /** The layout of {@link DelaunayTriangulation}, in use up to an offset. */
    static SimplexArray byFacets(int[] links, int end, int cornerCount) {
        int half = twinOffset(cornerCount);
        int[] opposite = new int[cornerCount];
        for (int corner = 0; corner < cornerCount; corner++) {
            opposite[corner] = half + corner;
        }
        return new SimplexArray(links, end, Integer.numberOfTrailingZeros(2 * half), opposite);
    }

    /** In that layout, the distance from a corner to the link across the facet opposite it: half a simplex's ints. */
    static int twinOffset(int cornerCount) {
        return Integer.highestOneBit(2 * cornerCount - 1);
    }

    /** The layout of {@link HalfEdges}. */
    static SimplexArray byHalfEdges(int[] links, int end) {
        int[] opposite = {HalfEdges.TWIN + 1, HalfEdges.TWIN + 2, HalfEdges.TWIN};
        return new SimplexArray(links, end, Integer.numberOfTrailingZeros(HalfEdges.SIZE), opposite);
    }

    int[] links() {
        return links;
    }

    /** The number of simplices, including the unused ones. */
    public int count() {
        return count;
    }

    public int cornerCount() {
        return cornerCount;
    }

    public int point(int simplex, int corner) {
        return links[(simplex << sizeBits) + corner];
    }

    /** The simplex across the facet opposite a corner. */
    public int neighbor(int simplex, int corner) {
        return links[(simplex << sizeBits) + opposite[corner]] >> sizeBits;
    }

    public boolean isUsed(int simplex) {
        return point(simplex, 0) != point(simplex, 1);
    }

    /** Whether the simplex is in use, and not at the infinite vertex. */
    public boolean isFinite(int simplex) {
        int signs = 0;
        for (int corner = 0; corner < cornerCount; corner++) {
            signs |= point(simplex, corner);
        }
        return signs >= 0;
    }

    /** The corner of a simplex that faces one of its neighbors. */
    int cornerFacing(int simplex, int across) {
        int corner = 0;
        while (neighbor(simplex, corner) != across) {
            corner++;
        }
        return corner;
    }
}
