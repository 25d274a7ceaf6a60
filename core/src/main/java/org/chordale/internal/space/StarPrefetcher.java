package org.chordale.internal.space;

import org.chordale.internal.predicates.PointSet;
import org.chordale.internal.triangulation.SimplexArray;
import org.chordale.internal.triangulation.Triangulation;

/**
 * Pulls the stars of the next few cells into the processor's cache. Where the input rows follow no spatial order, each
 * step of a walk around one star misses the cache. Here the misses of many stars overlap.
 */
final class StarPrefetcher {
    /** Tiles are mostly asked for in order, so every row that is a multiple of this fetches those that follow. */
    private static final int ROWS_AT_ONCE = 32;

    private static final int FEWEST_SITES = 1 << 14;

    /** Sites that are this close in the spatial order mostly share their lines of the cache. */
    private static final int NEAR = 256;

    private final DelaunayGraph graph;
    private final int[] siteOfRow;

    /** Keeps the compiler from dropping the reads. */
    @SuppressWarnings("unused")
    private int sink;

    StarPrefetcher(DelaunayGraph graph, int[] siteOfRow) {
        this.graph = graph;
        this.siteOfRow = siteOfRow;
    }

    /** Announces that a row's cell is about to be made. */
    void expect(int row) {
        if (row % ROWS_AT_ONCE == 0
                && row + ROWS_AT_ONCE <= siteOfRow.length
                && siteOfRow.length >= FEWEST_SITES
                && graph.spansSpace()
                && graph.triangulation.rank() <= 3
                && isScattered(row)) {
            fetch(row);
        }
    }

    private boolean isScattered(int first) {
        int jumps = 0;
        for (int row = first + 1; row < first + ROWS_AT_ONCE; row++) {
            jumps += Math.abs(siteOfRow[row] - siteOfRow[row - 1]) > NEAR ? 1 : 0;
        }
        return 4 * jumps > 3 * ROWS_AT_ONCE;
    }

    /** Reads one simplex of each star, those up to two steps from it, and then their corners. */
    private void fetch(int first) {
        Triangulation triangulation = graph.triangulation;
        SimplexArray simplices = triangulation.simplices();
        int corners = simplices.cornerCount();
        int[] found = new int[ROWS_AT_ONCE * (1 + corners + corners * corners)];
        for (int i = 0; i < ROWS_AT_ONCE; i++) {
            found[i] = siteOfRow[first + i] < 0 ? 0 : triangulation.simplexAt(graph.pointOf(siteOfRow[first + i]));
        }
        for (int from = 0, to = ROWS_AT_ONCE; to < found.length; from++) {
            for (int corner = 0; corner < corners; corner++) {
                found[to++] = simplices.neighbor(found[from], corner);
            }
        }
        for (int i = 0; i < found.length; i++) {
            found[i] = Math.max(0, simplices.point(found[i], i % corners));
        }
        sink = fetchPoints(triangulation.points(), found);
    }

    private int fetchPoints(PointSet points, int[] listed) {
        int[] shifts = points.shifts();
        int sum = 0;
        for (int point : listed) {
            sum += (int) Double.doubleToRawLongBits(points.sites().coordinate(point, 0))
                    + points.sites().row(point);
            sum += shifts.length == 0 ? 0 : shifts[points.dimension() * point] + graph.siteOf(point);
        }
        return sum;
    }
}
