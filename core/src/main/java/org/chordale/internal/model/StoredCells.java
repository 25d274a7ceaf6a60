package org.chordale.internal.model;

import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.chordale.internal.orderk.CellGraph;
import org.chordale.internal.sites.OrderRequest;

/**
 * The cells of a diagram in two dimensions as they are stored, after the symbolic perturbation has been removed.
 *
 * @param rows the rows of each cell's sites, in rising order
 * @param rowOfOwner at order 1, a quicker way to a cell's one row: from the stored site that owns the cell
 */
public record StoredCells(
        OrderRequest request, CellGraph graph, IntFunction<int[]> rows, IntUnaryOperator rowOfOwner) {}
