package org.chordale.internal.query;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.chordale.internal.index.KNearestHeap;
import org.chordale.internal.index.RangeQuery;
import org.chordale.internal.query.SubsetSearch.SitesOfBox;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The k sites of least variance, after Imai and Katoh, "Algorithms for finding k points with minimum variance and
 * diameter". The variance of a set is the sum of its squared distances from its centroid. The best set is the k nearest
 * sites of its own centroid c, and so has a cell of order k.
 *
 * <p>Only the cells near c are looked at. The squared distances from any point x to its k nearest sites add up to at
 * most V + k |x - c|², where V is the least variance, and that rules out most boxes. In a small box, most sites are
 * certainly among the k nearest or certainly not. {@link CentroidSearch} goes on from there, and {@link SubsetSearch}
 * settles what that leaves. Sites on a grid go to {@link GridVariance} first.
 */
public final class LeastVariance extends BranchAndBound {
    /** The bound is never lowered below this, so that all sets up to it are met. */
    private double leastBound;

    LeastVariance(StoredSites sites, int k, Workers workers, BuildMonitor monitor) {
        super(sites, k, workers, monitor);
    }

    LeastVariance(StoredSites sites, StoredSites places, int k, Workers workers, BuildMonitor monitor) {
        super(sites, places, k, workers, monitor);
    }

    /** Takes sites in input order, without weights. Of equally good sets, returns the one whose rows come first. */
    public static BestSubset of(StoredSites sites, int k, Workers workers, BuildMonitor monitor) {
        return BestSubset.ofCoincidentSites(sites, k)
                .orElseGet(() -> new LeastVariance(sites, k, workers, monitor).search());
    }

    private BestSubset search() {
        SitesOfBox all = new SitesOfBox(new int[0], IntArrays.of(sites.size(), site -> site));
        if (k == sites.size() || (isAbove3D() && all.subsetCount(k) <= 1e6)) {
            return SubsetSearch.best(sites, k, all, monitor);
        }
        SiteGrid grid = SiteGrid.find(sites, tree, k);
        BestSubset best = grid == null ? null : GridVariance.best(this, grid);
        if (grid != null && best != null) {
            if (grid.strays().length == 0) {
                return best;
            }
            double root = widened(ExactSums.of(places, best.rows()).rootOfVariance());
            requireOneOf(grid.strays(), root * root);
        }
        BestSubset other = bestIn(tree.bounds());
        return Objects.requireNonNull(other == null ? best : BestSubset.better(best, other));
    }

    private boolean isAbove3D() {
        return sites.dimension() > SubsetSearch.MOST_DIAGRAM_DIMENSIONS;
    }

    /** The best set, if it is wanted and its centroid is in a box. Otherwise this is another set, or null. */
    @Nullable
    BestSubset bestIn(double[] box) {
        VarianceIncumbents incumbents = new VarianceIncumbents(sites);
        searchBoxes(
                box,
                () -> incumbents.add()::offer,
                near -> SubsetSearch.best(sites, k, near, monitor).rows());
        return incumbents.best();
    }

    /**
     * All sets up to a variance that are the k nearest sites of their centroids, where those are in a box, and perhaps
     * some more. Returns null if the sites at some place are too nearly tied to tell.
     */
    @Nullable
    List<int[]> allWithin(double[] box, double most) {
        leastBound = most;
        bound = tightenBound(most);
        List<int[]> sets = Collections.synchronizedList(new ArrayList<>());
        AtomicBoolean isUndecided = new AtomicBoolean();
        searchBoxes(box, () -> sets::add, near -> {
            isUndecided.set(true);
            return near.certain();
        });
        return isUndecided.get() ? null : sets;
    }

