package org.chordale.internal.dynamic;

import java.util.List;

/**
 * Reads the cells near some sites from a triangulation, for as long as that does not change. Sites are given by their
 * slots, and the cells that it returns by the rising ids of their sites. Only cells with extent count.
 */
interface LocalCells {
    /** The cells that have a site. */
    List<int[]> cellsOf(int slot);

    /** The cells that share a facet with that of some sites; none if those have no cell. */
    List<int[]> neighborsOf(int[] slots);

    /** What the insertion of a site has just done. */
    CellChange changeBy(int slot);
}
