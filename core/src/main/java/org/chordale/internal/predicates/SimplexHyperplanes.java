package org.chordale.internal.predicates;

import java.util.Arrays;
import org.chordale.internal.number.Cofactors;
import org.chordale.internal.number.Filter;
import org.chordale.internal.sites.StoredSites;

/**
 * The triage of the in-sphere test in any dimension. It keeps the hyperplane of each lifted simplex, so that testing a
 * site is one dot product. The hyperplanes are {@link Cofactors}, found for a batch of simplices at once, so that every
 * step is a loop over the batch which the compiler turns into vector instructions.
 */
public final class SimplexHyperplanes {
    private static final int BATCH = 256;

    private final DelaunayPredicates predicates;
    private final StoredSites sites;
    private final int rank;
    private final int width;

    /**
     * The doubles of a simplex: its cofactors, an error bound for those of the coordinates, one for that of the height,
     * and the site that serves as its origin.
     */
    private final int stride;

    private double[] planes = {};
    private final double tolerance;
    private final double[] row;
    private double heightPermanent;

    private final double[][] entries;
    private final double[][] minors;
    private final int[] targets = new int[BATCH];
    private final double[] signs = new double[BATCH];
    private int pending;

    public SimplexHyperplanes(DelaunayPredicates predicates) {
        this.predicates = predicates;
        this.sites = predicates.points().sites();
        this.rank = predicates.rank();
        this.width = rank + 1;
        this.stride = width + 3;
        this.row = new double[width];
        this.entries = new double[rank * width][BATCH];
        this.minors = new double[1 << width][BATCH];
        Arrays.fill(minors[0], 1);
        // A cofactor has rank! monomials, each at most the product of its columns' largest entries, which bounds its
        // permanent. The roundings are counted as in DelaunayPredicates.
        double monomials = 1;
        for (int i = 2; i <= rank; i++) {
            monomials *= i;
        }
        this.tolerance = monomials * Cofactors.tolerance(width, sites.dimension() + 6);
    }

    public int bytesPerSimplex() {
        return Double.BYTES * stride;
    }

    public void reserve(int simplices) {
        planes = Arrays.copyOf(planes, simplices * stride);
    }

    /** Notes a new simplex, whose hyperplane is ready after {@link #flush()}. The origin must be a finite corner. */
    public void add(int number, int[] corners, int offset, int originCorner) {
        int origin = corners[offset + originCorner];
        // The floors keep every product of bounds, and so its error, clear of underflow.
        double span = 0x1p-60;
        double height = 0x1p-120;
        boolean infinite = false;
        for (int i = 0, at = 0; i <= rank; i++) {
            if (i == originCorner) {
                continue;
            }
            infinite |= corners[offset + i] < 0;
            load(corners[offset + i], origin);
            for (int column = 0; column < rank; column++) {
                span = Math.max(span, Math.abs(row[column]));
                entries[at++][pending] = row[column];
            }
            height = Math.max(height, heightPermanent);
            entries[at++][pending] = row[rank];
        }
        double error = tolerance;
        for (int i = 1; i < rank; i++) {
            error *= span;
        }
        planes[number * stride + width] = infinite ? error : error * height;
        planes[number * stride + width + 1] = error * span;
        planes[number * stride + width + 2] = origin;
        // Moving the origin's row behind that of the tested site takes this many swaps.
        signs[pending] = (width - originCorner) % 2 == 0
                ? predicates.ranking().direction()
                : -predicates.ranking().direction();
        targets[pending++] = number * stride;
        if (pending == BATCH) {
            flush();
        }
    }

    /** Sets {@link #row} to a lifted site relative to another. The infinite vertex, a negative site, is straight up. */
    private void load(int site, int origin) {
        if (site < 0) {
            Arrays.fill(row, 0);
            row[rank] = predicates.ranking().direction();
            return;
        }
        double[] coordinates = sites.coordinates();
        int dimension = sites.dimension();
        double squared = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double gap = coordinates[dimension * site + axis] - coordinates[dimension * origin + axis];
            row[Math.min(axis, rank)] = gap;
            squared += gap * gap;
        }
        if (!sites.isOnParaboloid()) {
            loadWithOtherLifting(site, origin);
            return;
        }
        for (int column = 0; rank < dimension && column < rank; column++) {
            row[column] = sites.coordinate(site, predicates.span().axes()[column])
                    - sites.coordinate(origin, predicates.span().axes()[column]);
        }
        double weight = sites.weightGap(site, origin);
        row[rank] = squared - weight;
        heightPermanent = squared + Math.abs(weight) + Cofactors.LEAST_PERMANENT;
    }

    private void loadWithOtherLifting(int site, int origin) {
        for (int column = 0; column < rank; column++) {
            row[column] = sites.gap(site, origin, predicates.span().axes()[column]);
        }
        row[rank] = 0;
        heightPermanent = Cofactors.LEAST_PERMANENT;
        for (int axis = 0; axis < sites.dimension(); axis++) {
            double gap = sites.coordinate(site, axis) - sites.coordinate(origin, axis);
            row[rank] += sites.signature(axis) * gap * gap;
            heightPermanent += Math.abs(sites.signature(axis)) * gap * gap;
        }
    }

    public void flush() {
        for (int set : Cofactors.properSetsOf(width)) {
            int start = (Integer.bitCount(set) - 1) * width;
            Arrays.fill(minors[set], 0, pending, 0);
            for (int left = set; left != 0; left &= left - 1) {
                alternate(
                        minors[set],
                        entries[start + Integer.numberOfTrailingZeros(left)],
                        minors[set ^ Integer.lowestOneBit(left)],
                        pending);
            }
        }
        for (int column = 0; column < width; column++) {
            double[] cofactors = minors[minors.length - 1 - (1 << column)];
            double sign = (rank - column) % 2 == 0 ? 1 : -1;
            for (int i = 0; i < pending; i++) {
                planes[targets[i] + column] = sign * signs[i] * cofactors[i];
            }
        }
        pending = 0;
    }

    private static void alternate(double[] sums, double[] a, double[] b, int count) {
        for (int i = 0; i < count; i++) {
            sums[i] = a[i] * b[i] - sums[i];
        }
    }

    /** 1 if a site surely conflicts with a simplex, -1 if it surely does not, and else {@link Filter#UNSURE}. */
    public int triageConflict(int number, int site) {
        int at = number * stride;
        load(site, (int) planes[at + width + 2]);
        double value = row[rank] * planes[at + rank];
        double span = 0;
        for (int column = 0; column < rank; column++) {
            value += row[column] * planes[at + column];
            span += Math.abs(row[column]);
        }
        double error = span * planes[at + width] + heightPermanent * planes[at + width + 1] + Filter.UNDERFLOW;
        // A minor can overflow before its bound does.
        return Double.isFinite(value) ? Filter.sign(value, error) : Filter.UNSURE;
    }
}
