package org.chordale.internal.sites;

/**
 * The diagram that is asked for. Above half the number of sites, what is built instead is the diagram of the sites
 * that each cell leaves out, which has the same cells at a lower order. A periodic box has no last site to count from,
 * and a pass through many orders goes straight on.
 */
public record OrderRequest(int siteCount, int order, Ranking ranking, boolean isComplemented) {
    public static OrderRequest of(int siteCount, int order, Ranking ranking, boolean periodic) {
        return new OrderRequest(siteCount, order, ranking, !periodic && order > 1 && order > siteCount - order);
    }

    public int builtOrder() {
        return isComplemented() ? siteCount - order : order;
    }

    /** The rows of a cell's sites, given those that it has in the diagram that was built. Both rise. */
    public int[] rowsOf(int[] builtRows) {
        if (!isComplemented) {
            return builtRows;
        }
        int[] others = new int[order];
        for (int row = 0, skipped = 0; row < siteCount; row++) {
            if (skipped < builtRows.length && builtRows[skipped] == row) {
                skipped++;
            } else {
                others[row - skipped] = row;
            }
        }
        return others;
    }

    public Ranking builtRanking() {
        return isComplemented() ? ranking.reversed() : ranking;
    }
}
