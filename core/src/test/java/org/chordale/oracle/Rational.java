package org.chordale.oracle;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** A fraction with a positive denominator. It shares nothing with the product's arithmetic. */
public record Rational(BigInteger above, BigInteger below) implements Comparable<Rational> {
    public static final Rational ZERO = of(0);

    public static Rational of(double value) {
        int scale = Math.max(Math.getExponent(value) - 52, -1074);
        BigInteger mantissa = BigInteger.valueOf((long) Math.scalb(value, -scale));
        return of(mantissa.shiftLeft(Math.max(scale, 0)), BigInteger.ONE.shiftLeft(Math.max(-scale, 0)));
    }

    /** Cancels powers of two only, which keeps sums of doubles small and costs no division. */
    public static Rational of(BigInteger above, BigInteger below) {
        if (above.signum() == 0) {
            return new Rational(above, BigInteger.ONE);
        }
        int twos = Math.min(above.getLowestSetBit(), below.getLowestSetBit());
        return new Rational(
                (below.signum() < 0 ? above.negate() : above).shiftRight(twos),
                below.abs().shiftRight(twos));
    }

    public Rational plus(Rational other) {
        return of(above.multiply(other.below).add(other.above.multiply(below)), below.multiply(other.below));
    }

    public Rational minus(Rational other) {
        return plus(new Rational(other.above.negate(), other.below));
    }

    public Rational times(Rational other) {
        return of(above.multiply(other.above), below.multiply(other.below));
    }

    public Rational over(Rational other) {
        return of(above.multiply(other.below), below.multiply(other.above));
    }

    public Rational abs() {
        return new Rational(above.abs(), below);
    }

    public int signum() {
        return above.signum();
    }

    @Override
    public int compareTo(Rational other) {
        return above.multiply(other.below).compareTo(other.above.multiply(below));
    }

    /** This to 200 bits, over a power of two. */
    public Rational shortened() {
        int shift = 200 + below.bitLength() - above.bitLength();
        BigInteger bits = above.shiftLeft(Math.max(shift, 0)).divide(below.shiftLeft(Math.max(-shift, 0)));
        return of(bits.shiftLeft(Math.max(-shift, 0)), BigInteger.ONE.shiftLeft(Math.max(shift, 0)));
    }

    public double approximate() {
        return new BigDecimal(above)
                .divide(new BigDecimal(below), MathContext.DECIMAL128)
                .doubleValue();
    }

    /** Whether rounding to nearest, ties to even, gives this double. */
    public boolean roundsTo(double value) {
        if (Double.isInfinite(value)) {
            return signum() * value > 0 && abs().compareTo(of(Double.MAX_VALUE).plus(of(0x1p970))) >= 0;
        }
        Rational distance = minus(of(value)).abs();
        boolean even = (Double.doubleToLongBits(value) & 1) == 0;
        for (double rival : new double[] {Math.nextDown(value), Math.nextUp(value)}) {
            int order =
                    Double.isFinite(rival) ? distance.compareTo(minus(of(rival)).abs()) : -1;
            if (order > 0 || (order == 0 && !even)) {
                return false;
            }
        }
        return true;
    }
}
