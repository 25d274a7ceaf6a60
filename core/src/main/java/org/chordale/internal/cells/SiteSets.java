package org.chordale.internal.cells;

/** The k sites of each cell, in constant space per cell. */
@FunctionalInterface
interface SiteSets {
    /** A fresh array, in no particular order. Takes O(k) time. */
    int[] sitesOf(int cell);

    static SiteSets ofOwners(CellGraph graph) {
        int[] owners = graph.owners;
        return cell -> new int[] {owners[cell]};
    }
}
