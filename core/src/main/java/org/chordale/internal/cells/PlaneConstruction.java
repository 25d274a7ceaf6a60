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
        PlaneSites sorted = PlaneSites.gather(xy, weighting, parameters, HilbertOrder.of(xy));
        if (sorted.size() == 0) {
            CellGraph nothing = new CellGraph(0, 0, true, true);
            return new PlaneDiagram(request, sorted, nothing, SiteSets.ofOwners(nothing));
        }
        Lift all = Lift.of(sorted, request.builtRanking());
        if (order == 0 || isOnALine(all)) {
            return slabs(sorted, all);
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

    private PlaneDiagram slabs(PlaneSites sorted, Lift lift) {
        Slabs slabs = new Slabs(sorted.size());
        if (order == 0 || order == sorted.size()) {
            slabs.begin(new int[order]);
        } else {
            LineSweep.run(lift.sites(), lift.ranking(), order, slabs);
        }
        CellGraph graph = slabs.graph();
        return new PlaneDiagram(request, sorted, graph, order == 1 ? SiteSets.ofOwners(graph) : slabs.sets());
    }

    private Raised raise(Lift all) {
        if (order == 1) {
            return new Raised(all, SurfaceReader.read(all, LowerHull.of(all), order, workers));
        }
        Layers layers = Layers.of(all, order, kept -> admit.accept(OrderRaiser.freshTriangles(kept, order)));
        Surface surface = OrderRaiser.raise(layers, order, workers, triangles -> admit.accept(triangles / 2));
        return new Raised(layers.lift(), SurfaceReader.read(layers.lift(), surface, order, workers));
    }

    private PlaneDiagram finish(PlaneSites sites, Raised raised) {
        PerturbedCells perturbed = raised.cells();
        TrueCells merged = perturbed.collapsed().isEmpty()
                ? null
                : new TrueCells(perturbed, raised.lift().minors(), workers);
        CellGraph graph = merged == null ? perturbed.graph() : merged.graph();
        if (order == 1) {
            return new PlaneDiagram(request, sites, graph, SiteSets.ofOwners(graph));
        }
        SwapTour tour = new SwapTour(
                perturbed.rootSites(), sites.size(), 2 * perturbed.graph().cellCount());
        int[] positions = tour.walk(perturbed.graph());
        int[] kept = merged == null
                ? positions
                : IntStream.of(merged.survivors()).map(cell -> positions[cell]).toArray();
        return new PlaneDiagram(request, sites, graph, tour.setsAt(kept));
    }
}
