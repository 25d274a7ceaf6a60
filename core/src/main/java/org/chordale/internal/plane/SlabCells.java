package org.chordale.internal.plane;

import java.util.stream.IntStream;
import org.chordale.internal.orderk.CellGraph;
import org.chordale.internal.sites.OrderRequest;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.Workers;

/** The cells that a {@link LineSweep} meets. */
final class SlabCells {
    private SlabCells() {}

    static PlaneDiagram diagram(OrderRequest request, StoredSites sites, LineSweep.Swaps swaps, Workers workers) {
        int count = swaps.leaving().length;
        CellGraph graph = chain(request, swaps, swaps.openings());
        if (graph.isFirstOrder()) {
            graph.setOwner(0, swaps.firstSite());
        }
        if (graph.cellCount() == count + 1) {
            return PlaneDiagram.of(request, sites, graph, workers);
        }
        // With a slab for each swap, a true slab is the one that the next true slab's first swap leads out of.
        int[] survivors = IntStream.concat(IntStream.of(swaps.openings()), IntStream.of(count))
                .toArray();
        CellGraph single = chain(request, swaps, IntStream.range(0, count).toArray());
        return PlaneDiagram.of(request, sites, graph, single, survivors, workers);
    }

    /** Slab c has the edge 2c - 1 to the slab before it, and 2c to the one after it. */
    private static CellGraph chain(OrderRequest request, LineSweep.Swaps swaps, int[] lines) {
        CellGraph graph = new CellGraph(lines.length + 1, 2 * lines.length, request.builtOrder() == 1, true);
        IntStream.rangeClosed(0, lines.length).forEach(slab -> graph.setUnbounded(slab, true));
        for (int line = 0; line < lines.length; line++) {
            int before = swaps.leaving()[lines[line]];
            int after = swaps.entering()[lines[line]];
            graph.setFirstEdge(line + 1, 2 * line + 1);
            graph.setNeighbor(2 * line, line + 1);
            graph.setNeighbor(2 * line + 1, line);
            graph.setSwap(line, 2 * line, before, after);
            graph.setSwap(line + 1, 2 * line + 1, after, before);
        }
        return graph;
    }
}
