package org.chordale.search;

import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chordale.Metric;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.index.DistanceComparator;
import org.chordale.internal.index.KNearestHeap;
import org.chordale.internal.index.KdTree;
import org.chordale.internal.index.RangeQuery;
import org.chordale.internal.query.PowerFunctions;
import org.chordale.internal.query.RpoTree;
import org.chordale.internal.sites.HilbertOrder;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nearest sites of a point, in any dimension and on the sphere. Answers are exact, and a tie goes to the
 * lower row. An index is immutable, and safe to share between threads.
 *
 * <pre>{@code
 * NearestIndex index = NearestIndex.of(sites);
 * int site = index.nearest(point);
 * int[] ten = index.nearest(point, 10);
 * }</pre>
 *
 * <p>A query costs what its {@link Kind} says, for each point. Every query throws {@link IllegalArgumentException}
 * unless its point has one finite coordinate for each axis, in range on the sphere, and its k is from 1 to the number
 * of sites.
 */
public final class NearestIndex {
    private static final int POINTS_IN_TASK = 1024;

    /** Above this, a curve through space keeps no neighbors together. */
    private static final int MOST_SORTED_DIMENSIONS = 12;

    /** How the sites are indexed. */
    public enum Kind {
        /** A k-d tree: small, quick to build, and about O(log n + k log k) for a query, but O(n) at worst. */
        TREE,
        /**
         * Clarkson's RPO tree, for the nearest site and its ties in flat space with the Euclidean or the power metric.
         * A query takes O(log n) wherever it lies, but the index is hundreds of times larger. Other queries go to a k-d tree.
         */
        RPO
    }

    private final Sites sites;
    private final DistanceComparator comparator;
    private final Lazy<KdTree> tree;
    private final Workers workers;
    private final @Nullable Function<double[], int[]> rpoNearest;
    private final @Nullable Function<double[], int[]> rpoTies;

    private NearestIndex(Builder builder, Metric metric) {
        DistanceComparator chosen = Arguments.distances(builder.sites, metric);
        this.sites = builder.sites;
        this.comparator = chosen;
        this.workers = builder.workers;
        this.tree = new Lazy<>(() -> new KdTree(chosen));
        if (builder.kind == Kind.TREE || sites.size() == 0) {
            this.rpoNearest = null;
            this.rpoTies = null;
            tree.get();
            return;
        }
        PowerFunctions forms = PowerFunctions.ofPowers(Arguments.stored(sites, metric == Metric.POWER), 1);
        RpoTree rpo = RpoBudget.build(forms, builder.seed, builder.budget, workers, "the RPO tree of " + sites);
        this.rpoNearest = point -> rpo.first(forms.at(point), false);
        this.rpoTies = point -> rpo.first(forms.at(point), true);
    }

    /**
     * A k-d tree, with the power metric if the sites are weighted, in O(n log n) time.
     *
     * @throws IllegalArgumentException in the two-sided plane
     */
    public static NearestIndex of(Sites sites) {
        return builder(sites).build();
    }

    /** Starts the index that {@link #of} builds, in constant time. */
    public static Builder builder(Sites sites) {
        return new Builder(Objects.requireNonNull(sites, "sites"));
    }

    /** The sites that the index was built from, in constant time. */
    public Sites sites() {
        return sites;
    }

    /** The nearest site. */
    public int nearest(double[] point) {
        return nearest(point, 1)[0];
    }

    /** The k nearest sites, the nearest first. */
    public int[] nearest(double[] point, int k) {
        return find(point, k, 1);
    }

    /** The k nearest sites, followed by all others that are exactly as near as the last of them. */
    public int[] nearestWithTies(double[] point, int k) {
        return k == 1 && rpoTies != null ? rpoTies.apply(Arguments.point(point, sites)) : withTies(point, k, 1);
    }

    /** The farthest site. */
    public int farthest(double[] point) {
        return farthest(point, 1)[0];
    }

    /** The k farthest sites, the farthest first. */
    public int[] farthest(double[] point, int k) {
        return find(point, k, -1);
    }

    /** The k farthest sites, followed by all others that are exactly as far as the last of them. */
    public int[] farthestWithTies(double[] point, int k) {
        return withTies(point, k, -1);
    }

    /**
     * The k nearest sites of many points: those of point i start at {@code k * i}. The points are taken in a spatial
     * order and on all threads, which is several times faster than one by one.
     *
     * @param points a flat array, as {@link Sites#of} takes it
     * @throws IllegalArgumentException also if the last point is incomplete, or the answers would not fit an array
     */
    public int[] nearestOfEach(double[] points, int k) {
        return findEach(points, k, 1);
    }

    /** The k farthest sites of many points, as {@link #nearestOfEach} lays them out. */
    public int[] farthestOfEach(double[] points, int k) {
        return findEach(points, k, -1);
    }

    /**
     * The metric's value between a point and a site, rounded, in constant time. On the sphere it is in metres, or with
     * weights it is 2R²(1 - cos d / cos r) in square metres, which close by is d² - r².
     *
     * @throws IndexOutOfBoundsException if there is no such site
     */
    public double distance(double[] point, int site) {
        return comparator.distance(Objects.checkIndex(site, sites.size()), Arguments.point(point, sites));
    }

