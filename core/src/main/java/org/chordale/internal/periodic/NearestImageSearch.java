package org.chordale.internal.periodic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import org.chordale.internal.index.KNearestHeap;
import org.chordale.internal.number.Exact;
import org.chordale.internal.number.Filter;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The search of a {@link PeriodicIndex}. It visits the shifts of the point in the order of a lower bound on the distance
 * to any place, and collects the images whose rounded power may be among the first k. Those are then sorted exactly, and
 * a tie goes to the lower row. One thread's scratch space.
 */
public final class NearestImageSearch {
    static final int ALL_SITES = -1;

    /** Makes a lower bound of a squared distance that was computed in a {@link LatticeFrame}. */
    private static final double SHRINK = 1 - 0x1p-44;

    /** A site with its rounded power at the point, once that is moved by a shift to the site's place. */
    private record RankedImage(int site, int[] shift, double power) {}

    /** A shift to visit. It leads on to those that go further along {@code edge}, or along a later one. */
    private record PendingShift(int[] shift, int edge, int step, double least) {}

    private final PeriodicIndex index;
    private final LatticeFrame frame;
    private final int k;
    private final int only;
    private final double[] bounds;
    private final double heaviest;
    private final List<RankedImage> found = new ArrayList<>();
    private final Queue<PendingShift> pending = new PriorityQueue<>(Comparator.comparingDouble(PendingShift::least));
    private final double[] coordinates;
    private @Nullable KNearestHeap heap;
    private double[] point = {};
    private double slack;

    /** No image with a rounded power above this is among the first k, or ties with the last of them. */
    private double limit;

    /** {@code only} is the one site whose images count, or {@link #ALL_SITES}. */
    NearestImageSearch(PeriodicIndex index, int k, int only) {
        this.index = index;
        this.frame = index.frame;
        this.k = k;
        this.only = only;
        this.coordinates = new double[frame.dimension];
        this.heaviest = only == ALL_SITES ? index.heaviest : index.weight(only);
        this.bounds = only == ALL_SITES
                ? index.bounds
                : Vectors.of(2 * frame.dimension, i -> frame.coordinate(i % frame.dimension, index.places.point(only)));
    }

    /** Writes the rows of the k first images at a point, in the order of their rank. */
    public void find(double[] query, int[] rows, int offset) {
        run(query);
        for (int rank = 0; rank < k; rank++) {
            rows[offset + rank] = found.get(rank).site();
        }
    }

    /** The rows of the k first images, and of all that tie with the last. */
    public int[] findWithTies(double[] query) {
        run(query);
        return IntStream.range(0, found.size())
                .filter(rank -> rank < k || compare(found.get(rank), found.get(k - 1)) == 0)
                .map(rank -> found.get(rank).site())
                .toArray();
    }

    /** For sites with radii, whether a point is in the closed ball of some image. */
    public boolean isCovered(double[] query) {
        run(query);
        RankedImage first = found.get(0);
        return squaredDistance(first)
                        .minus(Exact.of(index.sites.parameter(first.site())).squared())
                        .signum()
                <= 0;
    }

    double[] squaredDistances(double[] query) {
        run(query);
        return Vectors.of(
                k, rank -> frame.roundedSquaredDistance(index.sites.point(only), point, shiftOf(found.get(rank))));
    }

    private void run(double[] query) {
        point = query;
        found.clear();
        limit = Double.POSITIVE_INFINITY;
        int[] start = new int[frame.rank];
        for (int i = 0; i < frame.dimension; i++) {
            coordinates[i] = frame.coordinate(i, point);
            if (i < frame.rank) {
                double periods = Math.rint((bounds[i] + bounds[frame.dimension + i]) / 2 - coordinates[i]);
                LatticeReduction.requireFew(periods);
                start[i] = (int) periods;
            } else if (!(gap(i, 0) < LatticeFrame.FARTHEST * frame.width(0))) {
                throw new IllegalArgumentException(Arrays.toString(point) + " is too many periods from the sites");
            }
        }
        slack = index.slack + frame.slack(point, start);
        pending.clear();
        pending.add(new PendingShift(start, -1, 0, Double.NEGATIVE_INFINITY));
        for (PendingShift next; (next = pending.poll()) != null && next.least() <= limit; ) {
            visit(next.shift());
            if (next.step() != 0) {
                offer(next.shift(), next.edge(), next.step());
            }
            for (int edge = next.edge() + 1; edge < frame.rank; edge++) {
                offer(next.shift(), edge, 1);
                offer(next.shift(), edge, -1);
            }
        }
        found.sort(((Comparator<RankedImage>) this::compare).thenComparingInt(RankedImage::site));
    }

