package org.chordale.internal.triangulation;

import java.util.Arrays;
import org.chordale.internal.support.IntNumbering;

/**
 * The star of a vertex of a {@link Triangulation}: the simplices around it. The vertex's Voronoi cell is their dual,
 * with a facet for each neighbor and a vertex for each simplex. Both are numbered from 0, in an order that depends on
 * the triangulation alone. One thread's scratch space.
 */
public final class VertexStar {
    private final Triangulation triangulation;
    private final SimplexArray array;
    private final int rank;

    /** For each corner of a simplex the other corners, in an order that is positively oriented if it comes last. */
    private final int[] others;

    private final IntNumbering simplices = new IntNumbering();
    private final IntNumbering neighbors = new IntNumbering();

    /** For each simplex, the neighbors at its other corners. */
    private int[] corners = new int[256];

    /** For each of those corners, the simplex across the facet opposite it. */
    private int[] across = new int[256];

    public VertexStar(Triangulation triangulation) {
        this.triangulation = triangulation;
        this.array = triangulation.simplices();
        this.rank = triangulation.rank();
        this.others = new int[(rank + 1) * rank];
        for (int corner = 0; corner <= rank; corner++) {
            for (int i = 0; i < rank; i++) {
                // Moving a corner to the end takes a swap for each that it passes, and one more swap makes that even.
                int place = i < 2 && rank > 1 && (rank - corner) % 2 == 1 ? 1 - i : i;
                others[rank * corner + i] = place < corner ? place : place + 1;
            }
        }
    }

    /** Walks around a vertex. */
    public void load(int vertex) {
        simplices.clear();
        neighbors.clear();
        if (rank == 0) {
            return;
        }
        reserve(1);
        across[0] = triangulation.simplexAt(vertex);
        simplices.renumber(across, 0, 1);
        // Breadth first, one level at a time.
        int done = 0;
        for (int end; (end = simplices.size()) > done; done = end) {
            reserve(end);
            for (int number = done; number < end; number++) {
                if (rank == 3) {
                    visitTetrahedron(number, vertex);
                } else {
                    visit(number, vertex);
                }
            }
            simplices.renumber(across, rank * done, rank * end);
        }
        neighbors.renumber(corners, 0, rank * done);
    }

    private void reserve(int simplexCount) {
        if (rank * simplexCount > corners.length) {
            corners = Arrays.copyOf(corners, 2 * rank * simplexCount);
            across = Arrays.copyOf(across, corners.length);
        }
    }

    /** Lists a simplex's other corners and the simplices across from them, by their numbers in the triangulation. */
    private void visit(int number, int vertex) {
        int simplex = simplices.key(number);
        int own = 0;
        for (int corner = 1; corner <= rank; corner++) {
            own |= corner & matchMask(array.point(simplex, corner), vertex);
        }
        for (int i = 0; i < rank; i++) {
            corners[rank * number + i] = array.point(simplex, others[rank * own + i]);
            across[rank * number + i] = array.neighbor(simplex, others[rank * own + i]);
        }
    }

    /** The same, written out for the layout of a {@link DelaunayTetrahedralization}. */
    private void visitTetrahedron(int number, int vertex) {
        int[] links = array.links();
        int at = simplices.key(number) << 3;
        int own = cornerOf(vertex, links, at);
        // Flipping the bits of all corners alike is an even permutation.
        int first = at + (own ^ 3);
        int second = at + (own ^ 2);
        int third = at + (own ^ 1);
        corners[3 * number] = links[first];
        corners[3 * number + 1] = links[second];
        corners[3 * number + 2] = links[third];
        across[3 * number] = links[first + 4] >> 3;
        across[3 * number + 1] = links[second + 4] >> 3;
        across[3 * number + 2] = links[third + 4] >> 3;
    }

    /** Which corner a vertex is of the tetrahedron at an offset of an array. */
    static int cornerOf(int vertex, int[] links, int at) {
        return (1 & matchMask(links[at + 1], vertex))
                | (2 & matchMask(links[at + 2], vertex))
                | (3 & matchMask(links[at + 3], vertex));
    }

    /** All ones if two points are the same. Which corner a vertex is cannot be predicted, so there is no branch. */
    private static int matchMask(int a, int b) {
        return ~(((a ^ b) | -(a ^ b)) >> 31);
    }

    public int neighborCount() {
        return neighbors.size();
    }

    /** A neighbor's point, which may be the infinite vertex. */
    public int neighbor(int number) {
        return neighbors.key(number);
    }

    public int simplexCount() {
        return simplices.size();
    }

    /** A simplex's number in the triangulation. */
    int simplex(int number) {
        return simplices.key(number);
    }

    /** The neighbor's number at another corner of a simplex. With the vertex last, they are positively oriented. */
    public int corner(int simplex, int i) {
        return corners[rank * simplex + i];
    }

    /** The simplex of the star that shares all corners of another but that one. */
    public int across(int simplex, int i) {
        return across[rank * simplex + i];
    }
}
