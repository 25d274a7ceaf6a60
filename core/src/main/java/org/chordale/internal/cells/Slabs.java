package org.chordale.internal.cells;

import java.util.Arrays;
import org.chordale.internal.order.LineSweep;
import org.chordale.internal.support.IntList;

/** Gathers the cells that a {@link LineSweep} meets. */
final class Slabs implements LineSweep.Listener {
    private final int siteCount;
    private int[] firstSites = {};

    /** The leaving and the entering site of every swap, and for each slab but the first, the swap that opens it. */
    private final IntList swaps = new IntList();

    private final IntList openings = new IntList();

    Slabs(int siteCount) {
        this.siteCount = siteCount;
    }

    @Override
    public void begin(int[] sites) {
        firstSites = sites;
    }

    @Override
    public void swap(int leaving, int entering, boolean opensSlab) {
        if (opensSlab) {
            openings.add(swaps.size() / 2);
        }
        swaps.add(leaving);
        swaps.add(entering);
    }

    /** Slab c has the edge 2c - 1 to the slab before it, and 2c to the one after it. */
    CellGraph graph() {
        int lines = openings.size();
        CellGraph graph = new CellGraph(lines + 1, 2 * lines, firstSites.length == 1, true);
        graph.unbounded.set(0, lines + 1);
        if (graph.isFirstOrder()) {
            graph.owners[0] = firstSites[0];
        }
        for (int line = 0; line < lines; line++) {
            int leaving = swaps.get(2 * openings.get(line));
            int entering = swaps.get(2 * openings.get(line) + 1);
            graph.firstEdge[line + 1] = 2 * line + 1;
            graph.neighbors[2 * line] = line + 1;
            graph.neighbors[2 * line + 1] = line;
            graph.setSwap(line, 2 * line, leaving, entering);
            graph.setSwap(line + 1, 2 * line + 1, /* leavingSite= */ entering, /* enteringSite= */ leaving);
        }
        return graph;
    }

    SiteSets sets() {
        SwapTour tour = new SwapTour(firstSites, siteCount, swaps.size() / 2);
        for (int i = 0; i < swaps.size(); i += 2) {
            tour.swap(swaps.get(i), swaps.get(i + 1));
        }
        // A slab's set is complete when the next slab opens.
        int[] positions = Arrays.copyOf(openings.array(), openings.size() + 1);
        positions[openings.size()] = tour.position();
        return tour.setsAt(positions);
    }
}
