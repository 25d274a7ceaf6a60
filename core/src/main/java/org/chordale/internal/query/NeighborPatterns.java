package org.chordale.internal.query;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.chordale.internal.index.DistanceComparator;
import org.chordale.internal.index.KdTree;
import org.chordale.internal.index.RangeQuery;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.IntKey;
import org.chordale.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Sorts sites by the <em>pattern</em> of the sites around them. On a grid every place is as tight as any other, so no bound rules any
 * out; but there are only a few patterns, and each needs to be searched once. Two sites have the same pattern if the vectors to
 * their surroundings agree to within a step along every axis.
 */
final class NeighborPatterns {
    /** A step is this share of the size of the tightest set. What it hides is far below {@link BestSubset#SLACK}. */
    static final double STEP_SHARE = 0x1p-30;

    private static final int SAMPLE = 256;

    private final StoredSites places;
    private final KdTree tree;
    private final DistanceComparator comparator;
    private final double step;
    private final Supplier<ToDoubleFunction<double[]>> radii;

    /** For each site the number of its pattern, or -1 if it is in no tightest set. */
    private final int[] patternOf;

    /** For each pattern, the leftmost site that has it. */
    private int[] examples = {};

    private NeighborPatterns(
            KdTree tree, DistanceComparator comparator, double step, Supplier<ToDoubleFunction<double[]>> radii) {
        this.places = comparator.places();
        this.tree = tree;
        this.comparator = comparator;
        this.step = step;
        this.radii = radii;
        this.patternOf = new int[places.size()];
    }

    /**
     * Null unless the patterns repeat. Lengths are in the tree's scale.
     *
     * @param radii gives each thread a function from a site's place to the radius of its surroundings, which is negative if it is of no interest
     */
    static @Nullable NeighborPatterns of(
            KdTree tree,
            DistanceComparator comparator,
            double size,
            Supplier<ToDoubleFunction<double[]>> radii,
            Workers workers) {
        if (!(size > 0x1p-400 && size < 0x1p400)) {
            return null;
        }
        NeighborPatterns patterns = new NeighborPatterns(tree, comparator, STEP_SHARE * size, radii);
        return patterns.repeatInSample() && patterns.sort(workers) ? patterns : null;
    }

    /** Reads surroundings for one thread. */
    final class Reader {
        private final RangeQuery harvest = new RangeQuery(tree, comparator, 1);
        private final ToDoubleFunction<double[]> radius = radii.get();

        /** The sites around one, itself included, in an order that depends on its pattern alone. */
        int[] around(int site) {
            int dimension = places.dimension();
            double[] place = Arrays.copyOfRange(places.coordinates(), dimension * site, dimension * (site + 1));
            double reach = radius.applyAsDouble(place);
            int[] near = reach < 0 ? new int[0] : harvest.within(place, reach * reach);
            long[] order = new long[near.length];
            for (int i = 0; i < near.length; i++) {
                long hash = 0;
                for (int axis = 0; axis < dimension; axis++) {
                    hash = (hash + steps(near[i], site, axis)) * 0x9E3779B97F4A7C15L;
                    hash ^= hash >>> 29;
                }
                order[i] = hash << Integer.SIZE | near[i];
            }
            Arrays.sort(order);
            Arrays.setAll(near, i -> (int) order[i]);
            return near;
        }

        private IntKey key(int site) {
            int[] near = around(site);
            int dimension = places.dimension();
            int[] key = new int[2 * dimension * near.length];
            for (int at = 0; at < key.length; at += 2) {
                long steps = steps(near[at / 2 / dimension], site, at / 2 % dimension);
                key[at] = (int) steps;
                key[at + 1] = (int) (steps >> Integer.SIZE);
            }
            return new IntKey(key);
        }
    }

    private long steps(int other, int site, int axis) {
        return (long) Math.rint((places.coordinate(other, axis) - places.coordinate(site, axis)) / step);
    }

    private boolean repeatInSample() {
        Reader reader = new Reader();
        Set<IntKey> seen = new HashSet<>();
        int count = 0;
        for (int i = 0; i < SAMPLE; i++) {
            // The golden ratio keeps the sample off the rows of a grid.
            IntKey key = reader.key((int) (i * 0.6180339887498949 % 1 * patternOf.length));
            count += key.values().length > 0 ? 1 : 0;
            seen.add(key);
        }
        return patternOf.length > 2 * SAMPLE && 4 * seen.size() < 3 * count;
    }

    /** Returns false if there are too many patterns after all. */
    private boolean sort(Workers workers) {
        Map<IntKey, int[]> leftmost = new ConcurrentHashMap<>();
        int[][] shared = new int[patternOf.length][];
        workers.forRanges(patternOf.length, (from, to) -> {
            Reader reader = new Reader();
            for (int site = from; site < to && 4 * leftmost.size() <= patternOf.length; site++) {
                IntKey key = reader.key(site);
                shared[site] =
                        key.values().length == 0 ? new int[0] : leftmost.computeIfAbsent(key, unseen -> new int[] {-1});
            }
        });
        if (4 * leftmost.size() > patternOf.length) {
            return false;
        }
        // Patterns are numbered by their first sites, whichever thread met them.
        examples = new int[leftmost.size()];
        for (int site = 0, count = 0; site < patternOf.length; site++) {
            if (shared[site].length > 0 && shared[site][0] < 0) {
                examples[count] = site;
                shared[site][0] = count++;
            }
            int pattern = shared[site].length == 0 ? -1 : shared[site][0];
            patternOf[site] = pattern;
            if (pattern >= 0 && places.comparePlaces(site, examples[pattern]) < 0) {
                examples[pattern] = site;
            }
        }
        return true;
    }

    int count() {
        return examples.length;
    }

    int patternOf(int site) {
        return patternOf[site];
    }

    /** One site of each pattern. Nobody may change the array. */
    int[] examples() {
        return examples;
    }

    /** The examples and their surroundings, rising. Every tightest set has a near copy among these. */
    int[] sample() {
        Reader reader = new Reader();
        BitSet sites = new BitSet();
        for (int example : examples) {
            Arrays.stream(reader.around(example)).forEach(sites::set);
        }
        return sites.stream().toArray();
    }
}
