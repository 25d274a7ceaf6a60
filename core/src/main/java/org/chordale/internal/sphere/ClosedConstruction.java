package org.chordale.internal.sphere;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chordale.internal.model.StoredCells;
import org.chordale.internal.number.LazyVector;
import org.chordale.internal.orderk.CellGraph;
import org.chordale.internal.orderk.ClosedHull;
import org.chordale.internal.orderk.OrderPass;
import org.chordale.internal.orderk.OrderRaiser;
import org.chordale.internal.orderk.SiteSets;
import org.chordale.internal.orderk.SurfaceReader;
import org.chordale.internal.orderk.TriangleMarks;
import org.chordale.internal.sites.OrderRequest;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.PlanarDelaunayTriangulation;
import org.jspecify.annotations.Nullable;

/**
 * Builds {@link ClosedDiagram}s from the convex hull of the sites' vectors. The steps are those of the plane, but every
 * triangle counts, not just those of the lower hull.
 */
public final class ClosedConstruction {
    private final ClosedSites sites;
    private final LiftedClosedSites lift;
    private final int[] basis;
    private final Workers workers;
    private final Lazy<DuplicateRows> duplicates;
    private final boolean trimmed;

    /** Present above order 1, unless the vectors lie on a line. */
    private final @Nullable OrderPass pass;

    /** {@code given} are the sites in input order, and {@code last} is the last request that will come. */
    public ClosedConstruction(
            OrderRequest last,
            StoredSites given,
            ClosedSites sites,
            IntPredicate isBack,
            Workers workers,
            BuildMonitor monitor) {
        int order = last.builtOrder();
        this.sites = sites;
        this.lift = new LiftedClosedSites(sites, last.builtRanking());
        this.basis = last.order() >= given.size() ? new int[1] : sites.basis();
        this.workers = workers;
        this.duplicates = new Lazy<>(() -> DuplicateRows.of(given, isBack));
        this.trimmed = sites.size() < given.size();
        monitor.report("inserting", 0, 1);
        if (order > 1 && basis.length > 2) {
            OrderRaiser.reserve(OrderRaiser.mostFreshTriangles(sites.size(), order), monitor);
            this.pass = new OrderPass(lift, ClosedHull.of(lift, workers), order, workers);
        } else {
            this.pass = null;
        }
    }

    /** Keeps only the first k of each run of equal sites, since no cell of order k has more of them. */
    public static StoredSites trim(StoredSites sorted, OrderRequest last, IntPredicate isBack) {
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

    /** Builds the cells of the last request, or before that those of rising orders above 1 with the same ranking. */
    public StoredCells build(OrderRequest request, BuildMonitor monitor) {
        int order = request.builtOrder();
        if (basis.length <= 2) {
            return hemispheres(request);
        }
        CellGraph graph = (pass != null
                        ? pass.read(order, monitor, TriangleMarks::clear)
                        : new SurfaceReader(
                                        lift.size() > 3
                                                ? PlanarDelaunayTriangulation.of(lift, workers)
                                                : ClosedHull.of(lift, workers),
                                        workers,
                                        TriangleMarks::clear)
                                .readFirstOrder(lift.size()))
                .graph();
        DuplicateRows equalRows = trimmed || lift.hasMetTie() ? duplicates.get() : DuplicateRows.NONE;
        ClosedPerturbationRemover remover =
                lift.hasMetTie() ? new ClosedPerturbationRemover(graph, sites, basis, workers) : null;
        CellGraph cells = remover == null ? graph : remover.graph();
        StoredSites stored = sites.stored();
        if (order == 1) {
            return named(request, cells, cell -> new int[] {stored.row(cells.owner(cell))}, equalRows);
        }

        SiteSets sets = new SiteSets(
                stored, order, graph, lift::compareAtFirstAxis, () -> first(order, stored, lift::compareAtFirstAxis));
        int[] survivors = remover == null ? null : remover.survivors();
        return named(request, cells, cell -> sets.rowsOf(survivors == null ? cell : survivors[cell]), equalRows);
    }

    /** The first so many sites in an order, themselves in no particular one. */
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
    private StoredCells hemispheres(OrderRequest request) {
        int order = request.builtOrder();
        int count = sites.size() == 0 ? 0 : basis.length;
        StoredSites stored = sites.stored();
        LazyVector along = count < 2 ? LazyVector.ZERO : sites.gap(basis[1], 0);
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
                graph.setFirstEdge(cell, cell);
                graph.setNeighbor(cell, 1 - cell);
                graph.setSwap(
                        cell,
                        cell,
                        first(1, stored, ranksByCell.get(cell)).sum(),
                        first(1, stored, ranksByCell.get(1 - cell)).sum());
            }
        }
        return named(request, graph, cell -> rows[cell].clone(), duplicates.get());
    }

    private StoredCells named(
            OrderRequest request, CellGraph graph, IntFunction<int[]> builtRows, DuplicateRows equalRows) {
        StoredSites stored = sites.stored();
        return new StoredCells(
                request,
                graph,
                cell -> equalRows.lowest(request.rowsOf(builtRows.apply(cell))),
                site -> equalRows.lowest(stored.row(site)));
    }
}
