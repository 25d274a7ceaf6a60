package org.chordale.internal.cells;

import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.chordale.internal.exact.Lift;
import org.chordale.internal.exact.PlaneSites;
import org.chordale.internal.exact.PlaneSites.Weighting;
import org.chordale.internal.hull.HilbertOrder;
import org.chordale.internal.hull.LowerHull;
import org.chordale.internal.hull.Surface;
import org.chordale.internal.hull.Triangles;
import org.chordale.internal.order.Layers;
import org.chordale.internal.order.LineSweep;
import org.chordale.internal.order.OrderRaiser;
import org.chordale.internal.order.Stacks;
import org.chordale.internal.support.Workers;

/** The way from sites to a {@link PlaneDiagram}: sort, lift, build the hull, raise its order, read off the cells. */
public final class PlaneConstruction {
    /** The most cells that fit the arrays: two triangles each. */
    public static final int MOST_CELLS = Triangles.MOST / 2;

    private final Request request;
    private final int order;
    private final Workers workers;
    private final LongConsumer admit;

    private record Raised(Lift lift, PerturbedCells cells) {}

    /** {@code admit} learns how many cells are about to be built, and may refuse them by throwing. */
    public PlaneConstruction(Request request, Workers workers, LongConsumer admit) {
        this.request = request;
        this.order = request.builtOrder();
        this.workers = workers;
        this.admit = admit;
    }

    /** Takes the sites in input order. */
    public PlaneDiagram build(double[] xy, Weighting weighting, double[] parameters) {
        admit.accept(request.siteCount());
        PlaneSites sorted = Stacks.trim(
                PlaneSites.gather(xy, weighting, parameters, HilbertOrder.of(xy)),
                request.builtRanking(),
                Math.max(1, order));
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
        PlaneSites used = raised.lift().sites();
        PlaneSites unscaled = used.size() == sorted.size()
                ? sorted
                : PlaneSites.gather(
                        xy,
                        weighting,
                        parameters,
                        IntStream.range(0, used.size()).map(used::row).toArray());
        return finish(unscaled, raised);
    }

    private static boolean isOnALine(Lift lift) {
        PlaneSites sites = lift.sites();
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
        if (order == 1) {
            return new Raised(all, new SurfaceReader(all, LowerHull.of(all), workers).readLowerHull());
        }
        Layers layers = Layers.of(all, order, kept -> admit.accept(OrderRaiser.freshTriangles(kept, order)));
        Surface surface = OrderRaiser.raise(layers, order, workers, triangles -> admit.accept(triangles / 2));
        return new Raised(layers.lift(), new SurfaceReader(layers.lift(), surface, workers).readHigherOrder());
    }

    private PlaneDiagram finish(PlaneSites sites, Raised raised) {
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
