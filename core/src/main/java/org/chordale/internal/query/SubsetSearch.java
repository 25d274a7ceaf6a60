package org.chordale.internal.query;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.stream.IntStream;
import org.chordale.internal.model.DiagramModel;
import org.chordale.internal.number.Cofactors;
import org.chordale.internal.number.Exact;
import org.chordale.internal.plane.PlaneConstruction;
import org.chordale.internal.sites.OrderRequest;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.space.SpaceDiagram;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Finds, exactly, the way to complete the certain sites of a box to k that has the least variance. It tries all subsets
 * of the undecided sites, or the cells of their diagram. A <em>pick</em> is an index among the undecided sites.
 */
final class SubsetSearch {
    /** Up to this dimension a small diagram is quicker than trying more than a few subsets. */
    static final int MOST_DIAGRAM_DIMENSIONS = 3;

    private static final int FEW_SUBSETS = 64;

    /** The sites that are among the k nearest throughout a box, and those that may be somewhere in it. */
    record SitesOfBox(int[] certain, int[] undecided) {
        double subsetCount(int k) {
            int count = undecided.length;
            int wanted = k - certain.length;
            return IntStream.range(0, Math.min(wanted, count - wanted))
                    .mapToDouble(i -> (count - i) / (i + 1.0))
                    .reduce(1, (a, b) -> a * b);
        }

        boolean hasFewSubsets(int k) {
            return subsetCount(k) <= FEW_SUBSETS;
        }
    }

    private final StoredSites sites;
    private final int k;
    private final SitesOfBox box;
    private @Nullable BestSubset best;

    private SubsetSearch(StoredSites sites, int k, SitesOfBox box) {
        this.sites = sites;
        this.k = k;
        this.box = box;
    }

    static BestSubset best(StoredSites sites, int k, SitesOfBox box, BuildMonitor monitor) {
        int wanted = k - box.certain().length;
        boolean byCells = sites.dimension() <= MOST_DIAGRAM_DIMENSIONS
                ? wanted > FEW_SUBSETS || !box.hasFewSubsets(k)
                : box.subsetCount(k) > 1e6 && sites.dimension() < Cofactors.MOST_COLUMNS;
        SubsetSearch search = new SubsetSearch(sites, k, box);
        if (wanted == box.undecided().length) {
            int[] all = IntStream.range(0, wanted).toArray();
            search.offer(all, ExactSums.of(sites, search.rows(all)));
        } else if (byCells) {
            search.walk(diagramOf(sites.renumbered(box.undecided()), wanted, monitor));
        } else {
            search.tryAll(new int[wanted], 0, ExactSums.of(sites, box.certain()));
        }
        return Objects.requireNonNull(search.best);
    }

    /** Some of its cells may be empty and have no neighbors, but never cell 0. */
    private static DiagramModel diagramOf(StoredSites some, int order, BuildMonitor monitor) {
        OrderRequest request = OrderRequest.of(some.size(), order, Ranking.NEAREST, false);
        if (some.dimension() > 2) {
            return SpaceDiagram.of(request, some, null, true, Workers.ALONE, monitor);
        }
        StoredSites planar = some.dimension() == 1 ? some.onFirstAxis() : some;
        return new PlaneConstruction(request, planar, Workers.ALONE, monitor).build(request, monitor);
    }

    private record PendingCell(int cell, int[] picks, ExactSums sums) {}

    /** Offers every cell, breadth first. Each step across a facet updates the sums by the sites that it swaps. */
    private void walk(DiagramModel cells) {
        int[] first = cells.sitesOf(0);
        Queue<PendingCell> pending =
                new ArrayDeque<>(List.of(new PendingCell(0, first, ExactSums.of(sites, rows(first)))));
        BitSet seen = new BitSet();
        seen.set(0);
        while (!pending.isEmpty()) {
            PendingCell visit = pending.remove();
            offer(visit.picks(), visit.sums());
            for (int neighbor : cells.neighborsOf(visit.cell())) {
                if (!seen.get(neighbor)) {
                    int[] picks = cells.sitesOf(neighbor);
                    seen.set(neighbor);
                    ExactSums shared = changed(visit.sums(), visit.picks(), picks, -1);
                    pending.add(new PendingCell(neighbor, picks, changed(shared, picks, visit.picks(), 1)));
                }
            }
        }
    }

    private ExactSums changed(ExactSums sums, int[] picks, int[] except, int sign) {
        ExactSums changed = sums;
        for (int pick : picks) {
            changed =
                    Arrays.binarySearch(except, pick) < 0 ? changed.with(sites, box.undecided()[pick], sign) : changed;
        }
        return changed;
    }

    /** Offers every subset. A further site never lowers the variance, which ends most branches early. */
    private void tryAll(int[] picks, int count, ExactSums sums) {
        if (count == picks.length) {
            offer(picks, sums);
        } else if (best == null || sums.hasVarianceWithin(best.cost(), k)) {
            for (int pick = count == 0 ? 0 : picks[count - 1] + 1;
                    pick <= box.undecided().length - picks.length + count;
                    pick++) {
                picks[count] = pick;
                tryAll(picks, count + 1, sums.with(sites, box.undecided()[pick], 1));
            }
        }
    }

    private void offer(int[] picks, ExactSums sums) {
        Exact cost = sums.scaledVariance();
        if (best == null || cost.minus(best.cost()).signum() <= 0) {
            best = BestSubset.better(best, new BestSubset(rows(picks), cost));
        }
    }

    private int[] rows(int[] picks) {
        return IntStream.concat(
                        Arrays.stream(box.certain()), Arrays.stream(picks).map(pick -> box.undecided()[pick]))
                .sorted()
                .toArray();
    }
}
