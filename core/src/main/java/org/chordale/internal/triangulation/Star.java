package org.chordale.internal.triangulation;

import java.util.Arrays;
import org.chordale.internal.support.Numbering;

/**
 * The simplices around one vertex of a {@link Triangulation}. The vertex's cell is their dual: it has a facet for each neighbor, and a
 * vertex for each simplex. Both are numbered from 0, in an order that depends on the triangulation alone. One thread's scratch space.
 */
public final class Star {
    private final Triangulation triangulation;
    private final SimplexArray array;
    private final int rank;

    /** For each corner of a simplex, the others in the order that it completes to a positive one. */
    private final int[] others;

    private final Numbering simplices = new Numbering();
    private final Numbering neighbors = new Numbering();

    /** For each simplex, the neighbors at its other corners. */
    private int[] corners = new int[256];

    /** For each of those corners, the simplex across the facet opposite it. */
    private int[] across = new int[256];

    public Star(Triangulation triangulation) {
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
        if (rank > 0) {
            simplices.numberOf(triangulation.simplexAt(vertex));
        }
        for (int number = 0; number < simplices.size(); number++) {
            visit(number, vertex);
        }
    }

    private void visit(int number, int vertex) {
        int simplex = simplices.key(number);
        int own = 0;
        for (int corner = 1; corner <= rank; corner++) {
            // Which corner it is cannot be predicted, so there is no branch.
            int gap = array.point(simplex, corner) ^ vertex;
            own |= corner & ~((gap | -gap) >> 31);
        }
        if (rank * (number + 1) > corners.length) {
            corners = Arrays.copyOf(corners, 2 * corners.length);
            across = Arrays.copyOf(across, corners.length);
        }
        for (int i = 0; i < rank; i++) {
            int corner = others[rank * own + i];
            corners[rank * number + i] = neighbors.numberOf(array.point(simplex, corner));
            across[rank * number + i] = simplices.numberOf(array.neighbor(simplex, corner));
        }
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

    /** The number of the neighbor at one of a simplex's other corners. Those and the vertex, in that order, are positive. */
    public int corner(int simplex, int i) {
        return corners[rank * simplex + i];
    }

    /** The simplex of the star that shares all corners of another but that one. */
    public int across(int simplex, int i) {
        return across[rank * simplex + i];
    }
}
