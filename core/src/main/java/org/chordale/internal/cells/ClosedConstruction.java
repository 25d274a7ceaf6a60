package org.chordale.internal.cells;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chordale.internal.exact.ClosedLift;
import org.chordale.internal.exact.ClosedSites;
import org.chordale.internal.exact.Ray;
import org.chordale.internal.exact.SphereSites;
import org.chordale.internal.exact.StoredSites;
import org.chordale.internal.exact.TwoSidedSites;
import org.chordale.internal.order.OrderRaiser;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Meter;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.ClosedHull;
import org.chordale.internal.triangulation.HilbertOrder;
import org.chordale.internal.triangulation.PlanarTriangulation;
import org.jspecify.annotations.Nullable;

/** The way from sites to {@link ClosedDiagram}s: that of the plane, with every triangle of the surface kept. */
public final class ClosedConstruction {
    private final ClosedSites sites;
    private final ClosedLift lift;
    private final int[] basis;
    private final Workers workers;
    private final Lazy<Duplicates> duplicates;
    private final boolean trimmed;

    /** Present above order 1, unless the vectors lie on a line. */
    private final @Nullable Ascent ascent;

    private ClosedConstruction(
            Request last, StoredSites given, ClosedSites sites, IntPredicate isBack, Workers workers, Meter meter) {
        int order = last.builtOrder();
        this.sites = sites;
        this.lift = new ClosedLift(sites, last.builtRanking());
        this.basis = last.order() >= given.size() ? new int[1] : sites.basis();
        this.workers = workers;
        this.duplicates = new Lazy<>(() -> Duplicates.of(given, isBack));
        this.trimmed = sites.size() < given.size();
        meter.report("inserting", 0, 1);
        if (order > 1 && basis.length > 2) {
            OrderRaiser.admit(OrderRaiser.mostFreshTriangles(sites.size(), order), meter);
            this.ascent = new Ascent(lift, ClosedHull.of(lift, workers), order, workers);
        } else {
            this.ascent = null;
        }
    }

    /** Takes longitudes and latitudes in input order, and the last request that will come. */
    public static ClosedConstruction onSphere(Request last, StoredSites given, Workers workers, Meter meter) {
        OrderRaiser.admit(given.size(), meter);
        StoredSites canonical = SphereSites.canonical(given);
        StoredSites sorted = HilbertOrder.sort(canonical, workers);
        SphereSites sites = new SphereSites(trim(sorted, last, row -> false));
        return new ClosedConstruction(last, canonical, sites, row -> false, workers, meter);
    }

    public static ClosedConstruction twoSided(
            Request last, StoredSites given, boolean[] back, Workers workers, Meter meter) {
        OrderRaiser.admit(given.size(), meter);
        int[] curve = HilbertOrder.of(2, given.coordinates());
        StoredSites sorted = given.select(IntStream.concat(
                        Arrays.stream(curve).filter(row -> !back[row]),
                        Arrays.stream(curve).filter(row -> back[row]))
                .toArray());
        TwoSidedSites sites = TwoSidedSites.of(trim(sorted, last, row -> back[row]), back);
        return new ClosedConstruction(last, given, sites, row -> back[row], workers, meter);
    }

    /** No cell has more than k of a run of equal sites. */
    private static StoredSites trim(StoredSites sorted, Request last, IntPredicate isBack) {
        IntList kept = new IntList(sorted.size());
        for (int site = 0, run = 0; site < sorted.size(); site++) {
            boolean repeats = site > 0
                    && sorted.x(site) == sorted.x(site - 1)
                    && sorted.y(site) == sorted.y(site - 1)
                    && sorted.parameter(site) == sorted.parameter(site - 1)
                    && isBack.test(sorted.row(site)) == isBack.test(sorted.row(site - 1));
            run = repeats ? run + 1 : 0;
            if (run < Math.max(1, last.builtOrder())) {
                kept.add(site);
            }
        }
        return kept.size() == sorted.size() ? sorted : sorted.select(kept.toArray());
    }

    /** For the last request, or before it for rising orders above 1 of the same built ranking. */
    public ClosedDiagram build(Request request, Meter meter) {
        int order = request.builtOrder();
        if (basis.length <= 2) {
            return hemispheres(request);
        }
        CellGraph graph = (ascent != null
                        ? ascent.read(order, meter, Marks::clear)
                        : new SurfaceReader(
                                        lift.size() > 3
                                                ? PlanarTriangulation.of(lift, workers)
                                                : ClosedHull.of(lift, workers),
                                        workers,
                                        Marks::clear)
                                .readFirstOrder(lift.size()))
                .graph();
        Duplicates equals = trimmed || lift.hasMetTie() ? duplicates.get() : Duplicates.NONE;
        TrueCones cones = lift.hasMetTie() ? new TrueCones(graph, sites, basis, workers) : null;
        CellGraph cells = cones == null ? graph : cones.graph();
        StoredSites stored = sites.stored();
        if (order == 1) {
            return new ClosedDiagram(request, sites, cells, cell -> new int[] {stored.row(cells.owners[cell])}, equals);
        }
        ClosedLift fixed = lift;
        SiteSets sets = new SiteSets(
                stored, order, graph, fixed::compareLeads, () -> first(order, stored, fixed::compareLeads));
        int[] survivors = cones == null ? null : cones.survivors();
        return new ClosedDiagram(
                request, sites, cells, cell -> sets.rowsOf(survivors == null ? cell : survivors[cell]), equals);
    }

    private static IntStream first(int count, StoredSites sites, Comparator<Integer> order) {
        PriorityQueue<Integer> best = new PriorityQueue<>(order.reversed());
        for (int site = 0; site < sites.size(); site++) {
            best.add(site);
            if (best.size() > count) {
                best.remove();
            }
        }
        return best.stream().mapToInt(Integer::intValue);
    }

    /** Vectors on a line rank in one order on one side of a great circle, and in reverse on the other. */
    private ClosedDiagram hemispheres(Request request) {
        int order = request.builtOrder();
        int count = sites.size() == 0 ? 0 : basis.length;
        StoredSites stored = sites.stored();
        Ray along = count < 2 ? Ray.ZERO : sites.gap(basis[1], 0);
        int direction = request.builtRanking().direction();
        Comparator<Integer> ranks =
                (a, b) -> direction * sites.gap(b, a).dot(along).signum();
        List<Comparator<Integer>> ranksByCell = List.of(ranks, ranks.reversed());
        CellGraph graph = new CellGraph(count, count < 2 ? 0 : 2, order == 1, true);
        int[][] rows = new int[count][];
        for (int cell = 0; cell < count; cell++) {
            rows[cell] = first(order, stored, ranksByCell.get(cell))
                    .map(stored::row)
                    .sorted()
                    .toArray();
            if (count == 2) {
                graph.firstEdge[cell] = cell;
                graph.neighbors[cell] = 1 - cell;
                graph.setSwap(
                        cell,
                        cell,
                        first(1, stored, ranksByCell.get(cell)).sum(),
                        first(1, stored, ranksByCell.get(1 - cell)).sum());
            }
        }
        return new ClosedDiagram(request, sites, graph, cell -> rows[cell].clone(), duplicates.get());
    }
}
