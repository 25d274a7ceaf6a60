package org.chordale.internal.number;

import java.math.BigInteger;

/** An exact number as a big integer times a power of two. It is slow, but can neither overflow nor underflow. */
public final class Dyadic extends Exact {
    private static final int PRECISION = 53;
    private static final int LEAST_EXPONENT = -1074;

    final BigInteger mantissa;
    final int scale;

    private Dyadic(BigInteger mantissa, int scale) {
        this.mantissa = mantissa;
        this.scale = scale;
    }

    static Dyadic valueOf(double value) {
        int scale = value == 0 ? 0 : lowestBit(value);
        return new Dyadic(BigInteger.valueOf((long) Math.scalb(value, -scale)), scale);
    }

    static Dyadic twoTo(int exponent) {
        return new Dyadic(BigInteger.ONE, exponent);
    }

    static Dyadic valueOf(BigInteger value) {
        return new Dyadic(value, 0);
    }

    /** The greatest e for which a value other than zero is a multiple of {@code 2^e}. */
    public static int lowestBit(double value) {
        int unit = Math.max(Math.getExponent(value) - (PRECISION - 1), LEAST_EXPONENT);
        return unit + Long.numberOfTrailingZeros(Double.doubleToRawLongBits(value) | 1L << (PRECISION - 1));
    }

    @Override
    public Dyadic plus(Exact other) {
        Dyadic that = other.toDyadic();
        int common = Math.min(scale, that.scale);
        return new Dyadic(mantissa.shiftLeft(scale - common).add(that.mantissa.shiftLeft(that.scale - common)), common);
    }

    @Override
    public Dyadic minus(Exact other) {
        return plus(other.toDyadic().negated());
    }

    Dyadic negated() {
        return new Dyadic(mantissa.negate(), scale);
    }

    @Override
    public Dyadic times(Exact other) {
        Dyadic that = other.toDyadic();
        return new Dyadic(mantissa.multiply(that.mantissa), scale + that.scale);
    }

    @Override
    public int signum() {
        return mantissa.signum();
    }

    @Override
    Dyadic toDyadic() {
        return this;
    }

    /** Its leading bits. */
    Dyadic truncated(int bits) {
        int dropped = Math.max(0, mantissa.bitLength() - bits);
        return new Dyadic(mantissa.shiftRight(dropped), scale + dropped);
    }

    /** The quotient, to at least so many bits. */
    Dyadic dividedBy(Dyadic divisor, int bits) {
        int shift = bits + divisor.mantissa.bitLength();
        return new Dyadic(mantissa.shiftLeft(shift).divide(divisor.mantissa), scale - shift - divisor.scale);
    }

    /** The square root of a number that is not negative, to at least so many bits. */
    Dyadic root(int bits) {
        int shift = 2 * bits + (scale & 1);
        return new Dyadic(SurdRounding.floorOfRoot(mantissa.shiftLeft(shift)), (scale - shift) / 2);
    }

    int topBit() {
        return mantissa.bitLength() + scale;
    }

    /** The double nearest to this times {@code 2^extraScale} over a divisor. */
    double quotient(Dyadic divisor, int extraScale) {
        if (signum() == 0) {
            return 0;
        }
        // An integer quotient of 56 or 57 bits, whose last bit also records whether anything was left over.
        BigInteger numerator = mantissa.abs();
        BigInteger denominator = divisor.mantissa.abs();
        int shift = PRECISION + 3 - (numerator.bitLength() - denominator.bitLength());
        BigInteger[] division =
                numerator.shiftLeft(Math.max(shift, 0)).divideAndRemainder(denominator.shiftLeft(Math.max(-shift, 0)));
        long bits = division[0].longValueExact() | division[1].signum();
        int unit = scale - divisor.scale - shift + extraScale;

        int dropped = Math.max(Long.SIZE - Long.numberOfLeadingZeros(bits) - PRECISION, LEAST_EXPONENT - unit);
        if (dropped >= Long.SIZE - 1) {
            return 0;
        }
        long half = 1L << (dropped - 1);
        long kept = (bits + half - 1 + (bits >> dropped & 1)) >> dropped;
        return Math.scalb((double) (kept * signum() * divisor.signum()), unit + dropped) + 0.0;
    }
}
