package org.chordale.internal.exact;

import org.jspecify.annotations.Nullable;

/**
 * The stage between doubles and {@link BigFloats}, for sites that are near each other. Their differences are then mostly integers of 56
 * bits in a common unit, and a determinant is a fixed number of products of longs. That is exact, and ten times as quick. It settles
 * nearly all ties of a crystal. One thread's scratch space.
 *
 * <p>A <em>row</em> is five longs of an array: x, y, z, and the upper and the lower digit of a height. Digits are in base 2^56. No x, y or
 * z may exceed 2^56, no upper digit 2^58, and no lower digit 2^57. Then a minor of x and y is below 2^113, one of x, y and z below
 * 2^171, and each digit of the determinant gathers less than 2^63.
 */
final class FixedPoint {
    static final int ROW = 5;

    private static final int BITS = 56;
    private static final long MASK = (1L << BITS) - 1;

    private final StoredSites sites;
    private final @Nullable Frame periods;
    private final int dimension;

    /** The unit of length is two to this power. */
    private int unit;

    private int origin;
    private final long[] originPlace = new long[3];
    private boolean isOriginExact;

    /** Whether all that was converted since this was last set is a whole number of units. */
    private boolean exact;

    /** The digits of a sum, from the lowest up. */
    private long sum0;

    private long sum1;
    private long sum2;
    private long sum3;
    private long sum4;

    FixedPoint(StoredSites sites, @Nullable Frame periods) {
        this.sites = sites;
        this.periods = periods;
        this.dimension = sites.dimension();
    }

    /** Starts a frame at a site, for differences of coordinates up to a size. */
    void start(int site, double size) {
        unit = Math.getExponent(size) + 1 - BITS;
        origin = site;
        exact = Math.abs(unit) < 400 && dimension <= 3 && !sites.isCurved();
        for (int axis = 0; axis < dimension && exact; axis++) {
            originPlace[axis] = toUnits(sites.coordinates[dimension * site + axis]);
        }
        isOriginExact = exact;
    }

    /** A length in units, modulo 2^64. A difference of two of those is right whenever the true one fits. */
    private long toUnits(double value) {
        long bits = Double.doubleToRawLongBits(value);
        int shift = ((int) (bits >>> 52) & 0x7ff) - 1075 - unit;
        long significand = (bits & ((1L << 52) - 1)) | 1L << 52;
        long signed = (significand ^ (bits >> 63)) - (bits >> 63);
        if (shift >= 0) {
            return shift < Long.SIZE ? signed << shift : 0;
        }
        exact &= value == 0 || Long.numberOfTrailingZeros(significand) >= -shift;
        return value == 0 ? 0 : signed >> -shift;
    }

    /**
     * Writes the row of a site in the frame, and returns whether that is exact. In a periodic box, its shift and the origin's stand at
     * two offsets of an array.
     */
    boolean lift(int site, int[] shifts, int own, int ofOrigin, long[] rows, int at) {
        if (!isOriginExact) {
            return false;
        }
        exact = true;
        double[] coordinates = sites.coordinates;
        rows[at] = toUnits(coordinates[dimension * site]) - originPlace[0];
        rows[at + 1] = dimension > 1 ? toUnits(coordinates[dimension * site + 1]) - originPlace[1] : 0;
        rows[at + 2] = dimension > 2 ? toUnits(coordinates[dimension * site + 2]) - originPlace[2] : 0;
        Frame frame = periods;
        for (int edge = 0; frame != null && edge < dimension; edge++) {
            if (shifts[own + edge] != shifts[ofOrigin + edge]) {
                addEdge(frame, edge, (long) shifts[own + edge] - shifts[ofOrigin + edge], rows, at);
            }
        }
        long x = rows[at];
        long y = rows[at + 1];
        long z = rows[at + 2];
        rows[at + 3] = high(x, x) + high(y, y) + high(z, z);
        rows[at + 4] = low(x, x) + low(y, y) + low(z, z);
        if (sites.parameter(site) != sites.parameter(origin)) {
            addWeight(origin, 1, rows, at);
            addWeight(site, -1, rows, at);
        }
        rows[at + 3] += rows[at + 4] >> BITS;
        rows[at + 4] &= MASK;
        return exact;
    }

    private void addEdge(Frame frame, int edge, long times, long[] rows, int at) {
        for (int axis = 0; axis < dimension; axis++) {
            Wide length = frame.wideEdge(edge, axis);
            rows[at + axis] += times * (toUnits(length.high()) + toUnits(length.low()));
        }
    }

    /** Each of two weights may be up to 2^110, which keeps a height below 2^114 with its three squares. */
    private void addWeight(int site, int sign, long[] rows, int at) {
        double parameter = sites.parameter(site);
        if (sites.hasRadii()) {
            exact &= Math.getExponent(parameter) - unit < BITS - 1;
            long radius = toUnits(parameter);
            rows[at + 3] += sign * high(radius, radius);
            rows[at + 4] += sign * low(radius, radius);
        } else if (parameter != 0) {
            exact &= Math.getExponent(parameter) - 2 * unit < 2 * BITS - 2 && Dyadic.lowestBit(parameter) >= 2 * unit;
            double scaled = Math.scalb(parameter, -2 * unit - BITS);
            rows[at + 3] += sign * (long) scaled;
            rows[at + 4] += sign * (long) ((scaled - (double) (long) scaled) * (double) (1L << BITS));
        }
    }

