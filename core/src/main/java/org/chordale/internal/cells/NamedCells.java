package org.chordale.internal.cells;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/**
 * The true cells of a diagram in two dimensions, with their rows.
 *
 * <p>Cells are stored in a spatial order. Their <em>index</em>, which users see, is the same number except at order 1,
 * where it is the row of the cell's site and may name no cell at all.
 */
public abstract sealed class NamedCells permits PlaneDiagram, ClosedDiagram {
    /** Stands for the cell of a site that has none. */
    public static final int EMPTY = -1;

    final Request request;
    final CellGraph graph;
    private final IntFunction<int[]> rows;
    private final IntUnaryOperator rowOfOwner;
    private final int[] cellOfRow;

    /** {@code rows} gives each cell's, and at order 1 {@code rowOfOwner} gives the one row faster, from its site. */
    NamedCells(Request request, CellGraph graph, IntFunction<int[]> rows, IntUnaryOperator rowOfOwner) {
        this.request = request;
        this.graph = graph;
        this.rows = rows;
        this.rowOfOwner = rowOfOwner;
        this.cellOfRow = new int[isIndexedByRow() ? request.siteCount() : 0];
        Arrays.fill(cellOfRow, EMPTY);
        for (int cell = 0; isIndexedByRow() && cell < graph.cellCount(); cell++) {
            cellOfRow[indexOf(cell)] = cell;
        }
    }

    public final CellGraph graph() {
        return graph;
    }

    public final boolean isIndexedByRow() {
        return request.order() == 1;
    }

    public final int indexCount() {
        return isIndexedByRow() ? cellOfRow.length : graph.cellCount();
    }

    public final int cellAt(int index) {
        return isIndexedByRow() ? cellOfRow[index] : index;
    }

    public final int indexOf(int cell) {
        return isIndexedByRow() ? rowOfOwner.applyAsInt(graph.owners[cell]) : cell;
    }

    /** The rows of a cell's sites, in rising order. */
    public final int[] rowsOf(int cell) {
        return rows.apply(cell);
    }

    /** Whether the graph's cells hold the nearest sites, and so lie near them. */
    public final boolean ranksNearest() {
        return request.builtRanking().direction() > 0;
    }

    /** Of the two sites that an edge swaps, the one that is nearer on the cell's side. */
    public final int nearSite(int cell, int edge) {
        return ranksNearest() ? graph.leavingSite(cell, edge) : graph.enteringSite(edge);
    }

    public final int farSite(int cell, int edge) {
        return ranksNearest() ? graph.enteringSite(edge) : graph.leavingSite(cell, edge);
    }
}
