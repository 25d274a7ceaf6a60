package org.chordale.internal.space;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.Supplier;
import org.chordale.internal.cells.Request;
import org.chordale.internal.exact.DelaunayPredicates;
import org.chordale.internal.exact.Frame;
import org.chordale.internal.exact.Neighborhood;
import org.chordale.internal.exact.StoredSites;
import org.chordale.internal.order.Layers;
import org.chordale.internal.order.Stacks;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Meter;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.HilbertOrder;
import org.jspecify.annotations.Nullable;

/** The stored sites of a diagram and the way to their rivals, with a pool of {@link CellMaker}s for any thread. */
final class Engine {
    final StoredSites sites;

    /** All space, or the periodic box. */
    final Domain domain;

    /** Absent in a periodic box, and where every site is a rival. */
    final @Nullable SiteGraph graph;

    final Request request;
    final int order;
    private final Supplier<CellMaker> makers;
    private final Queue<CellMaker> idle = new ConcurrentLinkedQueue<>();

    private Engine(
            Request request,
            StoredSites sites,
            @Nullable Frame box,
            @Nullable SiteGraph graph,
            Supplier<Rivals> rivals,
            boolean tuned) {
        this.request = request;
        this.sites = sites;
        this.domain = new Domain(box, List.of());
        this.graph = graph;
        this.order = request.builtOrder();
        // Three sites share a chordale only by their weights, and then the hull has met them or hides one.
        boolean hiddenTies = graph != null
                && (sites.isWeighted() || sites.isCurved())
                && (graph.tied || (order > 1 && graph.visible.cardinality() < sites.size()));
        Lazy<Integer> bitSpan = new Lazy<>(sites::bitSpan);
        this.makers = () -> new CellMaker(
                new Neighborhood(sites, bitSpan.get(), request.builtRanking(), box),
                rivals.get(),
                request.builtOrder(),
                hiddenTies,
                tuned);
    }

    /** For sites in input order, at a built order of 1 or more. */
    static Engine open(Request request, StoredSites given, boolean tuned, Workers workers, Meter meter) {
        return ofSorted(request, HilbertOrder.sort(given, workers), tuned, workers, meter);
    }

    static Engine ofSorted(Request request, StoredSites sorted, boolean tuned, Workers workers, Meter meter) {
        int order = request.builtOrder();
        StoredSites sites = Stacks.trim(sorted, request.builtRanking(), order);
        DelaunayPredicates lift = DelaunayPredicates.of(sites, request.builtRanking());
        if (order > 1
                && (sites.isWeighted()
                        || sites.isCurved()
                        || request.builtRanking().direction() < 0)) {
            int[] kept = Layers.of(lift, order, workers, meter);
            sites = sites.select(kept);
            lift = lift.select(kept);
        }
        SiteGraph graph = new SiteGraph(lift, order > 1, tuned, workers, meter);
        return new Engine(request, sites, null, graph, () -> new LinkedRivals(graph), tuned);
    }

    /** Without a graph, for cutting few cells. */
    static Engine unlinked(Request request, StoredSites sites) {
        return new Engine(request, sites, null, null, AllRivals::new, true);
    }

    static Engine periodic(Request request, StoredSites given, Frame box, boolean tuned) {
        double[] wrapped = given.coordinates().clone();
        Torus.wrap(wrapped, box, new int[wrapped.length]);
        Torus torus = new Torus(given.select(HilbertOrder.of(given.dimension(), wrapped)), box);
        return new Engine(request, torus.sites, box, null, () -> new PeriodicRivals(torus, request.order()), tuned);
    }

    int nameLength() {
        return order * (domain.box() != null ? sites.dimension() + 1 : 1);
    }

    /** Lends a maker. What the work returns must not refer to its neighborhood. */
    <T> T with(Function<CellMaker, T> work) {
        CellMaker spare = idle.poll();
        CellMaker maker = spare != null ? spare : makers.get();
        T result = work.apply(maker);
        idle.add(maker);
        return result;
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