    /** Hands the sets that are left to one consumer for each thread. A function picks the set of an undecided box. */
    private void searchBoxes(double[] root, Supplier<Consumer<int[]>> consumers, Function<SitesOfBox, int[]> settle) {
        List<KeptBox> boxes = keptBoxes(root);
        workers.forEachWithState(boxes.size(), () -> {
            KNearestHeap nearest = newHeap();
            Consumer<int[]> sets = consumers.get();
            return i -> {
                KeptBox box = boxes.get(i);
                monitor.report("comparing cells", i, boxes.size());
                if (!mayHoldCentroid(nearest, box.middle(), box.radius())) {
                    return;
                }
                SitesOfBox near = sitesOfBox(nearest, box.middle(), box.radius());
                if (isAbove3D()) {
                    sets.accept(settle.apply(near));
                } else {
                    CentroidSearch.run(this, box, near, sets, part -> sets.accept(settle.apply(part)));
                }
            };
        });
    }

    /** Takes an upper bound on some set's variance, and returns the least that any thread has found. */
    double tightenBound(double variance) {
        double least = found.get();
        if (variance >= least) {
            return least;
        }
        found.accumulate(Math.max(variance, leastBound));
        return found.get();
    }

    @Override
    BoxTest newBoxTest() {
        KNearestHeap nearest = newHeap();
        return (middle, radius, canSplit) -> {
            if (!mayHoldCentroid(nearest, middle, radius)) {
                return Verdict.DROP;
            }
            double reach = Math.sqrt(nearest.lastKey());
            if (!hasRequiredSiteWithin(middle, reach + 2 * radius)) {
                return Verdict.DROP;
            }
            boolean small = isAbove3D()
                    ? radius < SLACK * reach
                            || (8 * radius < reach
                                    && sitesOfBox(nearest, middle, radius).hasFewSubsets(k))
                    : 2 * radius < reach;
            return small || !canSplit ? Verdict.KEEP : Verdict.SPLIT;
        };
    }

    /** Finds the k nearest sites of a place. Returns whether their squared distances add up to at most a limit. */
    private boolean hasNearestWithin(KNearestHeap nearest, double[] place, double most) {
        if (!nearest.findRoughly(place, most)) {
            return false;
        }
        double sum = 0;
        for (int slot = 0; slot < k; slot++) {
            sum += nearest.key(slot);
        }
        return sum <= most;
    }

    /**
     * Whether the best set's centroid may be in a ball. If so, the variance of the middle's k nearest sites is offered
     * as a bound. It is taken about their rounded centroid, which can only raise it. The offsets are taken from one of
     * the sites, so that their errors are relative to the size of the set, and within the slack.
     */
    private boolean mayHoldCentroid(KNearestHeap nearest, double[] middle, double radius) {
        if (!hasNearestWithin(nearest, middle, (bound + k * radius * radius) * (1 + SLACK))) {
            return false;
        }
        double variance = 0;
        for (int axis = 0; axis < middle.length; axis++) {
            double shift = 0;
            for (int slot = 1; slot < k; slot++) {
                shift += (nearest.coordinate(slot, axis) - nearest.coordinate(0, axis)) / k;
            }
            for (int slot = 0; slot < k; slot++) {
                double gap = nearest.coordinate(slot, axis) - nearest.coordinate(0, axis) - shift;
                variance += gap * gap;
            }
        }
        if (variance < bound) {
            tightenBound(variance * (1 + SLACK));
        }
        return true;
    }

    /** Within the ball, each site's distance and the k-th least distance change by at most the radius. */
    private SitesOfBox sitesOfBox(KNearestHeap nearest, double[] middle, double radius) {
        double reach = Math.sqrt(nearest.lastKey());
        double margin = 2 * radius + SLACK * reach;
        int[] certain = IntStream.range(0, k)
                .filter(slot -> Math.sqrt(nearest.key(slot)) < reach - margin)
                .map(nearest::row)
                .sorted()
                .toArray();
        int[] all = new RangeQuery(tree, 1).within(middle, (reach + margin) * (reach + margin));
        return new SitesOfBox(certain, IntArrays.without(all, certain));
    }
}
