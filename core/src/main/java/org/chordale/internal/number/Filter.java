package org.chordale.internal.number;

/**
 * What the floating-point filters share. A filter evaluates a polynomial in doubles, and trusts the sign if the value
 * exceeds a bound on its error.
 *
 * <p>The <em>permanent</em> P of a polynomial is its value with every term made positive. If each monomial passes
 * through at most r roundings, the error is at most {@code r u P} to first order, where u = 2^-53. So the comment on a
 * bound counts those roundings. Each filter takes r + 1 or more, which covers the higher orders and the rounding of P
 * itself. Overflow makes the bound infinite or NaN, so that every comparison with it fails and the next stage decides.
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
     * Whether a multiple of {@code step} must be zero, given that its computed magnitude is at most its error. This
     * settles the ties of an integer grid without exact arithmetic.
     */
    public static boolean provesZero(double error, double step) {
        return 2 * error < step;
    }
}
