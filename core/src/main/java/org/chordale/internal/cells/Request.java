package org.chordale.internal.cells;

import org.chordale.internal.exact.Ranking;

/**
 * The diagram that is asked for. Above half the number of sites, what is built instead is the diagram of the sites
 * that each cell leaves out, which has the same cells at a lower order.
 */
public record Request(int siteCount, int order, Ranking ranking) {
    boolean isComplemented() {
        return order > 1 && order > siteCount - order;
    }

    int builtOrder() {
        return isComplemented() ? siteCount - order : order;
    }

    Ranking builtRanking() {
        return isComplemented() ? ranking.reversed() : ranking;
    }
}
