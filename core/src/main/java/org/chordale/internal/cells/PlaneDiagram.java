package org.chordale.internal.cells;

import java.util.Arrays;
import org.chordale.internal.exact.Line;
import org.chordale.internal.exact.PlaneSites;

/**
 * A finished diagram in the plane: a {@link CellGraph} of the true cells, and what gives it coordinates and rows.
 *
 * <p>Cells are stored in a spatial order. Their <em>index</em>, which users see, is the same number except at order 1,
 * where it is the row of the cell's site and may name no cell at all.
 */
public final class PlaneDiagram {
    /** Stands for the cell of a site that has none. */
    public static final int EMPTY = -1;

    private final PlaneSites sites;
    private final CellGraph graph;
    private final SiteSets sets;
    private final Request request;
    private final int[] cellOfRow;

    PlaneDiagram(Request request, PlaneSites sites, CellGraph graph, SiteSets sets) {
        this.request = request;
        this.sites = sites;
        this.graph = graph;
        this.sets = sets;
        this.cellOfRow = new int[isIndexedByRow() ? request.siteCount() : 0];
        Arrays.fill(cellOfRow, EMPTY);
        for (int cell = 0; isIndexedByRow() && cell < graph.cellCount(); cell++) {
            cellOfRow[indexOf(cell)] = cell;
        }
    }

    public PlaneSites sites() {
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
        int[] rows = sets.sitesOf(cell);
        for (int i = 0; i < rows.length; i++) {
            rows[i] = sites.row(rows[i]);
        }
        Arrays.sort(rows);
        if (!request.isComplemented()) {
            return rows;
        }
        int[] others = new int[request.order()];
        for (int row = 0, skipped = 0; row < request.siteCount(); row++) {
            if (skipped < rows.length && rows[skipped] == row) {
                skipped++;
            } else {
                others[row - skipped] = row;
            }
        }
        return others;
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
