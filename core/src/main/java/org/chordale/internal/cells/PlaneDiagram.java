package org.chordale.internal.cells;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.chordale.internal.exact.Line;
import org.chordale.internal.exact.StoredSites;

/**
 * A finished diagram in the plane: a {@link CellGraph} of the true cells, and what gives it coordinates and rows.
 *
 * <p>Cells are stored in a spatial order. Their <em>index</em>, which users see, is the same number except at order 1,
 * where it is the row of the cell's site and may name no cell at all.
 */
public final class PlaneDiagram {
    /** Stands for the cell of a site that has none. */
    public static final int EMPTY = -1;

    private final StoredSites sites;
    private final CellGraph graph;
    private final IntFunction<int[]> builtRows;
    private final Request request;
    private final int[] cellOfRow;

    private PlaneDiagram(Request request, StoredSites sites, CellGraph graph, IntFunction<int[]> builtRows) {
        this.request = request;
        this.sites = sites;
        this.graph = graph;
        this.builtRows = builtRows;
        this.cellOfRow = new int[isIndexedByRow() ? request.siteCount() : 0];
        Arrays.fill(cellOfRow, EMPTY);
        for (int cell = 0; isIndexedByRow() && cell < graph.cellCount(); cell++) {
            cellOfRow[indexOf(cell)] = cell;
        }
    }

    /** For a graph whose every edge swaps one pair of sites. */
    static PlaneDiagram of(Request request, StoredSites sites, CellGraph graph) {
        IntFunction<int[]> rows = request.builtOrder() == 1
                ? cell -> new int[] {sites.row(graph.owners[cell])}
                : new SiteSets(sites, request.builtRanking(), request.builtOrder(), graph)::rowsOf;
        return new PlaneDiagram(request, sites, graph, rows);
    }

    /** For any graph, whose cell c is cell {@code survivors[c]} of a finer graph where every edge swaps one pair. */
    static PlaneDiagram of(Request request, StoredSites sites, CellGraph graph, CellGraph finer, int[] survivors) {
        if (request.builtOrder() == 1) {
            return of(request, sites, graph);
        }
        SiteSets sets = new SiteSets(sites, request.builtRanking(), request.builtOrder(), finer);
        return new PlaneDiagram(request, sites, graph, cell -> sets.rowsOf(survivors[cell]));
    }

    public StoredSites sites() {
        return sites;
    }

    public CellGraph graph() {
        return graph;
    }

    public boolean isIndexedByRow() {
        return request.order() == 1;
    }

    public int indexCount() {
        return isIndexedByRow() ? cellOfRow.length : graph.cellCount();
    }

    public int cellAt(int index) {
        return isIndexedByRow() ? cellOfRow[index] : index;
    }

    public int indexOf(int cell) {
        return isIndexedByRow() ? sites.row(graph.owners[cell]) : cell;
    }

    /** The rows of a cell's sites, in rising order. */
    public int[] rowsOf(int cell) {
        return request.rowsOf(builtRows.apply(cell));
    }

    /** Whether the graph's cells hold the nearest sites, and so lie near them. */
    boolean ranksNearest() {
        return request.builtRanking().direction() > 0;
    }

    /** Sets the line to that of one of a cell's edges. */
    public void load(int cell, int edge, Line line) {
        line.setChordale(nearSite(cell, edge), farSite(cell, edge));
    }

    /** 1 if the point is on the cell's side of one of its edges, 0 if it is on the edge's line, and else -1. */
    public int side(int cell, int edge, double x, double y) {
        return Line.side(sites, nearSite(cell, edge), farSite(cell, edge), x, y);
    }

    private int nearSite(int cell, int edge) {
        return ranksNearest() ? graph.leavingSite(cell, edge) : graph.enteringSite(edge);
    }

    private int farSite(int cell, int edge) {
        return ranksNearest() ? graph.enteringSite(edge) : graph.leavingSite(cell, edge);
    }
}
