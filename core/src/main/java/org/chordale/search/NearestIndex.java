package org.chordale.search;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Metric;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.index.DistanceComparator;
import org.chordale.internal.index.KNearestHeap;
import org.chordale.internal.index.KdTree;
import org.chordale.internal.index.RangeQuery;
import org.chordale.internal.periodic.PeriodicIndex;
import org.chordale.internal.query.PowerFunctions;
import org.chordale.internal.query.RpoTree;
import org.chordale.internal.segment.FeatureIndex;
import org.chordale.internal.sites.HilbertOrder;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nearest or the farthest sites of a point, in any dimension and on the sphere. Answers are exact, and a tie
 * goes to the site with the lower number. An index is immutable, and safe to share between threads.
 *
 * <pre>{@code
 * NearestIndex index = NearestIndex.of(sites);
 * int site = index.nearest(point);
 * int[] ten = index.nearest(point, 10);
 * }</pre>
 *
 * <p>Among {@linkplain Sites#ofShapes lines and polygons} it finds only the nearest, with an R-tree and in the open
 * plane.
 *
 * <p>The time for each point depends on the {@link Kind} of index. Every query throws {@link IllegalArgumentException}
 * if its point lacks a finite coordinate for some axis or has too many, if those are out of range on the sphere, or if
 * k is not from 1 to the number of sites. In a {@linkplain Builder#periodic periodic box} k may be larger.
 */
public final class NearestIndex {
    private static final int POINTS_IN_TASK = 1024;

    /** In more dimensions, sorting points along a Hilbert curve no longer keeps near ones together. */
    private static final int MOST_SORTED_DIMENSIONS = 12;

    /** How the sites are indexed. */
    public enum Kind {
        /** A k-d tree: small, quick to build, and about O(log n + k log k) for a query, but O(n) at worst. */
        TREE,
        /**
         * Clarkson's RPO tree. It finds the nearest site and its ties in O(log n) time wherever the point lies, but is
         * hundreds of times larger than a k-d tree. It needs flat space, and the Euclidean or the power metric. All
         * other queries are answered by a k-d tree.
         */
        RPO
    }

    private final Sites sites;
    private final Lazy<DistanceComparator> comparator;
    private final Lazy<KdTree> tree;
    private final Workers workers;
    private final @Nullable RpoTree rpo;
    private final @Nullable PeriodicIndex images;
    private final @Nullable FeatureIndex shapes;
    private final Metric metric;

    private NearestIndex(Builder builder, Metric metric) {
        Sites given = builder.sites;
        Lazy<DistanceComparator> chosen = new Lazy<>(() -> Arguments.distances(given, metric));
        this.sites = given;
        this.comparator = chosen;
        this.workers = builder.workers;
        this.tree = new Lazy<>(() -> new KdTree(chosen.get()));
        this.shapes = given.hasShapes()
                ? new FeatureIndex(
                        IntStream.range(0, given.size())
                                .mapToObj(site -> Arguments.feature(given.shape(site)))
                                .toList(),
                        workers)
                : null;
        this.metric = metric;
        LatticeCell periods = builder.box == null ? null : Arguments.periods(builder.box, sites);
        this.images = periods == null || sites.size() == 0
                ? null
                : new PeriodicIndex(Arguments.stored(sites, metric == Metric.POWER), periods);
        if (builder.kind == Kind.TREE || sites.size() == 0 || images != null) {
            this.rpo = null;
            if (images == null && shapes == null) {
                tree.get();
            }
            return;
        }
        PowerFunctions functions = PowerFunctions.ofPowers(Arguments.stored(sites, metric == Metric.POWER), 1);
        this.rpo = RpoBudget.build(functions, builder.seed, builder.budget, workers, "the RPO tree of " + sites);
    }

    /**
     * Builds a k-d tree in O(n log n) time, with the power metric if the sites have weights.
     *
     * @throws IllegalArgumentException if the sites are in the two-sided plane
     */
    public static NearestIndex of(Sites sites) {
        return builder(sites).build();
    }

    /** Starts a builder whose defaults are those of {@link #of}, in constant time. */
    public static Builder builder(Sites sites) {
        return new Builder(Objects.requireNonNull(sites, "sites"));
    }

    /** The sites that the index was built from, in constant time. */
    public Sites sites() {
        return sites;
    }

    /** The most threads that a query of many points uses, in constant time. */
    public int threads() {
        return workers.threads();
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
        return k == 1 && rpo != null ? rpo.nearest(Arguments.point(point, sites), true) : withTies(point, k, 1);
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
     * The k nearest sites of each of many points, in one array: those of point i start at {@code k * i}. This uses all
     * threads and takes the points in a spatial order, which is several times faster than asking one by one.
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
     * The distance from a point to a site in the index's metric, rounded, in constant time. On the sphere it is in
     * metres. With weights there, it is 2R²(1 - cos d / cos r) in square metres, where R is the sphere's radius, and
     * the distance d and the site's radius r are angles. Near the site that is about the power of the plane. In a
     * periodic box it is that of the site's nearest image.
     *
     * @throws IndexOutOfBoundsException if there is no such site
     */
    public double distance(double[] point, int site) {
        if (images != null) {
            return distances(point, new int[] {site})[0];
        }
        Objects.checkIndex(site, sites.size());
        return shapes != null
                ? shapes.distance(Arguments.point(point, sites), site)
                : comparator.get().distance(site, Arguments.point(point, sites));
    }

    /**
     * The place on a site that is nearest to a point, rounded. Inside a polygon that is the point itself, and for a
     * site that is a point it is that, whatever the box.
     *
     * @throws IndexOutOfBoundsException if there is no such site
     */
    public double[] nearestPlace(double[] point, int site) {
        return shapes != null
                ? shapes.nearestPoint(Arguments.point(point, sites), Objects.checkIndex(site, sites.size()))
                : sites.point(site);
    }

    /**
     * The {@link #distance} of each site in the answer to a query. In a periodic box, a site that is listed several
     * times stands for its nearest images in turn.
     *
     * @throws IndexOutOfBoundsException if there is no such site
     */
    public double[] distances(double[] point, int[] answer) {
        double[] distances = new double[answer.length];
        if (images == null) {
            Arrays.setAll(distances, rank -> distance(point, answer[rank]));
            return distances;
        }
        // Sorting brings the ranks of each site together.
        long[] ranks = new long[answer.length];
        Arrays.setAll(ranks, rank -> (long) Objects.checkIndex(answer[rank], sites.size()) << Integer.SIZE | rank);
        Arrays.sort(ranks);
        for (int from = 0, to = 0; from < ranks.length; from = to) {
            int site = answer[(int) ranks[from]];
            while (to < ranks.length && answer[(int) ranks[to]] == site) {
                to++;
            }
            double[] squares = images.squaredDistances(Arguments.point(point, sites), site, to - from);
            for (int i = 0; i < squares.length; i++) {
                distances[(int) ranks[from + i]] =
                        metric == Metric.POWER ? squares[i] - images.weight(site) : Math.sqrt(squares[i]);
            }
        }
        return distances;
    }

    private int count(int k, int sign) {
        if (sign < 0) {
            Arguments.requirePoints(sites, "a query for the farthest");
        }
        if (images != null && sign < 0) {
            throw new IllegalArgumentException("in a periodic box no site is farthest");
        }
        return images != null && k > 0 ? k : Arguments.count(k, sites);
    }

    private int[] find(double[] point, int k, int sign) {
        int[] rows = new int[count(k, sign)];
        finder(k, sign).find(Arguments.point(point, sites), rows, 0);
        return rows;
    }

    private int[] withTies(double[] point, int k, int sign) {
        if (shapes != null) {
            return shapes.nearestWithTies(Arguments.point(point, sites), count(k, sign));
        }
        if (images != null) {
            return images.search(count(k, sign)).findWithTies(Arguments.point(point, sites));
        }
        return new RangeQuery(tree.get(), sign).withTies(point, find(point, k, sign));
    }

    @FunctionalInterface
    private interface Finder {
        void find(double[] point, int[] rows, int offset);
    }

    private Finder finder(int k, int sign) {
        if (images != null) {
            return images.search(k)::find;
        }
        FeatureIndex features = shapes;
        if (features != null) {
            return (point, rows, offset) -> System.arraycopy(features.nearestWithTies(point, k), 0, rows, offset, k);
        }
        RpoTree usable = k == 1 && sign > 0 ? rpo : null;
        return usable != null
                ? (point, rows, offset) -> rows[offset] = usable.nearest(point, false)[0]
                : new KNearestHeap(tree.get(), sign, k)::find;
    }

    private int[] findEach(double[] points, int k, int sign) {
        int dimension = sites.dimension();
        int count = points.length / dimension;
        Arguments.points(points, sites);
        if ((long) count * count(k, sign) > Integer.MAX_VALUE - 8) {
            throw new IllegalArgumentException(k + " answers for each of " + count + " points are more than 2^31");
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

    /** Answers one task's points. They are gathered and scattered in short loops, whose cache misses overlap. */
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
        private @Nullable Box box;
        private Kind kind = Kind.TREE;
        private long seed;
        private long budget = RpoBudget.DEFAULT_BYTES;
        private Workers workers = new Workers(Runtime.getRuntime().availableProcessors());

        private Builder(Sites sites) {
            this.sites = sites;
        }

        /** Sets the metric. The default is the power metric if the sites have weights, and else the Euclidean one. */
        public Builder metric(Metric chosen) {
            metric = Objects.requireNonNull(chosen, "metric");
            return this;
        }

        /**
         * Makes the sites repeat along the periodic axes of a box, in up to three dimensions. Its walls play no part.
         * Every image of a site is then an answer of its own, so a site may be listed several times, and no site is
         * farthest. A k-d tree answers, and the metric must be the Euclidean or the power metric.
         */
        public Builder periodic(Box periods) {
            box = Objects.requireNonNull(periods, "periods");
            return this;
        }

        /** Sets the kind of index. The default is a k-d tree. The answers are the same for either kind. */
        public Builder kind(Kind chosen) {
            kind = Objects.requireNonNull(chosen, "kind");
            return this;
        }

        /** Sets the seed of an RPO tree's random samples. The default is 0. It changes the tree, but no answer. */
        public Builder seed(long chosen) {
            seed = chosen;
            return this;
        }

        /** Sets the most bytes that an RPO tree may take. The default is 1 GiB. */
        public Builder memoryBudget(long bytes) {
            budget = bytes;
            return this;
        }

        /**
         * Sets the most threads for queries of many points, and for building an RPO tree. The default is all cores.
         *
         * @throws IllegalArgumentException if the count is below 1
         */
        public Builder threads(int count) {
            workers = Arguments.workers(count);
            return this;
        }

        /**
         * Builds the index. A k-d tree takes O(n log n) time. An RPO tree takes about a thousand times as long in the
         * plane, and far longer in higher dimensions.
         *
         * @throws IllegalArgumentException in the two-sided plane, or if the sites do not suit the metric, the kind or
         *     the box
         * @throws org.chordale.TooLargeException as soon as an RPO tree is predicted to exceed its memory budget
         */
        public NearestIndex build() {
            Metric chosen = Arguments.metric(sites, metric);
            if (sites.space() == Space.TWO_SIDED) {
                throw new IllegalArgumentException("the two-sided plane has no index; locate the point in its diagram");
            }
            if (box != null && box.isPeriodic() && chosen.isCurved()) {
                throw new IllegalArgumentException("a periodic box takes the Euclidean and the power metric only");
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
