package org.chordale.internal.predicates;

import org.chordale.internal.number.BigFloats;
import org.chordale.internal.number.DoubleDouble;
import org.chordale.internal.number.Dyadic;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.sites.StoredSites;
import org.jspecify.annotations.Nullable;

/**
 * The stage of the orientation and in-sphere tests between doubles and {@link BigFloats}, in up to 3D. The differences
 * of nearby sites are mostly integers of 56 bits in a common unit, and a determinant is then a fixed number of products
 * of longs. That is exact, ten times as quick as BigFloats, and settles nearly all ties of a crystal. One thread's
 * scratch space.
 *
 * <p>A <em>row</em> is five longs of an array: x, y, z, and the upper and the lower digit of a height. Digits are in
 * base 2^56. No x, y or z may exceed 2^56, no upper digit 2^58, and no lower digit 2^57. Then a minor of x and y is
 * below 2^113, one of x, y and z below 2^171, and each digit of the determinant gathers less than 2^63.
 */
public final class FixedPoint {
    public static final int ROW = 5;

    private static final int BITS = 56;
    private static final long MASK = (1L << BITS) - 1;

    private final StoredSites sites;
    private final @Nullable LatticeCell periods;
    private final int dimension;

    /** The unit of length is two to this power. */
    private int unit;

    private int origin;
    private boolean isUsable;

    /**
     * Whether the origin, in 3D, is so far from every coordinate plane that all coordinates within the size given to
     * {@link #start} are multiples of that size's last bit. Their differences are then exact in doubles, and whole
     * numbers of units.
     */
    private boolean hasExactGaps;

    /** Whether all that was converted since this was last set is a whole number of units. */
    private boolean exact;

    /** Minors of two rows, each as its upper and its lower digit. */
    private final long[] minors = new long[12];

    /** The digits of a sum, from the lowest up. */
    private long sum0;

    private long sum1;
    private long sum2;
    private long sum3;
    private long sum4;

    public FixedPoint(StoredSites sites, @Nullable LatticeCell periods) {
        this.sites = sites;
        this.periods = periods;
        this.dimension = sites.dimension();
    }

    /** Takes a site as the origin, and picks the unit for differences of coordinates up to a size. */
    public void start(int site, double size) {
        unit = Math.getExponent(size) + 1 - BITS;
        origin = site;
        isUsable = Math.abs(unit) < 400 && dimension <= 3 && sites.isOnParaboloid();
        double[] xyz = sites.coordinates();
        double least = size + powerOfTwo(unit + BITS - 1);
        hasExactGaps = dimension == 3
                && Math.abs(xyz[3 * site]) >= least
                && Math.abs(xyz[3 * site + 1]) >= least
                && Math.abs(xyz[3 * site + 2]) >= least;
    }

