package org.chordale.internal.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.chordale.internal.orderk.ConvexLayers;
import org.chordale.internal.polytope.LocalFrame;
import org.chordale.internal.sites.CoincidentSites;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.sites.OrderRequest;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.ScratchPool;
import org.chordale.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/** The stored sites of a diagram and the way to their rivals, with a pool of {@link CellMaker}s for any thread. */
public final class CellSource {
    public final StoredSites sites;

    /** All space, or the periodic box. */
    final ClipDomain domain;

    /** Absent where every site is a rival. */
    public final @Nullable DelaunayGraph graph;

    final OrderRequest request;
    final int order;
    private final ScratchPool<CellMaker> makers;

    private CellSource(
            OrderRequest request,
            StoredSites sites,
            @Nullable LatticeCell box,
            @Nullable DelaunayGraph graph,
            Supplier<CandidateNeighbors> rivals,
            LocalFrame.FrameFactory frames,
            boolean tuned) {
        this.request = request;
        this.sites = sites;
        this.domain = new ClipDomain(box, List.of());
        this.graph = graph;
        this.order = request.builtOrder();
        boolean tied = graph != null && (graph.triangulation.isTied() || graph.triangulation.rank() == 0);
        boolean weighted = sites.mayHideSites();
        boolean hides = graph == null || graph.triangulation.rank() == 0 || (order > 1 && hidesSome(graph));
        // Where three sites share a bisector by their weights, the triangulation has met them or hides one.
        CellMaker.PossibleTies ties =
                new CellMaker.PossibleTies(tied, weighted || hides, graph != null && weighted && (tied || hides));
        Lazy<Integer> bitSpan = new Lazy<>(sites::bitSpan);
        LatticeCell periods = graph == null ? null : graph.periods(box);
        this.makers = new ScratchPool<>(() -> new CellMaker(
                frames.create(sites, bitSpan.get(), request.builtRanking(), periods),
                rivals.get(),
                request.builtOrder(),
                ties,
                tuned));
    }

    private static boolean hidesSome(DelaunayGraph graph) {
        for (int site = 0; site < graph.sites.size(); site++) {
            if (!graph.isVisible(site)) {
                return true;
            }
        }
        return false;
    }

    /** For sites in a spatial order, at a built order of 1 or more. */
    public static CellSource open(
            OrderRequest request,
            StoredSites sorted,
            LocalFrame.FrameFactory frames,
            boolean tuned,
            Workers workers,
            BuildMonitor monitor) {
        int order = request.builtOrder();
        Ranking ranking = request.builtRanking();
        StoredSites sites = CoincidentSites.trim(sorted, ranking, order);
        if (order > 1 && (sites.mayHideSites() || ranking.direction() < 0)) {
            sites = sites.select(ConvexLayers.of(sites, ranking, order, workers, monitor));
        } else if (order == 1 && sites.size() == 2 && sites.comparePlaces(0, 1) == 0) {
            sites = sites.select(CoincidentSites.leftmost(sites, ranking, 1).toArray());
        }
        StoredSites kept = sites;
        return linked(
                request,
                leftOut -> DelaunayGraph.open(kept, leftOut, ranking, order > 1, tuned, workers, monitor),
                null,
                frames,
                tuned,
                workers,
                monitor);
    }

    /** For one or more sites in input order. */
    static CellSource periodic(
            OrderRequest request,
            StoredSites given,
            LatticeCell box,
            boolean tuned,
            Workers workers,
            BuildMonitor monitor) {
        return linked(
                request,
                leftOut -> DelaunayGraph.periodic(given, leftOut, box, request.order(), workers, monitor),
                box,
                LocalFrame::new,
                tuned,
                workers,
                monitor);
    }

    /** {@code without} makes the graph of the sites less some rows. */
    private static CellSource linked(
            OrderRequest request,
            Function<BitSet, DelaunayGraph> without,
            @Nullable LatticeCell box,
            LocalFrame.FrameFactory frames,
            boolean tuned,
            Workers workers,
            BuildMonitor monitor) {
        DelaunayGraph graph = without.apply(new BitSet());
        boolean higher = request.builtOrder() > 1;
        SiteGraph lists =
                higher || !graph.sites.isOnParaboloid() ? new SiteGraph(graph, higher, workers, monitor) : null;
        HighDegreeSites hubs =
                lists != null && higher ? HighDegreeSites.of(graph, lists, without, workers, monitor) : null;
        return new CellSource(
                request, graph.sites, box, graph, () -> new DelaunayCandidates(graph, lists, hubs), frames, tuned);
    }

    /** Without a graph, for cutting few cells. */
    public static CellSource unlinked(OrderRequest request, StoredSites sites, LocalFrame.FrameFactory frames) {
        return new CellSource(request, sites, null, null, AllCandidates::new, frames, true);
    }

    int nameLength() {
        return order * (domain.box() != null ? sites.dimension() + 1 : 1);
    }

    /** Lends a maker. What the work returns must not refer to its neighborhood. */
    public <T> T with(Function<CellMaker, T> work) {
        return makers.with(work);
    }

    int[] firstAt(double[] point, boolean byRow) {
        return with(maker -> maker.candidates.firstAt(point, order, byRow, maker.frame));
    }

    /** A cell that has volume in the domain. */
    int[] anyCell() {
        LatticeCell box = domain.box();
        return box == null
                ? CoincidentSites.leftmost(sites, request.builtRanking(), order)
                        .sorted()
                        .toArray()
                : firstAt(box.center(), false);
    }

    /** The cell at a site's place, unless that is near a wall of the domain or beyond. */
    Optional<int[]> cellAtSite(int site) {
        double[] point = new double[sites.dimension()];
        Arrays.setAll(point, axis -> sites.coordinate(site, axis));
        LatticeCell box = domain.box();
        return box == null || box.isWellInside(point) ? Optional.of(firstAt(point, false)) : Optional.empty();
    }
}