    /** How far the moved point is outside the bounds of the places, at least, going by one coordinate. */
    private double gap(int i, int periods) {
        double coordinate = coordinates[i] + periods;
        return Math.max(0, Math.max(bounds[i] - coordinate, coordinate - bounds[frame.dimension + i])) * frame.width(i);
    }

    private void offer(int[] from, int edge, int step) {
        double along = 0;
        double across = 0;
        for (int i = 0; i < frame.dimension; i++) {
            double gap = Math.max(0, gap(i, i < frame.rank ? from[i] + (i == edge ? step : 0) : 0) - 2 * slack);
            along = i < frame.rank ? Math.max(along, gap) : along;
            across += i < frame.rank ? 0 : gap * gap;
        }
        double least = SHRINK * (along * along + across) - heaviest;
        if (least <= limit) {
            int[] shift = from.clone();
            shift[edge] += step;
            pending.add(new PendingShift(shift, edge, step, least));
        }
    }

    /** Asks the tree for more and more sites, until the last is beyond the limit. */
    private void visit(int[] shift) {
        slack = Math.max(slack, index.slack + frame.slack(point, shift));
        double[] place = frame.moved(point, shift, 0);
        int all = only == ALL_SITES ? index.sites.size() : 1;
        for (int taken = 0, wanted = (int) Math.min(k + 1L, all);
                taken < all;
                wanted = (int) Math.min(2L * wanted, all)) {
            int[] rows = only == ALL_SITES ? nearestPlaces(place, wanted, taken == 0) : new int[] {only};
            double power = 0;
            for (; taken < wanted; taken++) {
                power = index.places.squaredDistance(rows[taken], place) - index.weight(rows[taken]);
                if (!Double.isFinite(power)) {
                    throw new IllegalArgumentException("the sites are too far apart, or too heavy, for a periodic box");
                } else if (power <= limit) {
                    found.add(new RankedImage(rows[taken], shift, power));
                }
            }
            lowerLimit();
            if (power > limit) {
                return;
            }
        }
    }

    private int[] nearestPlaces(double[] place, int count, boolean isFirstTry) {
        if (heap == null) {
            heap = new KNearestHeap(index.tree, 1, count);
        }
        int[] rows = new int[count];
        (isFirstTry ? heap : new KNearestHeap(index.tree, 1, count)).find(place, rows, 0);
        return rows;
    }

    /** The k-th power may be too low by its error, that of a rival too high, and one more error covers the tree's order. */
    private void lowerLimit() {
        if (found.size() >= k) {
            found.sort(Comparator.comparingDouble(RankedImage::power));
            double last = found.get(k - 1).power();
            limit = last + 4 * error(last);
            while (found.get(found.size() - 1).power() > limit) {
                found.remove(found.size() - 1);
            }
        }
    }

    /**
     * A bound on the error of a rounded power. If the distance d is off by the slack s, its square is off by 2ds + s², and
     * the square and the weight have at most 8 roundings of their own.
     */
    private double error(double power) {
        double permanent = Math.abs(power) + 2 * index.largestWeight;
        return 2 * slack * (Math.sqrt(permanent) + 4 * slack) + 8 * Filter.U * permanent + Filter.UNDERFLOW;
    }

    private int compare(RankedImage a, RankedImage b) {
        return Math.abs(a.power() - b.power()) > error(a.power()) + error(b.power())
                ? Double.compare(a.power(), b.power())
                : squaredDistance(a)
                        .minus(squaredDistance(b))
                        .minus(index.sites.exactWeightGap(a.site(), b.site()))
                        .signum();
    }

    private Exact squaredDistance(RankedImage image) {
        return frame.squaredDistance(index.sites.point(image.site()), point, shiftOf(image));
    }

    /** The shift that takes the point to the site itself, rather than to its place. */
    private int[] shiftOf(RankedImage image) {
        return IntArrays.of(frame.rank, i -> image.shift()[i] - index.shifts[frame.rank * image.site() + i]);
    }
}
