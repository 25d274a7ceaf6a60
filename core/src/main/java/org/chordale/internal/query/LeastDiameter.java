package org.chordale.internal.query;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.chordale.internal.index.DistanceComparator;
import org.chordale.internal.index.KNearestHeap;
import org.chordale.internal.index.KdTree;
import org.chordale.internal.index.PowerDistance;
import org.chordale.internal.index.RangeQuery;
import org.chordale.internal.number.Exact;
import org.chordale.internal.number.Filter;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The k sites of least diameter in the plane, after Imai and Katoh: the shortest pair whose {@link Lune} holds k sites that
 * are no farther apart.
 *
 * <p>By Jung's theorem a set of diameter D fits into a circle of radius D / √3, which rules out most boxes as the place of
 * its center. Once the bound on D is within a constant of the least, a disc of that radius has O(k) sites, and so there
 * are O(kn) pairs to try.
 */
public final class LeastDiameter implements BranchAndBound.Objective {
    private static final double JUNG = (1 + BestSubset.SLACK) / Math.sqrt(3);

    /** Above this, the diameter of k sites is bounded by that of their circle, and not measured. */
    private static final int MOST_MEASURED = 512;

    private static final int MOST_IN_WAVE = 1024;

    private record Candidate(SitePair span, int[] rows) {}

    private final StoredSites sites;
    private final int k;
    private final DistanceComparator comparator;
    private final StoredSites places;
    private final KdTree tree;
    private final DoubleAccumulator found = new DoubleAccumulator(Math::min, Double.POSITIVE_INFINITY);

    /** No less than the least diameter, in the tree's scale. */
    private double bound = Double.POSITIVE_INFINITY;

    /** No more than the least diameter, and above 0 once the sites' {@link NeighborPatterns} have shown that. */
    private double floor;

    private final Workers workers;
    private final BuildMonitor monitor;
    private final boolean isSample;

    private LeastDiameter(StoredSites sites, int k, boolean isSample, Workers workers, BuildMonitor monitor) {
        this.isSample = isSample;
        this.workers = workers;
        this.monitor = monitor;
        this.sites = sites;
        this.k = k;
        this.comparator = PowerDistance.euclidean(sites);
        this.places = comparator.places();
        this.tree = new KdTree(comparator);
    }

    /** For sites in input order, without weights. */
    public static BestSubset of(StoredSites sites, int k, Workers workers, BuildMonitor monitor) {
        return BestSubset.atOnePlace(sites, k)
                .orElseGet(() -> new LeastDiameter(sites, k, false, workers, monitor).search());
    }

