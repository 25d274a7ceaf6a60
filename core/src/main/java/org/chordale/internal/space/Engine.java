package org.chordale.internal.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.chordale.internal.cells.Request;
import org.chordale.internal.exact.Frame;
import org.chordale.internal.exact.Neighborhood;
import org.chordale.internal.exact.Ranking;
import org.chordale.internal.exact.StoredSites;
import org.chordale.internal.order.Layers;
import org.chordale.internal.order.Stacks;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Meter;
import org.chordale.internal.support.Pool;
import org.chordale.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/** The stored sites of a diagram and the way to their rivals, with a pool of {@link CellMaker}s for any thread. */
final class Engine {
    final StoredSites sites;

    /** All space, or the periodic box. */
    final Domain domain;

    /** Absent where every site is a rival. */
    final @Nullable DelaunayGraph graph;

    final Request request;
    final int order;
    private final Pool<CellMaker> makers;

    private Engine(
            Request request,
            StoredSites sites,
            @Nullable Frame box,
            @Nullable DelaunayGraph graph,
            Supplier<Rivals> rivals,
            boolean tuned) {
        this.request = request;
        this.sites = sites;
        this.domain = new Domain(box, List.of());
        this.graph = graph;
        this.order = request.builtOrder();
        boolean tied = graph != null && (graph.triangulation.isTied() || graph.triangulation.rank() == 0);
        boolean weighted = sites.isWeighted() || sites.isCurved();
        boolean hides = graph == null || graph.triangulation.rank() == 0 || (order > 1 && hidesSome(graph));
        // Where three sites share a bisector by their weights, the triangulation has met them or hides one.
        CellMaker.Ties ties = new CellMaker.Ties(tied, weighted || hides, graph != null && weighted && (tied || hides));
        Lazy<Integer> bitSpan = new Lazy<>(sites::bitSpan);
        Frame periods = graph == null ? null : graph.periods(box);
        this.makers = new Pool<>(() -> new CellMaker(
                new Neighborhood(sites, bitSpan.get(), request.builtRanking(), periods),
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
    static Engine open(Request request, StoredSites sorted, boolean tuned, Workers workers, Meter meter) {
        int order = request.builtOrder();
        Ranking ranking = request.builtRanking();
        StoredSites sites = Stacks.trim(sorted, ranking, order);
        if (order > 1 && (sites.isWeighted() || sites.isCurved() || ranking.direction() < 0)) {
            sites = sites.select(Layers.of(sites, ranking, order, workers, meter));
        } else if (order == 1 && sites.size() == 2 && !sites.isCurved() && sites.comparePlaces(0, 1) == 0) {
            sites = sites.select(Stacks.leftmost(sites, ranking, 1).toArray());
        }
        StoredSites kept = sites;
        return linked(
                request,
                leftOut -> DelaunayGraph.open(kept, leftOut, ranking, order > 1, tuned, workers, meter),
                null,
                tuned,
                workers,
                meter);
    }

    /** For one or more sites in input order. */
    static Engine periodic(Request request, StoredSites given, Frame box, boolean tuned, Workers workers, Meter meter) {
        return linked(
                request,
                leftOut -> DelaunayGraph.periodic(given, leftOut, box, request.order(), workers, meter),
                box,
                tuned,
                workers,
                meter);
    }

    /** {@code without} makes the graph of the sites less some rows. */
    private static Engine linked(
            Request request,
            Function<BitSet, DelaunayGraph> without,
            @Nullable Frame box,
            boolean tuned,
            Workers workers,
            Meter meter) {
        DelaunayGraph graph = without.apply(new BitSet());
        boolean higher = request.builtOrder() > 1;
        SiteGraph lists = higher || graph.sites.isCurved() ? new SiteGraph(graph, higher, workers, meter) : null;
        Hubs hubs = lists != null && higher ? Hubs.of(graph, lists, without, workers, meter) : null;
        return new Engine(request, graph.sites, box, graph, () -> new DelaunayRivals(graph, lists, hubs), tuned);
    }

    /** Without a graph, for cutting few cells. */
    static Engine unlinked(Request request, StoredSites sites) {
        return new Engine(request, sites, null, null, AllRivals::new, true);
    }

    int nameLength() {
        return order * (domain.box() != null ? sites.dimension() + 1 : 1);
    }

    /** Lends a maker. What the work returns must not refer to its neighborhood. */
    <T> T with(Function<CellMaker, T> work) {
        return makers.with(work);
    }

    int[] firstAt(double[] point, boolean byRow) {
        return with(maker -> maker.rivals.firstAt(point, order, byRow, maker.hood));
    }

    /** A cell that has volume in the domain. */
    int[] anyCell() {
        Frame box = domain.box();
        return box == null
                ? Stacks.leftmost(sites, request.builtRanking(), order).sorted().toArray()
                : firstAt(box.center(), false);
    }

    /** The cell at a site's place, unless that is near a wall of the domain or beyond. */
    Optional<int[]> cellAtSite(int site) {
        double[] point = new double[sites.dimension()];
        Arrays.setAll(point, axis -> sites.coordinate(site, axis));
        Frame box = domain.box();
        return box == null || box.isWellInside(point) ? Optional.of(firstAt(point, false)) : Optional.empty();
    }
}
