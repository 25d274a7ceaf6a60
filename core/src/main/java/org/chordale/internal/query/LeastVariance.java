package org.chordale.internal.query;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.chordale.internal.index.DistanceComparator;
import org.chordale.internal.index.KNearestHeap;
import org.chordale.internal.index.KdTree;
import org.chordale.internal.index.PowerDistance;
import org.chordale.internal.index.RangeQuery;
import org.chordale.internal.number.Cofactors;
import org.chordale.internal.number.Exact;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntKey;
import org.chordale.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The k sites of least variance, after Imai and Katoh, "Algorithms for finding k points with minimum variance and
 * diameter". They are the k nearest of their own centroid c, and so a cell of order k.
 *
 * <p>Only the cells near c are looked at. The k nearest sites of any point x have squared distances that add up to at
 * most V + k |x - c|², where V is the least variance, and that rules out most boxes. In a small box, most sites are surely
 * among the first k or surely not, and the cells are those of the few others, at a low order.
 */
public final class LeastVariance implements BranchAndBound.Objective {
    /** Up to this dimension a small diagram is quicker than trying every subset. */
    private static final int MOST_DIAGRAM_DIMENSIONS = 3;

    /** The cells of an order of some sites, which name them by their places there. */
    @FunctionalInterface
    public interface Diagrams {
        Cells of(StoredSites sites, int order);
    }

    /** Cells by their index, of which some may be empty and have no neighbors, but never the first. */
    public interface Cells {

        int[] sitesOf(int cell);

        int[] neighborsOf(int cell);
    }

    /** The sites that are among the first k throughout a box, and those that may be. */
    private record Choice(int[] sure, int[] open) {}

    private final StoredSites sites;
    private final int k;
    private final Diagrams diagrams;
    private final DistanceComparator comparator;
    private final KdTree tree;
    private final DoubleAccumulator found = new DoubleAccumulator(Math::min, Double.POSITIVE_INFINITY);

    /** No less than the least variance, in the tree's scale. */
    private double bound = Double.POSITIVE_INFINITY;

    private final Workers workers;
    private final BuildMonitor monitor;

    /** The answer, if the sites' {@link NeighborPatterns} gave it. */
    private @Nullable BestSubset repeated;

    /** In the search of a sample of patterns: their examples, near which the centroid is. */
    private @Nullable Examples examples;

    /**
     * What the search of a sample needs.
     *
     * @param reach the most distance from an example to the centroid, in the tree's scale
     * @param close gathers the sets whose variance is almost the least
     */
    private record Examples(DistanceComparator comparator, KdTree tree, double reach, Map<IntKey, Exact> close) {}

    private LeastVariance(StoredSites sites, int k, Diagrams diagrams, Workers workers, BuildMonitor monitor) {
        this.workers = workers;
        this.monitor = monitor;
        this.sites = sites;
        this.k = k;
        this.diagrams = diagrams;
        this.comparator = PowerDistance.euclidean(sites);
        this.tree = new KdTree(comparator);
    }

    /** For sites in input order, without weights. Of equally good sets, it is the one whose rows come first. */
    public static BestSubset of(StoredSites sites, int k, Diagrams diagrams, Workers workers, BuildMonitor monitor) {
        return BestSubset.atOnePlace(sites, k)
                .orElseGet(() -> new LeastVariance(sites, k, diagrams, workers, monitor).search());
    }

    private BestSubset search() {
        if (k == sites.size()) {
            int[] all = IntStream.range(0, k).toArray();
            return new BestSubset(all, ExactSums.of(sites, all).spread());
        }
        if (sites.dimension() > MOST_DIAGRAM_DIMENSIONS && subsets(sites.size(), k) <= 1e6) {
            return best(new Choice(new int[0], IntStream.range(0, sites.size()).toArray()));
        }
        List<double[]> boxes = BranchAndBound.run(tree.bounds(), this, k, sites.size(), workers, monitor);
        AtomicReference<@Nullable BestSubset> best = new AtomicReference<>(repeated);
        workers.forEachWithState(boxes.size(), () -> {
            KNearestHeap nearest = new KNearestHeap(tree, comparator, 1, k);
            return i -> {
                double[] middle = Arrays.copyOf(boxes.get(i), sites.dimension());
                double radius = boxes.get(i)[middle.length];
                monitor.report("comparing cells", i, boxes.size());
                if (mayHoldCentroid(nearest, middle, radius)) {
                    BestSubset here = best(choice(nearest, middle, radius));
                    best.updateAndGet(known -> known == null ? here : BestSubset.better(known, here));
                }
            };
        });
        return Objects.requireNonNull(best.get());
    }

