package org.chordale.internal.cells;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;
import org.chordale.internal.hull.SiteTree;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cell that holds a point: it starts nearby, and crosses any edge that has the point on its other side. Each
 * crossing swaps a site for a better one, so the walk ends.
 */
public final class Locator {
    private final PlaneDiagram diagram;
    private final CellGraph graph;
    private final int[] cellNearSite;
    private final @Nullable SiteTree tree;

    public Locator(PlaneDiagram diagram) {
        this.diagram = diagram;
        this.graph = diagram.graph();
        boolean sitesHelp = diagram.ranksNearest() && !graph.isParallel();
        this.cellNearSite = new int[sitesHelp ? diagram.sites().size() : 0];
        Arrays.fill(cellNearSite, PlaneDiagram.EMPTY);
        for (int cell = 0; sitesHelp && cell < graph.cellCount(); cell++) {
            cellNearSite[graph.leavingSite(cell, graph.firstEdge(cell))] = cell;
        }
        int[] members = IntStream.range(0, cellNearSite.length)
                .filter(site -> cellNearSite[site] != PlaneDiagram.EMPTY)
                .toArray();
        this.tree = sitesHelp ? new SiteTree(diagram.sites(), members) : null;
    }

    /** Of the cells whose closure holds the point, the one whose rows come first in dictionary order. */
    public int locate(double x, double y) {
        int cell = tree != null ? cellNearSite[tree.near(x, y)] : graph.isParallel() ? bisectSlabs(x, y) : 0;
        boolean onBoundary = false;
        for (int edge = graph.firstEdge(cell); edge < graph.endEdge(cell); ) {
            int side = diagram.side(cell, edge, x, y);
            if (side < 0) {
                cell = graph.neighbor(edge);
                edge = graph.firstEdge(cell);
                onBoundary = false;
            } else {
                onBoundary |= side == 0;
                edge++;
            }
        }
        return onBoundary ? firstAround(cell, x, y) : cell;
    }

    private int bisectSlabs(double x, double y) {
        int low = 0;
        int high = graph.cellCount() - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (diagram.side(middle, graph.endEdge(middle) - 1, x, y) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private int firstAround(int start, double x, double y) {
        int best = start;
        int[] bestRows = diagram.rowsOf(start);
        Set<Integer> seen = new HashSet<>(Set.of(start));
        Queue<Integer> pending = new ArrayDeque<>(seen);
        while (!pending.isEmpty()) {
            int cell = pending.remove();
            int[] rows = diagram.rowsOf(cell);
            if (Arrays.compare(rows, bestRows) < 0) {
                best = cell;
                bestRows = rows;
            }
            for (int edge = graph.firstEdge(cell); edge < graph.endEdge(cell); edge++) {
                if (diagram.side(cell, edge, x, y) == 0 && seen.add(graph.neighbor(edge))) {
                    pending.add(graph.neighbor(edge));
                }
            }
        }
        return best;
    }
}
