package org.chordale.internal.triangulation;

/**
 * The layout of triangles in one array of ints, which knows nothing of coordinates.
 *
 * <p>A triangle is named by its offset t, a multiple of {@link #SIZE}. Its half-edges are t, t + 1 and t + 2, in
 * counter-clockwise order; each also names the corner at which it starts. For a half-edge h, the array holds that
 * corner's site at h, and the opposite half-edge at {@code h + TWIN}. The slot at {@code t + MARK} is scratch space.
 */
public final class HalfEdges {
    public static final int SIZE = 8;
    public static final int MARK = 3;
    public static final int TWIN = 4;

    private HalfEdges() {}

    public static int triangleOf(int edge) {
        return edge & -SIZE;
    }

    /** The half-edge after this one in its triangle: 0 → 1 → 2 → 0, looked up in the bits of a constant. */
    public static int next(int edge) {
        return (edge & -SIZE) | ((0b00_10_01 >> (2 * (edge & 3))) & 3);
    }

    public static int previous(int edge) {
        return (edge & -SIZE) | ((0b01_00_10 >> (2 * (edge & 3))) & 3);
    }

    /** The next half-edge counter-clockwise that starts at the same vertex. */
    public static int around(int[] links, int edge) {
        return links[previous(edge) + TWIN];
    }

    /** Whether a triangle has the infinite vertex as a corner. */
    public static boolean isInfinite(int[] links, int triangle) {
        return (links[triangle] | links[triangle + 1] | links[triangle + 2]) < 0;
    }

    public static void setSites(int[] links, int triangle, int a, int b, int c) {
        links[triangle] = a;
        links[triangle + 1] = b;
        links[triangle + 2] = c;
    }

    public static void join(int[] links, int edge, int twin) {
        links[edge + TWIN] = twin;
        links[twin + TWIN] = edge;
    }
}