    @Override
    public BranchAndBound.Judge newJudge() {
        KNearestHeap nearest = new KNearestHeap(tree, comparator, 1, k);
        Examples wanted = examples;
        KNearestHeap example = wanted == null ? null : new KNearestHeap(wanted.tree(), wanted.comparator(), 1, 1);
        return (middle, radius, canSplit) -> {
            boolean isFar =
                    wanted != null && example != null && !example.findRoughly(middle, square(wanted.reach() + radius));
            if (isFar || !mayHoldCentroid(nearest, middle, radius)) {
                return BranchAndBound.Verdict.DROP;
            }
            double reach = Math.sqrt(nearest.lastKey());
            boolean small = !canSplit
                    || radius < BestSubset.SLACK * reach
                    || (8 * radius < reach && isFew(choice(nearest, middle, radius)));
            return small ? BranchAndBound.Verdict.KEEP : BranchAndBound.Verdict.SPLIT;
        };
    }

    @Override
    public void endLevel() {
        bound = found.get();
    }

    private static double square(double length) {
        return length * length * (1 + BestSubset.SLACK);
    }

    /**
     * Searches the sample of the sites' patterns, and then all copies of its nearly best sets. The member of the best set that is nearest to its centroid is
     * within √(V / k) of that. So its own k nearest have squared distances that add up to at most 2V, and the set is within twice that root beyond them.
     */
    @Override
    public boolean takeShortcut() {
        double most = bound;
        double size = Math.sqrt(most / k) * (1 + BestSubset.SLACK);
        Supplier<ToDoubleFunction<double[]>> radii = () -> {
            KNearestHeap nearest = new KNearestHeap(tree, comparator, 1, k);
            return place ->
                    nearest.findRoughly(place, 2 * k * square(size)) && sumOfKeys(nearest) <= 2 * k * square(size)
                            ? Math.sqrt(nearest.lastKey()) + 2.01 * size
                            : -1;
        };
        NeighborPatterns patterns = examples != null || sites.dimension() > MOST_DIAGRAM_DIMENSIONS
                ? null
                : NeighborPatterns.of(tree, comparator, size, radii, workers);
        List<int[]> sets = patterns == null ? List.of() : nearlyBestSets(patterns, size);
        if (patterns != null && !sets.isEmpty()) {
            repeated = new RepeatedSets(sites, comparator.places(), patterns, sets).best(workers);
        }
        return repeated != null;
    }

    /**
     * A step of the patterns changes a variance by less than 2^-27 of it. So the copy of the best set is nearly best, and it is a cell: swapping two
     * sites at a distance d would gain d² / k, which is more. Returns none where the sites are too close for that.
     */
    private List<int[]> nearlyBestSets(NeighborPatterns patterns, double size) {
        int[] rows = patterns.sample();
        StoredSites places = comparator.places();
        LeastVariance sample = new LeastVariance(places.renumbered(rows), k, diagrams, workers, monitor);
        DistanceComparator ofExamples = PowerDistance.euclidean(places.renumbered(patterns.examples()));
        if (!sample.comparator.isUnscaled()
                || !ofExamples.isUnscaled()
                || !sample.areApart(Math.sqrt(BestSubset.SLACK * k * bound))) {
            return List.of();
        }
        Map<IntKey, Exact> close = new ConcurrentHashMap<>();
        sample.examples = new Examples(ofExamples, new KdTree(ofExamples), 1.01 * size, close);
        sample.found.accumulate(bound);
        Exact least = sample.search().exact();
        if (least.over(Exact.of(k)) < bound / 4) {
            // The step was too long for so small a set.
            return List.of();
        }
        return close.entrySet().stream()
                .filter(entry -> isNearlyAsGood(entry.getValue(), least))
                .map(entry ->
                        Arrays.stream(entry.getKey().values()).map(i -> rows[i]).toArray())
                .toList();
    }

    private static boolean isNearlyAsGood(Exact spread, Exact least) {
        return spread.minus(least.times(Exact.of(1 + BestSubset.SLACK / 2))).signum() <= 0;
    }

    private boolean areApart(double distance) {
        KNearestHeap pair = new KNearestHeap(tree, comparator, 1, 2);
        int dimension = sites.dimension();
        return IntStream.range(0, sites.size())
                .mapToObj(site ->
                        Arrays.copyOfRange(comparator.places().coordinates(), dimension * site, dimension * (site + 1)))
                .noneMatch(place -> pair.findRoughly(place, square(distance)));
    }

    private double sumOfKeys(KNearestHeap nearest) {
        double sum = 0;
        for (int slot = 0; slot < k; slot++) {
            sum += nearest.key(slot);
        }
        return sum;
    }

    /** Also offers the variance of the k nearest sites of the middle as a bound. */
    private boolean mayHoldCentroid(KNearestHeap nearest, double[] middle, double radius) {
        double most = (bound + k * radius * radius) * (1 + BestSubset.SLACK);
        if (!nearest.findRoughly(middle, most) || sumOfKeys(nearest) > most) {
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
            found.accumulate(variance * (1 + BestSubset.SLACK));
        }
        return true;
    }