    private static double powerOfTwo(int exponent) {
        return Double.longBitsToDouble((1023L + exponent) << 52);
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
     * Writes the row of a site relative to the origin, and returns whether it is exact. In a periodic box, the site's
     * shift and the origin's stand at two offsets of an array.
     */
    public boolean lift(int site, int[] shifts, int own, int ofOrigin, long[] rows, int at) {
        exact = isUsable;
        double[] xyz = sites.coordinates();
        if (hasExactGaps && (periods == null || isSameShift(shifts, own, ofOrigin))) {
            double perUnit = powerOfTwo(-unit);
            rows[at] = (long) ((xyz[3 * site] - xyz[3 * origin]) * perUnit);
            rows[at + 1] = (long) ((xyz[3 * site + 1] - xyz[3 * origin + 1]) * perUnit);
            rows[at + 2] = (long) ((xyz[3 * site + 2] - xyz[3 * origin + 2]) * perUnit);
        } else if (isUsable) {
            subtract(site, shifts, own, ofOrigin, rows, at);
        }
        long x = rows[at];
        long y = rows[at + 1];
        long z = rows[at + 2];
        long lower = low(x, x) + low(y, y) + low(z, z);
        rows[at + 3] = high(x, x) + high(y, y) + high(z, z) + (lower >> BITS);
        rows[at + 4] = lower & MASK;
        if (sites.isWeighted() && sites.parameter(site) != sites.parameter(origin)) {
            addWeight(origin, 1, rows, at);
            addWeight(site, -1, rows, at);
        }
        return exact;
    }

    static boolean isSameShift(int[] shifts, int a, int b) {
        return ((shifts[a] ^ shifts[b]) | (shifts[a + 1] ^ shifts[b + 1]) | (shifts[a + 2] ^ shifts[b + 2])) == 0;
    }

    private void subtract(int site, int[] shifts, int own, int ofOrigin, long[] rows, int at) {
        for (int axis = 0; axis < 3; axis++) {
            rows[at + axis] = axis < dimension
                    ? toUnits(sites.coordinate(site, axis)) - toUnits(sites.coordinate(origin, axis))
                    : 0;
        }
        LatticeCell box = periods;
        for (int edge = 0; box != null && edge < dimension; edge++) {
            if (shifts[own + edge] != shifts[ofOrigin + edge]) {
                addEdge(box, edge, (long) shifts[own + edge] - shifts[ofOrigin + edge], rows, at);
            }
        }
    }

    private void addEdge(LatticeCell box, int edge, long times, long[] rows, int at) {
        for (int axis = 0; axis < dimension; axis++) {
            DoubleDouble length = box.preciseEdge(edge, axis);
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
        rows[at + 3] += rows[at + 4] >> BITS;
        rows[at + 4] &= MASK;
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

    /** The in-sphere test: the sign of the determinant of four rows, which start at the given offsets. */
    public int determinant(long[] rows, int a, int b, int c, int d) {
        setMinor(0, rows, a, b);
        setMinor(2, rows, c, a);
        setMinor(4, rows, b, c);
        setMinor(6, rows, a, d);
        setMinor(8, rows, b, d);
        setMinor(10, rows, c, d);
        long az = rows[a + 2];
        long bz = rows[b + 2];
        long cz = rows[c + 2];
        long dz = rows[d + 2];
        clearSum();
        addCofactor(az, 4, bz, 2, cz, 0, rows[d + 3], rows[d + 4]);
        addCofactor(-az, 8, bz, 6, -dz, 0, rows[c + 3], rows[c + 4]);
        addCofactor(az, 10, -cz, 6, -dz, 2, rows[b + 3], rows[b + 4]);
        addCofactor(-bz, 10, cz, 8, -dz, 4, rows[a + 3], rows[a + 4]);
        return signOfSum();
    }

    /** Keeps the minor of two rows in x and y. */
    private void setMinor(int at, long[] rows, int a, int b) {
        long ax = rows[a];
        long ay = rows[a + 1];
        long bx = rows[b];
        long by = rows[b + 1];
        minors[at] = high(ax, by) - high(ay, bx);
        minors[at + 1] = low(ax, by) - low(ay, bx);
    }

    /** The orientation test: the sign of the determinant of three rows without their heights. */
    public int orientation(long[] rows, int a, int b, int c) {
        sumVolume(rows, a, b, c);
        return signOfSum();
    }

    private void sumVolume(long[] rows, int a, int b, int c) {
        setMinor(0, rows, a, b);
        setMinor(2, rows, c, a);
        setMinor(4, rows, b, c);
        clearSum();
        addCofactor(rows[a + 2], 4, rows[b + 2], 2, rows[c + 2], 0, 0, 1);
    }

    private void clearSum() {
        sum0 = 0;
        sum1 = 0;
        sum2 = 0;
        sum3 = 0;
        sum4 = 0;
    }

    /** Adds a height times a cofactor, which is the sum of three coordinates, each times one of the kept minors. */
    private void addCofactor(long az, int a, long bz, int b, long cz, int c, long upper, long lower) {
        long a1 = minors[a];
        long a0 = minors[a + 1];
        long b1 = minors[b];
        long b0 = minors[b + 1];
        long c1 = minors[c];
        long c0 = minors[c + 1];
        long first = low(az, a0) + low(bz, b0) + low(cz, c0);
        long second =
                high(az, a0) + high(bz, b0) + high(cz, c0) + low(az, a1) + low(bz, b1) + low(cz, c1) + (first >> BITS);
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
     * A homogeneous coordinate of the point where the planes of three rows meet, in units, within 3 roundings (one for
     * each sum of two digits). Column 3 is the homogenizing one: the determinant without the heights.
     */
    public double cofactor(long[] rows, int a, int b, int c, int column) {
        clearSum();
        if (column == 3) {
            sumVolume(rows, a, b, c);
        } else {
            int i = column == 0 ? 2 : column - 1;
            int j = column == 2 ? 0 : column + 1;
            addProduct(rows[a + 3], rows[a + 4], 0, upperMinor(rows, b, c, i, j), lowerMinor(rows, b, c, i, j));
            addProduct(rows[b + 3], rows[b + 4], 0, upperMinor(rows, c, a, i, j), lowerMinor(rows, c, a, i, j));
            addProduct(rows[c + 3], rows[c + 4], 0, upperMinor(rows, a, b, i, j), lowerMinor(rows, a, b, i, j));
        }
        // With balanced digits, from -2^55 to 2^55, no sum below can cancel.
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
    public double unit() {
        return powerOfTwo(unit);
    }
}