    /** The upper digit of a product that is below 2^119. */
    private static long high(long a, long b) {
        return Math.multiplyHigh(a, b) << (Long.SIZE - BITS) | (a * b) >>> BITS;
    }

    private static long low(long a, long b) {
        return (a * b) & MASK;
    }

    /** The upper digit of the minor of two rows in two columns. */
    private static long upperMinor(long[] rows, int a, int b, int i, int j) {
        return high(rows[a + i], rows[b + j]) - high(rows[a + j], rows[b + i]);
    }

    private static long lowerMinor(long[] rows, int a, int b, int i, int j) {
        return low(rows[a + i], rows[b + j]) - low(rows[a + j], rows[b + i]);
    }

    /** The sign of the determinant of four rows, which start at the given offsets. */
    int determinant(long[] rows, int a, int b, int c, int d) {
        clearSum();
        addCofactor(rows, a, b, c, rows[d + 3], rows[d + 4]);
        addCofactor(rows, b, a, d, rows[c + 3], rows[c + 4]);
        addCofactor(rows, c, d, a, rows[b + 3], rows[b + 4]);
        addCofactor(rows, d, c, b, rows[a + 3], rows[a + 4]);
        return signOfSum();
    }

    /** The sign of the determinant of three rows without their heights. */
    int orientation(long[] rows, int a, int b, int c) {
        clearSum();
        addCofactor(rows, a, b, c, 0, 1);
        return signOfSum();
    }

    private void clearSum() {
        sum0 = 0;
        sum1 = 0;
        sum2 = 0;
        sum3 = 0;
        sum4 = 0;
    }

    /** Adds a height times the determinant of three rows without theirs. */
    private void addCofactor(long[] rows, int a, int b, int c, long upper, long lower) {
        long az = rows[a + 2];
        long bz = rows[b + 2];
        long cz = rows[c + 2];
        long a1 = upperMinor(rows, b, c, 0, 1);
        long a0 = lowerMinor(rows, b, c, 0, 1);
        long b1 = upperMinor(rows, c, a, 0, 1);
        long b0 = lowerMinor(rows, c, a, 0, 1);
        long c1 = upperMinor(rows, a, b, 0, 1);
        long c0 = lowerMinor(rows, a, b, 0, 1);
        long first = low(az, a0) + low(bz, b0) + low(cz, c0);
        long second = high(az, a0) + high(bz, b0) + high(cz, c0) + low(az, a1) + low(bz, b1) + low(cz, c1) + (first >> BITS);
        long third = high(az, a1) + high(bz, b1) + high(cz, c1) + (second >> BITS);
        addProduct(upper, lower, third, second & MASK, first & MASK);
    }

    private void addProduct(long a1, long a0, long b2, long b1, long b0) {
        sum0 += low(a0, b0);
        sum1 += high(a0, b0) + low(a0, b1) + low(a1, b0);
        sum2 += high(a0, b1) + high(a1, b0) + low(a0, b2) + low(a1, b1);
        sum3 += high(a0, b2) + high(a1, b1) + low(a1, b2);
        sum4 += high(a1, b2);
    }

    private int signOfSum() {
        long first = sum1 + (sum0 >> BITS);
        long second = sum2 + (first >> BITS);
        long third = sum3 + (second >> BITS);
        long top = sum4 + (third >> BITS);
        return top != 0 ? Long.signum(top) : Long.signum((sum0 | first | second | third) & MASK);
    }

    /**
     * Within 3 roundings, a homogeneous coordinate of the point where the planes of three rows meet, in units. The weight is number 3, and is
     * the determinant without the heights.
     */
    double cofactor(long[] rows, int a, int b, int c, int column) {
        clearSum();
        if (column == 3) {
            addCofactor(rows, a, b, c, 0, 1);
        } else {
            int i = column == 0 ? 2 : column - 1;
            int j = column == 2 ? 0 : column + 1;
            addProduct(rows[a + 3], rows[a + 4], 0, upperMinor(rows, b, c, i, j), lowerMinor(rows, b, c, i, j));
            addProduct(rows[b + 3], rows[b + 4], 0, upperMinor(rows, c, a, i, j), lowerMinor(rows, c, a, i, j));
            addProduct(rows[c + 3], rows[c + 4], 0, upperMinor(rows, a, b, i, j), lowerMinor(rows, a, b, i, j));
        }
        // Digits of either sign leave nothing to cancel.
        long half = 1L << (BITS - 1);
        long first = sum1 + ((sum0 + half) >> BITS);
        long second = sum2 + ((first + half) >> BITS);
        long top = sum3 + ((second + half) >> BITS);
        return (((double) top * 0x1p56 + balanced(second)) * 0x1p56 + balanced(first)) * 0x1p56 + balanced(sum0);
    }

    private static double balanced(long digit) {
        return (double) (digit << (Long.SIZE - BITS) >> (Long.SIZE - BITS));
    }

    /** The unit of length. */
    double unit() {
        return Double.longBitsToDouble((1023L + unit) << 52);
    }
}
