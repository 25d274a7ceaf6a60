package org.chordale.internal.plane;

import java.util.stream.IntStream;
import org.chordale.internal.model.DiagramFactory;
import org.chordale.internal.orderk.CellGraph;
import org.chordale.internal.orderk.ConvexLayers;
import org.chordale.internal.orderk.OrderPass;
import org.chordale.internal.orderk.OrderRaiser;
import org.chordale.internal.orderk.PerturbedCells;
import org.chordale.internal.orderk.SurfaceReader;
import org.chordale.internal.orderk.TriangleMarks;
import org.chordale.internal.predicates.LiftedPlaneSites;
import org.chordale.internal.sites.CoincidentSites;
import org.chordale.internal.sites.HilbertOrder;
import org.chordale.internal.sites.OrderRequest;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.PlanarDelaunayTriangulation;
import org.jspecify.annotations.Nullable;

/** The way from sites to {@link PlaneDiagram}s: sort, lift, build the hull, raise its order, read off the cells. */
public final class PlaneConstruction implements DiagramFactory {
    private final StoredSites sites;
    private final Workers workers;

    /** Absent where there is one cell, or the sites lie on a line. */
    private final @Nullable LiftedPlaneSites lift;

    /** Present above order 1. */
    private final @Nullable OrderPass ascent;

    /** Takes the sites in input order, and the last request that will come. */
    public PlaneConstruction(OrderRequest last, StoredSites given, Workers workers, BuildMonitor monitor) {
        int order = last.builtOrder();
        OrderRaiser.admitFirstOrder(given.size(), monitor);
        StoredSites sorted =
                CoincidentSites.trim(HilbertOrder.sort(given, workers), last.builtRanking(), Math.max(1, order));
        LiftedPlaneSites all = LiftedPlaneSites.of(sorted, last.builtRanking());
        boolean slabs = last.order() >= given.size() || isOnALine(all);
        monitor.report("inserting", 0, 1);
        this.workers = workers;
        if (slabs || order == 1) {
            this.sites = sorted;
            this.lift = slabs ? null : all;
            this.ascent = null;
            return;
        }
        ConvexLayers layers = ConvexLayers.of(all, order, workers, kept -> {
            monitor.report("peeling", 0, 1);
            OrderRaiser.admit(OrderRaiser.mostFreshTriangles(kept, order), monitor);
        });
        StoredSites used = layers.lift().sites();
        this.sites = used.size() == sorted.size()
                ? sorted
                : given.select(IntStream.range(0, used.size()).map(used::row).toArray());
        this.lift = layers.lift();
        this.ascent = new OrderPass(layers.lift(), layers.hull(), order, workers);
    }

    private static boolean isOnALine(LiftedPlaneSites lift) {
        StoredSites sites = lift.sites();
        int other = 1;
        while (other < sites.size() && sites.x(other) == sites.x(0) && sites.y(other) == sites.y(0)) {
            other++;
        }
        for (int site = other + 1; site < sites.size(); site++) {
            if (lift.predicates().orientation(0, other, site) != 0) {
                return false;
            }
        }
        return true;
    }

    /** For the last request, or before it for rising orders above 1 of the same built ranking. */
    @Override
    public PlaneDiagram build(OrderRequest request, BuildMonitor monitor) {
        LiftedPlaneSites lifted = lift;
        if (lifted == null) {
            return slabs(request);
        }
        SurfaceReader.Marker marker = (links, from, to) ->
                TriangleMarks.classify(lifted, links, from, to, lifted.hasMetTie(), ascent == null);
        PerturbedCells perturbed = ascent == null
                ? new SurfaceReader(PlanarDelaunayTriangulation.of(lifted, workers), workers, marker)
                        .readFirstOrder(sites.size())
                : ascent.read(request.builtOrder(), monitor, marker);
        if (perturbed.collapsed().isEmpty()) {
            return PlaneDiagram.of(request, sites, perturbed.graph(), workers);
        }
        PerturbationRemover merged = new PerturbationRemover(perturbed, lifted.predicates(), workers);
        return merged.hasMultipleSwaps()
                ? PlaneDiagram.of(request, sites, merged.graph(), perturbed.graph(), merged.survivors(), workers)
                : PlaneDiagram.of(request, sites, merged.graph(), workers);
    }

    private PlaneDiagram slabs(OrderRequest request) {
        if (sites.size() == 0) {
            return PlaneDiagram.of(request, sites, new CellGraph(0, 0, true, true), workers);
        }
        Ranking ranking = request.builtRanking();
        return SlabCells.diagram(
                request,
                sites,
                request.order() == request.siteCount()
                        ? LineSweep.Swaps.NONE
                        : LineSweep.run(LiftedPlaneSites.of(sites, ranking).sites(), ranking, request.builtOrder()),
                workers);
    }
}