    @Override
    public BranchAndBound.Judge newJudge() {
        KNearestHeap nearest = new KNearestHeap(tree, comparator, 1, k);
        return (middle, radius, canSplit) -> {
            double reach = bound * JUNG + radius;
            if (!nearest.findRoughly(middle, reach * reach)) {
                return BranchAndBound.Verdict.DROP;
            }
            double circle = 2 * Math.sqrt(nearest.lastKey());
            double diameter = k <= MOST_MEASURED && circle < 1.2 * bound ? diameter(nearest) : circle;
            if (diameter < bound) {
                found.accumulate(diameter * (1 + BestSubset.SLACK) + BestSubset.LEAST_LENGTH);
            }
            return canSplit && 16 * radius > Math.min(bound, circle)
                    ? BranchAndBound.Verdict.SPLIT
                    : BranchAndBound.Verdict.KEEP;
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

    @Override
    public void endLevel() {
        bound = found.get();
    }

    /** The sample of the patterns has a set that is within a few steps of the best, so only pairs of that length are left to try. */
    @Override
    public boolean takeShortcut() {
        double reach = bound * (1 + BestSubset.SLACK);
        Supplier<ToDoubleFunction<double[]>> radii = () -> {
            KNearestHeap nearest = new KNearestHeap(tree, comparator, 1, k);
            return place -> nearest.findRoughly(place, reach * reach) ? 1.01 * reach : -1;
        };
        NeighborPatterns patterns = isSample ? null : NeighborPatterns.of(tree, comparator, reach, radii, workers);
        if (patterns != null) {
            LeastDiameter sample = new LeastDiameter(places.renumbered(patterns.sample()), k, true, workers, monitor);
            double diameter = Math.sqrt(sample.search().exact().over(Exact.ONE));
            bound = diameter * (1 + BestSubset.SLACK) + BestSubset.LEAST_LENGTH;
            floor = Math.max(Double.MIN_NORMAL, diameter - 4 * NeighborPatterns.STEP_SHARE * reach);
        }
        return patterns != null;
    }

    private BestSubset search() {
        boolean[] possible = new boolean[sites.size()];
        List<double[]> boxes = BranchAndBound.run(tree.bounds(), this, k, sites.size(), workers, monitor);
        Arrays.fill(possible, floor > 0);
        workers.forRanges(boxes.size(), (from, to) -> {
            RangeQuery harvest = new RangeQuery(tree, comparator, 1);
            for (double[] box : boxes.subList(from, to)) {
                double reach = bound * JUNG + box[2];
                int[] near = harvest.within(Arrays.copyOf(box, 2), reach * reach);
                Arrays.stream(near, 0, near.length < k ? 0 : near.length).forEach(site -> possible[site] = true);
            }
        });
        int[] rows = IntStream.range(0, possible.length)
                .filter(site -> possible[site])
                .toArray();
        // Each member of a set has the others within its diameter.
        double[] needs = new double[possible.length];
        workers.forRanges(rows.length, (from, to) -> {
            KNearestHeap nearest = new KNearestHeap(tree, comparator, 1, k);
            for (int site : Arrays.copyOfRange(rows, from, to)) {
                possible[site] = nearest.findRoughly(placeOf(site), bound * bound);
                needs[site] = nearest.lastKey() * (1 - BestSubset.SLACK) - Filter.UNDERFLOW;
            }
        });
        int[] ends = Arrays.stream(rows)
                .filter(site -> possible[site])
                .boxed()
                .sorted(Comparator.comparingDouble(site -> needs[site]))
                .mapToInt(Integer::intValue)
                .toArray();
        Candidate best = null;
        for (int done = 0; done < ends.length; ) {
            int[] wave =
                    Arrays.copyOfRange(ends, done, Math.min(ends.length, done + Math.min(MOST_IN_WAVE, done / 2 + 2)));
            Candidate before = best;
            @Nullable Candidate[] results = new Candidate[wave.length];
            monitor.report("trying pairs", done, ends.length);
            workers.forEach(wave.length, i -> results[i] = bestFrom(wave[i], before, possible, needs));
            for (Candidate result : results) {
                best = result != null && (best == null || result.span().isShorterThan(best.span().a, best.span().b))
                        ? result
                        : best;
            }
            done += wave.length;
        }
        Candidate winner = Objects.requireNonNull(best);
        return new BestSubset(winner.rows(), winner.span().exactSquare());
    }

    private double[] placeOf(int site) {
        return new double[] {places.x(site), places.y(site)};
    }

    /** The shortest pair from a site to a later one that beats what is known. */
    private @Nullable Candidate bestFrom(int site, @Nullable Candidate known, boolean[] possible, double[] needs) {
        double limit = known == null ? bound * bound : known.span().squared * (1 + BestSubset.SLACK) + Filter.UNDERFLOW;
        int[] near = needs[site] > limit
                ? new int[0]
                : Arrays.stream(new RangeQuery(tree, comparator, 1).within(placeOf(site), limit))
                        .filter(other -> possible[other] && needs[other] <= limit)
                        .toArray();
        Candidate best = known;
        for (int other : near) {
            SitePair span = new SitePair(sites, places, site, other);
            if (other > site
                    && span.squared >= Math.max(floor * floor, Math.max(needs[site], needs[other]))
                    && (best == null || span.isShorterThan(best.span().a, best.span().b))) {
                int[] members = Arrays.stream(near)
                        .filter(third -> needs[third] <= span.squared
                                && !span.isShorterThan(site, third)
                                && !span.isShorterThan(other, third))
                        .toArray();
                int[] set = members.length < k ? new int[0] : new Lune(span, members).largestSet(k);
                best = set.length < k
                        ? best
                        : new Candidate(
                                span, Arrays.stream(set).sorted().limit(k).toArray());
            }
        }
        return best;
    }
}