    private int[] find(double[] point, int k, int sign) {
        int[] rows = new int[Arguments.count(k, sites)];
        finder(k, sign).find(Arguments.point(point, sites), rows, 0);
        return rows;
    }

    private int[] withTies(double[] point, int k, int sign) {
        return new RangeQuery(tree.get(), comparator, sign).withTies(point, find(point, k, sign));
    }

    @FunctionalInterface
    private interface Finder {
        void find(double[] point, int[] rows, int offset);
    }

    private Finder finder(int k, int sign) {
        Function<double[], int[]> rpo = k == 1 && sign > 0 ? rpoNearest : null;
        return rpo != null
                ? (point, rows, offset) -> rows[offset] = rpo.apply(point)[0]
                : new KNearestHeap(tree.get(), comparator, sign, k)::find;
    }

    private int[] findEach(double[] points, int k, int sign) {
        int dimension = sites.dimension();
        int count = points.length / dimension;
        if (points.length % dimension != 0 || (long) count * Arguments.count(k, sites) > Integer.MAX_VALUE - 8) {
            throw new IllegalArgumentException(points.length + " coordinates must make whole points of dimension "
                    + dimension + ", and under 2^31 answers");
        }
        double[] checked = new double[dimension];
        for (int at = 0; at < points.length; at += dimension) {
            System.arraycopy(points, at, checked, 0, dimension);
            Arguments.point(checked, sites);
        }
        int[] order = dimension <= MOST_SORTED_DIMENSIONS
                ? HilbertOrder.of(dimension, points)
                : IntStream.range(0, count).toArray();
        int[] rows = new int[count * k];
        workers.forEachWithState((count + POINTS_IN_TASK - 1) / POINTS_IN_TASK, () -> {
            Finder finder = finder(k, sign);
            return task -> findRun(finder, points, order, task * POINTS_IN_TASK, k, rows);
        });
        return rows;
    }

    /** Points are fetched, and answers stored, in loops so short that their cache misses overlap. */
    private void findRun(Finder finder, double[] points, int[] order, int first, int k, int[] rows) {
        int dimension = sites.dimension();
        int count = Math.min(POINTS_IN_TASK, order.length - first);
        double[] run = new double[count * dimension];
        for (int i = 0; i < count; i++) {
            for (int axis = 0; axis < dimension; axis++) {
                run[dimension * i + axis] = points[dimension * order[first + i] + axis];
            }
        }
        double[] point = new double[dimension];
        int[] answers = new int[count * k];
        for (int i = 0; i < count; i++) {
            System.arraycopy(run, dimension * i, point, 0, dimension);
            finder.find(point, answers, k * i);
        }
        for (int i = 0; i < count; i++) {
            System.arraycopy(answers, k * i, rows, k * order[first + i], k);
        }
    }

    /**
     * The choices for a {@link NearestIndex}. Each takes constant time. A builder may be used again, but not by two
     * threads at once.
     */
    public static final class Builder {
        private final Sites sites;
        private @Nullable Metric metric;
        private Kind kind = Kind.TREE;
        private long seed;
        private long budget = RpoBudget.USUAL;
        private Workers workers = new Workers(Runtime.getRuntime().availableProcessors());

        private Builder(Sites sites) {
            this.sites = sites;
        }

        /** The metric, in place of the default. Sites without weights all weigh the same. */
        public Builder metric(Metric chosen) {
            metric = Objects.requireNonNull(chosen, "metric");
            return this;
        }

        /** The kind of index, in place of the k-d tree. The answers are the same. */
        public Builder kind(Kind chosen) {
            kind = Objects.requireNonNull(chosen, "kind");
            return this;
        }

        /** The seed of an RPO tree's samples, in place of 0. It changes the tree, and no answer. */
        public Builder seed(long chosen) {
            seed = chosen;
            return this;
        }

        /** The most bytes that an RPO tree may take, in place of 1 GiB. */
        public Builder memoryBudget(long bytes) {
            budget = bytes;
            return this;
        }

        /**
         * The most threads for batches, and for building an RPO tree, in place of all cores.
         *
         * @throws IllegalArgumentException if that is below 1
         */
        public Builder threads(int count) {
            workers = Arguments.workers(count);
            return this;
        }

        /**
         * Builds the index: a k-d tree in O(n log n) time, and an RPO tree in about a thousand times that in the plane,
         * and far more above.
         *
         * @throws IllegalArgumentException in the two-sided plane, or if the sites do not suit the metric or the kind
         * @throws org.chordale.TooLargeException as soon as an RPO tree is heading beyond its budget
         */
        public NearestIndex build() {
            Metric chosen = Arguments.metric(sites, metric);
            if (sites.space() == Space.TWO_SIDED) {
                throw new IllegalArgumentException("the two-sided plane has no index; locate the point in its diagram");
            }
            if (kind == Kind.RPO) {
                Arguments.requireFlat(sites, "an RPO tree");
                if (chosen.isCurved()) {
                    throw new IllegalArgumentException("an RPO tree takes the Euclidean and the power metric only");
                }
            }
            return new NearestIndex(this, chosen);
        }
    }
}
