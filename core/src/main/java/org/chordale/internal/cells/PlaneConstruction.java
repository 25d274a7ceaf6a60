package org.chordale.internal.cells;

import java.util.stream.IntStream;
import org.chordale.internal.exact.PlaneLift;
import org.chordale.internal.exact.Ranking;
import org.chordale.internal.exact.StoredSites;
import org.chordale.internal.order.Layers;
import org.chordale.internal.order.LineSweep;
import org.chordale.internal.order.OrderRaiser;
import org.chordale.internal.order.Stacks;
import org.chordale.internal.support.Meter;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.HilbertOrder;
import org.chordale.internal.triangulation.PlanarTriangulation;
import org.jspecify.annotations.Nullable;

/** The way from sites to {@link PlaneDiagram}s: sort, lift, build the hull, raise its order, read off the cells. */
public final class PlaneConstruction {
    private final StoredSites sites;
    private final Workers workers;

    /** Absent where there is one cell, or the sites lie on a line. */
    private final @Nullable PlaneLift lift;

    /** Present above order 1. */
    private final @Nullable Ascent ascent;

    /** Takes the sites in input order, and the last request that will come. */
    public PlaneConstruction(Request last, StoredSites given, Workers workers, Meter meter) {
        int order = last.builtOrder();
        OrderRaiser.admitFirstOrder(given.size(), meter);
        StoredSites sorted = Stacks.trim(HilbertOrder.sort(given, workers), last.builtRanking(), Math.max(1, order));
        PlaneLift all = PlaneLift.of(sorted, last.builtRanking());
        boolean slabs = last.order() >= given.size() || isOnALine(all);
        meter.report("inserting", 0, 1);
        this.workers = workers;
        if (slabs || order == 1) {
            this.sites = sorted;
            this.lift = slabs ? null : all;
            this.ascent = null;
            return;
        }
        Layers layers = Layers.of(all, order, workers, kept -> {
            meter.report("peeling", 0, 1);
            OrderRaiser.admit(OrderRaiser.mostFreshTriangles(kept, order), meter);
        });
        StoredSites used = layers.lift().sites();
        this.sites = used.size() == sorted.size()
                ? sorted
                : given.select(IntStream.range(0, used.size()).map(used::row).toArray());
        this.lift = layers.lift();
        this.ascent = new Ascent(layers.lift(), layers.hull(), order, workers);
    }

    private static boolean isOnALine(PlaneLift lift) {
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

    /** For the last request, or before it for rising orders above 1 of the same built ranking. */
    public PlaneDiagram build(Request request, Meter meter) {
        PlaneLift lifted = lift;
        if (lifted == null) {
            return slabs(request);
        }
        SurfaceReader.Marker marker =
                (links, from, to) -> Marks.classify(lifted, links, from, to, lifted.hasMetTie(), ascent == null);
        PerturbedCells perturbed = ascent == null
                ? new SurfaceReader(PlanarTriangulation.of(lifted, workers), workers, marker)
                        .readFirstOrder(sites.size())
                : ascent.read(request.builtOrder(), meter, marker);
        if (perturbed.collapsed().isEmpty()) {
            return PlaneDiagram.of(request, sites, perturbed.graph());
        }
        TrueCells merged = new TrueCells(perturbed, lifted.minors(), workers);
        return merged.hasMultipleSwaps()
                ? PlaneDiagram.of(request, sites, merged.graph(), perturbed.graph(), merged.survivors())
                : PlaneDiagram.of(request, sites, merged.graph());
    }

    private PlaneDiagram slabs(Request request) {
        if (sites.size() == 0) {
            return PlaneDiagram.of(request, sites, new CellGraph(0, 0, true, true));
        }
        Ranking ranking = request.builtRanking();
        return Slabs.diagram(
                request,
                sites,
                request.order() == request.siteCount()
                        ? LineSweep.Swaps.NONE
                        : LineSweep.run(PlaneLift.of(sites, ranking).sites(), ranking, request.builtOrder()));
    }
}
