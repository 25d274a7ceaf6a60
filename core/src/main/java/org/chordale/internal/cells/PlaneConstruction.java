package org.chordale.internal.cells;

import java.util.stream.IntStream;
import org.chordale.internal.exact.Lift;
import org.chordale.internal.exact.StoredSites;
import org.chordale.internal.hull.HilbertOrder;
import org.chordale.internal.hull.LowerHull;
import org.chordale.internal.hull.Surface;
import org.chordale.internal.hull.Triangles;
import org.chordale.internal.order.Layers;
import org.chordale.internal.order.LineSweep;
import org.chordale.internal.order.OrderRaiser;
import org.chordale.internal.order.Stacks;
import org.chordale.internal.support.Meter;
import org.chordale.internal.support.Workers;

/** The way from sites to a {@link PlaneDiagram}: sort, lift, build the hull, raise its order, read off the cells. */
public final class PlaneConstruction {
    /** The peak, when the surface, the lists read from it and the finished graph are all alive, with some slack. */
    private static final long BYTES_PER_CELL = 220;

    private final Request request;
    private final int order;
    private final Workers workers;
    private final Meter meter;

    private record Raised(Lift lift, PerturbedCells cells) {}

    public PlaneConstruction(Request request, Workers workers, Meter meter) {
        this.request = request;
        this.order = request.builtOrder();
        this.workers = workers;
        this.meter = meter;
    }

    /** Takes the sites in input order. */
    public PlaneDiagram build(StoredSites given) {
        admit(request.siteCount());
        StoredSites sorted = Stacks.trim(
                given.select(HilbertOrder.of(2, given.coordinates())), request.builtRanking(), Math.max(1, order));
        if (sorted.size() == 0) {
            return PlaneDiagram.of(request, sorted, new CellGraph(0, 0, true, true));
        }
        Lift all = Lift.of(sorted, request.builtRanking());
        if (request.order() == request.siteCount()) {
            return Slabs.diagram(request, sorted, LineSweep.Swaps.NONE);
        }
        if (isOnALine(all)) {
            return Slabs.diagram(request, sorted, LineSweep.run(all.sites(), all.ranking(), order));
        }
        Raised raised = raise(all);
        StoredSites used = raised.lift().sites();
        StoredSites unscaled = used.size() == sorted.size()
                ? sorted
                : given.select(IntStream.range(0, used.size()).map(used::row).toArray());
        return finish(unscaled, raised);
    }

    private void admit(long cells) {
        long capped = Math.min(cells, Long.MAX_VALUE / 2 / BYTES_PER_CELL);
        meter.admit(capped * BYTES_PER_CELL, capped * 2 * Triangles.SIZE);
    }

    private static boolean isOnALine(Lift lift) {
        StoredSites sites = lift.sites();
        int other = 1;
        while (other < sites.size() && sites.x(other) == sites.x(0) && sites.y(other) == sites.y(0)) {
            other++;
        }
        for (int site = other + 1; site < sites.size(); site++) {
            if (lift.minors().turn(0, other, site) != 0) {
                return false;
            }
        }
        return true;
    }

    private Raised raise(Lift all) {
        meter.report("inserting", 0, 1);
        if (order == 1) {
            return new Raised(all, new SurfaceReader(all, LowerHull.of(all), workers).readLowerHull());
        }
        Layers layers = Layers.of(all, order, kept -> {
            meter.report("peeling", 0, 1);
            admit(OrderRaiser.freshTriangles(kept, order));
        });
        Surface surface = OrderRaiser.raise(layers, order, workers, meter, triangles -> admit(triangles / 2));
        return new Raised(layers.lift(), new SurfaceReader(layers.lift(), surface, workers).readHigherOrder());
    }

    private PlaneDiagram finish(StoredSites sites, Raised raised) {
        PerturbedCells perturbed = raised.cells();
        if (perturbed.collapsed().isEmpty()) {
            return PlaneDiagram.of(request, sites, perturbed.graph());
        }
        TrueCells merged = new TrueCells(perturbed, raised.lift().minors(), workers);
        return merged.hasMultipleSwaps()
                ? PlaneDiagram.of(request, sites, merged.graph(), perturbed.graph(), merged.survivors())
                : PlaneDiagram.of(request, sites, merged.graph());
    }
}
