package org.chordale.internal.query;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.chordale.internal.index.KNearestHeap;
import org.chordale.internal.index.RangeQuery;
import org.chordale.internal.sites.HilbertOrder;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The k sites of least diameter in the plane, after Imai and Katoh.
 *
 * <p>By Jung's theorem a set of diameter D fits into a circle of radius D / √3, which rules out most boxes as the place
 * of that circle's center. {@link LuneSearch} finds the best set among the sites that are left. Sites on a grid go to
 * {@link GridDiameter} first.
 */
public final class LeastDiameter extends BranchAndBound {
    private static final double JUNG = (1 + SLACK) / Math.sqrt(3);

    /**
     * Up to this k, Jung's circle rules out much, so the boxes are made small and their sets measured. For a larger k
     * that circle holds k sites almost anywhere, unless the density varies.
     */
    private static final int MOST_MEASURED = 64;

    LeastDiameter(StoredSites sites, int k, Workers workers, BuildMonitor monitor) {
        super(sites, k, workers, monitor);
    }

    /** Takes sites in input order, without weights. */
    public static BestSubset of(StoredSites sites, int k, Workers workers, BuildMonitor monitor) {
        return BestSubset.ofCoincidentSites(sites, k).orElseGet(() -> {
            MeasuredSet best = new LeastDiameter(sites, k, workers, monitor).search();
            return new BestSubset(best.rows(), best.diameter().exactSquare());
        });
    }

    private MeasuredSet search() {
        SiteGrid grid = SiteGrid.find(sites, tree, k);
        MeasuredSet best = grid == null ? null : GridDiameter.best(this, grid);
        if (grid != null && best != null) {
            if (grid.strays().length == 0) {
                return best;
            }
            requireOneOf(grid.strays(), widened(Math.sqrt(best.diameter().squared)));
        }
        MeasuredSet other = bestAmong(sitesNear(keptBoxes(tree.bounds())));
        return Objects.requireNonNull(other == null ? best : MeasuredSet.better(best, other));
    }

    @Override
    BoxTest newBoxTest() {
        KNearestHeap nearest = newHeap();
        return (middle, radius, canSplit) -> {
            double reach = bound * JUNG + radius;
            if (!hasRequiredSiteWithin(middle, reach) || !hasKWithin(nearest, middle, reach)) {
                return Verdict.DROP;
            }
            double circle = 2 * Math.sqrt(nearest.lastKey());
            double diameter = k <= MOST_MEASURED && circle < 1.2 * bound ? diameter(nearest) : circle;
            if (diameter < bound) {
                found.accumulate(widened(diameter));
            }
            double parts = k <= MOST_MEASURED ? 16 : 4;
            return canSplit && parts * radius > Math.min(bound, circle) ? Verdict.SPLIT : Verdict.KEEP;
        };
    }

    private double diameter(KNearestHeap nearest) {
        double squared = 0;
        for (int i = 1; i < k; i++) {
            for (int j = 0; j < i; j++) {
                double x = nearest.coordinate(i, 0) - nearest.coordinate(j, 0);
                double y = nearest.coordinate(i, 1) - nearest.coordinate(j, 1);
                squared = Math.max(squared, x * x + y * y);
            }
        }
        return Math.sqrt(squared);
    }

    /** The sites that may be in a set whose circle has its center in one of some boxes. */
    private int[] sitesNear(List<KeptBox> boxes) {
        boolean[] possible = new boolean[sites.size()];
        workers.forRanges(boxes.size(), boxesInTask(), (from, to) -> {
            RangeQuery rangeQuery = new RangeQuery(tree, 1);
            for (KeptBox box : boxes.subList(from, to)) {
                double reach = bound * JUNG + box.radius();
                int[] near = rangeQuery.within(box.middle(), reach * reach);
                Arrays.stream(near, 0, near.length < k ? 0 : near.length).forEach(site -> possible[site] = true);
            }
        });
        return IntArrays.where(possible.length, site -> possible[site]);
    }

    private @Nullable MeasuredSet bestAmong(int[] some) {
        if (some.length < k) {
            return null;
        }
        int[] order = HilbertOrder.of(2, places.select(some).coordinates(), workers);
        int[] rows = IntArrays.of(some.length, i -> some[order[i]]);
        MeasuredSet best = new LuneSearch(sites.renumbered(rows), places.renumbered(rows), k, bound, workers, monitor)
                .searchEverywhere();
        return best == null
                ? null
                : new MeasuredSet(
                        Arrays.stream(best.rows()).map(i -> rows[i]).sorted().toArray(),
                        new SitePair(sites, places, rows[best.diameter().a], rows[best.diameter().b]));
    }
}
