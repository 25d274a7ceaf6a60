package org.chordale.internal.number;

/**
 * What the floating-point filters share.
 *
 * <p>A polynomial whose every monomial passes through at most r roundings is off by at most {@code r u P}, to first
 * order, where u = 2^-53 and P, the permanent, is the same polynomial with every term made positive. Each filter takes
 * r + 1 or more, which covers the higher orders and the rounding of P itself. Overflow makes the bound infinite or
 * NaN, so that every comparison with it fails, and the filter with them.
 */
public final class Filter {
    /** The unit roundoff u. */
    public static final double U = 0x1p-53;

    /** Far more than the few multiples of 2^-1074 that products lose to underflow. */
    public static final double UNDERFLOW = 0x1p-1000;

    /** The answer of a filter that cannot tell. */
    public static final int UNSURE = 2;

    private Filter() {}

    /** The sign of a value that is known to within {@code error}, or {@link #UNSURE}. */
    public static int sign(double value, double error) {
        return value > error ? 1 : value < -error ? -1 : UNSURE;
    }

    /** As {@link #sign(double, double)}, for a value that is a multiple of {@code step}. */
    public static int sign(double value, double error, double step) {
        int sign = sign(value, error);
        return sign == UNSURE && provesZero(error, step) ? 0 : sign;
    }

    /**
     * Whether a multiple of {@code step}, computed as no more than its error, must be zero. This settles the ties of a
     * lattice without exact arithmetic.
     */
    public static boolean provesZero(double error, double step) {
        return 2 * error < step;
    }
}