    private Choice choice(KNearestHeap nearest, double[] middle, double radius) {
        double reach = Math.sqrt(nearest.lastKey());
        double margin = 2 * radius + BestSubset.SLACK * reach;
        int[] sure = IntStream.range(0, k)
                .filter(slot -> Math.sqrt(nearest.key(slot)) < reach - margin)
                .map(nearest::row)
                .sorted()
                .toArray();
        int[] all = new RangeQuery(tree, comparator, 1).within(middle, (reach + margin) * (reach + margin));
        return new Choice(
                sure,
                Arrays.stream(all)
                        .filter(row -> Arrays.binarySearch(sure, row) < 0)
                        .toArray());
    }

    private boolean isFew(Choice choice) {
        int open = choice.open().length;
        return sites.dimension() <= 2 ? open <= 32 : subsets(open, k - choice.sure().length) <= 64;
    }

    private static double subsets(int count, int size) {
        return IntStream.range(0, Math.min(size, count - size))
                .mapToDouble(i -> (count - i) / (i + 1.0))
                .reduce(1, (a, b) -> a * b);
    }

    private BestSubset best(Choice choice) {
        int wanted = k - choice.sure().length;
        boolean byCells = sites.dimension() <= MOST_DIAGRAM_DIMENSIONS
                || (subsets(choice.open().length, wanted) > 1e6 && sites.dimension() < Cofactors.MOST_COLUMNS);
        Winner winner = new Winner(choice);
        if (wanted == choice.open().length) {
            winner.offer(
                    IntStream.range(0, wanted).toArray(),
                    ExactSums.of(sites, winner.rows(IntStream.range(0, wanted).toArray())));
        } else if (byCells) {
            winner.walk(diagrams.of(sites.select(choice.open()), wanted));
        } else {
            winner.tryAll(new int[wanted], 0, ExactSums.of(sites, choice.sure()));
        }
        return Objects.requireNonNull(winner.best);
    }

    /** The best way to fill up the sure sites. Picks are places among the open ones. */
    private final class Winner {
        private final Choice choice;
        private @Nullable BestSubset best;

        Winner(Choice choice) {
            this.choice = choice;
        }

        private record Visit(int cell, int[] picks, ExactSums sums) {}

        /** Each step across a facet changes the sums by the sites that it swaps. */
        void walk(Cells cells) {
            int[] first = cells.sitesOf(0);
            Queue<Visit> pending = new ArrayDeque<>(List.of(new Visit(0, first, ExactSums.of(sites, rows(first)))));
            BitSet seen = new BitSet();
            seen.set(0);
            while (!pending.isEmpty()) {
                Visit visit = pending.remove();
                offer(visit.picks(), visit.sums());
                for (int neighbor : cells.neighborsOf(visit.cell())) {
                    if (!seen.get(neighbor)) {
                        int[] picks = cells.sitesOf(neighbor);
                        seen.set(neighbor);
                        pending.add(new Visit(
                                neighbor,
                                picks,
                                changed(changed(visit.sums(), visit.picks(), picks, -1), picks, visit.picks(), 1)));
                    }
                }
            }
        }

        private ExactSums changed(ExactSums sums, int[] picks, int[] except, int sign) {
            ExactSums changed = sums;
            for (int pick : picks) {
                changed = Arrays.binarySearch(except, pick) < 0
                        ? changed.with(sites, choice.open()[pick], sign)
                        : changed;
            }
            return changed;
        }

        /** A further site never lowers the sum of squares about the centroid, which ends most branches early. */
        void tryAll(int[] picks, int count, ExactSums sums) {
            if (count == picks.length) {
                offer(picks, sums);
            } else if (best == null
                    || sums.spread()
                                    .times(Exact.of(k))
                                    .minus(best.exact().times(Exact.of(sums.count())))
                                    .signum()
                            <= 0) {
                for (int pick = count == 0 ? 0 : picks[count - 1] + 1;
                        pick <= choice.open().length - picks.length + count;
                        pick++) {
                    picks[count] = pick;
                    tryAll(picks, count + 1, sums.with(sites, choice.open()[pick], 1));
                }
            }
        }

        private void offer(int[] picks, ExactSums sums) {
            Exact spread = sums.spread();
            if (examples != null && (best == null || isNearlyAsGood(spread, best.exact()))) {
                examples.close().put(new IntKey(rows(picks)), spread);
            }
            if (best == null || spread.minus(best.exact()).signum() <= 0) {
                BestSubset here = new BestSubset(rows(picks), spread);
                best = best == null ? here : BestSubset.better(best, here);
            }
        }

        private int[] rows(int[] picks) {
            return IntStream.concat(
                            Arrays.stream(choice.sure()), Arrays.stream(picks).map(pick -> choice.open()[pick]))
                    .sorted()
                    .toArray();
        }
    }
}
