package org.chordale.internal.predicates;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.DoubleAccumulator;
import org.chordale.internal.number.BigFloats;
import org.chordale.internal.number.Filter;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The points of a triangulation: sites or, in a periodic box, images of them. An <em>image</em> is a site and a
 * <em>shift</em>, which says how many times the site is moved by each edge of the box. Its coordinates are seldom
 * doubles, so filters read rounded ones ({@link #places()}) and allow for their error ({@link #slack()}), and the exact
 * stages read the site and the shift.
 */
public final class PointSet {
    /** Entry i is the site of point i, not moved. There may be spare entries at the end. */
    private final StoredSites sites;

    private final @Nullable LatticeCell periods;
    private final int[] shifts;
    private final double[] places;
    private final int size;
    private final double slack;
    private final double quantum;
    private boolean scaled;

    private PointSet(
            StoredSites sites,
            @Nullable LatticeCell periods,
            int[] shifts,
            double[] places,
            int size,
            double slack,
            double quantum) {
        this.sites = sites;
        this.periods = periods;
        this.shifts = shifts;
        this.places = places;
        this.size = size;
        this.slack = slack;
        this.quantum = quantum;
    }

    /** The sites themselves, scaled by a power of two if they are huge or tiny, which changes no predicate. */
    public static PointSet of(StoredSites sites) {
        StoredSites scaled = sites.normalized();
        PointSet points =
                new PointSet(scaled, null, new int[0], scaled.coordinates(), sites.size(), 0, scaled.quantum());
        points.scaled = !scaled.equals(sites);
        return points;
    }

    /** An empty set, to which images of the given sites can be added. The box must be periodic along all its edges. */
    public static PointSet empty(StoredSites given, LatticeCell periods) {
        double quantum = Math.min(given.quantum(), periods.quantum());
        return new PointSet(given.select(new int[0]), periods, new int[0], new double[0], 0, 0, quantum);
    }

    /**
     * These points, followed by some images. The result takes over the spare entries, so nothing more may be added to
     * this set.
     *
     * @param picks the site of each image among the given ones
     * @param moves the shift of each
     * @param order the images in the order in which they are to follow
     */
    public PointSet plus(StoredSites given, int[] picks, int[] moves, int[] order, Workers workers) {
        LatticeCell box = Objects.requireNonNull(periods);
        int dimension = dimension();
        int total = Math.addExact(size, order.length);
        boolean fits = total <= sites.size();
        int capacity = fits ? sites.size() : Math.addExact(total, total / (size == 0 ? 64 : 4) + 256);
        StoredSites allSites = fits ? sites : sites.withCapacity(capacity);
        int[] allShifts = fits ? shifts : Arrays.copyOf(shifts, dimension * capacity);
        double[] allPlaces = fits ? places : Arrays.copyOf(places, dimension * capacity);
        DoubleAccumulator permanents = new DoubleAccumulator(Math::max, 0);
        workers.forRanges(order.length, (from, to) -> {
            double own = 0;
            for (int i = from; i < to; i++) {
                allSites.set(size + i, given, picks[order[i]]);
                System.arraycopy(moves, dimension * order[i], allShifts, dimension * (size + i), dimension);
                own = Math.max(own, box.shift(allSites.coordinates(), allShifts, size + i, allPlaces));
            }
            permanents.accumulate(own);
        });
        double largest = permanents.get();
        // A term takes 5 roundings: that of the edge, a product, and three sums. Multiples of the quantum that fit 52
        // bits take none.
        double error = largest < 0x1p52 * quantum ? 0 : 6 * Filter.U * largest;
        return new PointSet(allSites, box, allShifts, allPlaces, total, Math.max(slack, error), quantum);
    }

    @Nullable
    LatticeCell periods() {
        return periods;
    }

    /** Whether {@link #of} has scaled the sites. */
    public boolean isScaled() {
        return scaled;
    }

    public int size() {
        return size;
    }

    public int dimension() {
        return sites.dimension();
    }

    /** The site of each point, without its shift. */
    public StoredSites sites() {
        return sites;
    }

    /** For each point, its multiple of each edge; empty outside a periodic box. Nobody may change the array. */
    public int[] shifts() {
        return shifts;
    }

    /** The rounded coordinates of all points. Nobody may change the array. */
    public double[] places() {
        return places;
    }

    /** A bound on the error of every rounded coordinate. */
    public double slack() {
        return slack;
    }

    /** A power of two of which every true coordinate and radius is a multiple, as each weight is of its square. */
    double quantum() {
        return quantum;
    }

    /** The order in which the perturbation favors points: by row, then by shift, so every copy of a box agrees. */
    int compareRows(int a, int b) {
        int order = Integer.compare(sites.row(a), sites.row(b));
        for (int edge = 0; order == 0 && periods != null && edge < dimension(); edge++) {
            order = Integer.compare(shifts[dimension() * a + edge], shifts[dimension() * b + edge]);
        }
        return order;
    }

    FixedPoint newFixedPoint() {
        return new FixedPoint(sites, periods);
    }

    boolean haveSameShift(int a, int b) {
        int dimension = periods == null ? 0 : dimension();
        int differences = 0;
        for (int edge = 0; edge < dimension; edge++) {
            differences |= shifts[dimension * a + edge] ^ shifts[dimension * b + edge];
        }
        return differences == 0;
    }

    /** A coordinate of point a less that of point b. */
    int exactGap(BigFloats numbers, int a, int b, int axis) {
        if (haveSameShift(a, b)) {
            return sites.exactGap(numbers, a, b, axis);
        }
        numbers.add(sites.coordinate(a, axis), 1);
        numbers.add(-sites.coordinate(b, axis), 1);
        Objects.requireNonNull(periods).addShiftGap(numbers, shifts, dimension() * a, dimension() * b, axis);
        return numbers.sum();
    }

    int exactCoordinate(BigFloats numbers, int point, int axis) {
        numbers.add(sites.coordinate(point, axis), 1);
        for (int edge = 0; periods != null && edge < dimension(); edge++) {
            periods.addMultiple(numbers, shifts[dimension() * point + edge], edge, axis);
        }
        return numbers.sum();
    }
}
