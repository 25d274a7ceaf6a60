package org.chordale;

/**
 * A list of integers for each tile, in two flat arrays, as in a sparse matrix of compressed rows. The arrays are the
 * caller's to keep.
 *
 * @param offsets where the list of each tile starts among the values, and then their number
 * @param values all lists, one after another
 */
public record IntRows(int[] offsets, int[] values) {}
