package org.chordale.internal.exact;

import java.math.BigInteger;

/**
 * An immutable number that sums and products of doubles yield without rounding. It is a short floating-point
 * {@link Expansion} where that can hold it, and turns into a {@link Dyadic} where it would overflow or underflow.
 */
public abstract sealed class Exact permits Expansion, Dyadic {
    public static final Exact ZERO = of(0);
    public static final Exact ONE = of(1);

    /** The value of a finite double. */
    public static Exact of(double value) {
        return new Expansion(new double[] {value}, value == 0 ? 0 : 1);
    }

    public static Exact of(BigInteger value) {
        return Dyadic.valueOf(value);
    }

    public static Exact powerOfTwo(int exponent) {
        return Dyadic.twoTo(exponent);
    }

    public static Exact difference(double a, double b) {
        return Expansion.sumOf(a, -b);
    }

    public static Exact sum(double a, double b) {
        return Expansion.sumOf(a, b);
    }

    /** The determinant {@code a d - b c}. */
    public static Exact determinant(Exact a, Exact b, Exact c, Exact d) {
        return a.times(d).minus(b.times(c));
    }

    public abstract Exact plus(Exact other);

    public abstract Exact minus(Exact other);

    public abstract Exact times(Exact other);

    public abstract int signum();

    /** The double nearest to this over a divisor other than zero; ties go to even, and zero has no sign. */
    public final double over(Exact divisor) {
        return over(divisor, 0);
    }

    /** As {@link #over(Exact)}, with the quotient first multiplied by {@code 2^scale}. */
    public final double over(Exact divisor, int scale) {
        return toDyadic().quotient(divisor.toDyadic(), scale);
    }

    /** The least e for which the magnitude of this, which is not zero, is at most {@code 2^e}, give or take one. */
    public final int exponent() {
        return toDyadic().topBit();
    }

    abstract Dyadic toDyadic();
}
