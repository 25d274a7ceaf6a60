package org.chordale.internal.number;

/**
 * A mutable number of about 106 bits, held as the sum of two doubles. It carries the permanent (see {@link Filter}) of
 * the formula that gave it, and is within {@link #error()} of the exact value if no term of that formula has passed
 * through more than 32 operations.
 */
public final class DoubleDouble {
    /**
     * With u = 2^-53, a product drops the product of the low parts (u²) and rounds four terms (7 u²), and adding two
     * products rounds two more (7 u²). So one operation errs by less than 16 u² = 2^-102 of its permanent. This is
     * twice the error of 32 operations.
     */
    private static final double ERROR = 0x1p-96;

    /** Added to a permanent, so that the error bound also covers what underflow can take from one operation. */
    private static final double LEAST_PERMANENT = 0x1p-920;

    private static final DoubleDouble ONE = difference(1, 0);

    private double high;
    private double low;
    private double permanent;

    public static DoubleDouble difference(double a, double b) {
        DoubleDouble difference = new DoubleDouble();
        difference.setSum(a, -b);
        return difference;
    }

    /** The double nearest to the sum of the two parts. */
    public double high() {
        return high;
    }

    /** What {@link #high()} leaves out. */
    public double low() {
        return low;
    }

    public double error() {
        return ERROR * permanent;
    }

    /**
     * A bound on what the errors of this and another add to their product. Where terms have cancelled, it is tighter
     * than the product of the permanents.
     */
    public double productError(DoubleDouble other) {
        return error() * Math.abs(other.high) + other.error() * (Math.abs(high) + error()) + ERROR * LEAST_PERMANENT;
    }

    /** Sets this to {@code a + b}, exactly. */
    public void setSum(double a, double b) {
        high = a + b;
        low = Expansion.roundoff(a, b, high);
        permanent = Math.abs(high);
    }

    /** Sets this to {@code a - b}, for operands that are given as a high and a low part, and their joint error. */
    public void setDifference(double aHigh, double aLow, double bHigh, double bLow, double error) {
        double rough = aHigh - bHigh;
        setSum(rough, Expansion.roundoff(aHigh, -bHigh, rough) + (aLow - bLow));
        // The two roundings above err by at most 2^-52 of the low parts, and 2^-106 of the result.
        permanent += error / ERROR + (Math.abs(aLow) + Math.abs(bLow)) * 0x1p46;
    }

    /** Sets this to {@code a b + sign c d}, where the sign is 1 or -1. An operand may be this register. */
    public void setProducts(DoubleDouble a, DoubleDouble b, double sign, DoubleDouble c, DoubleDouble d) {
        double first = a.high * b.high;
        double second = c.high * d.high;
        double firstRest = Math.fma(a.high, b.high, -first) + (a.high * b.low + a.low * b.high);
        double secondRest = Math.fma(c.high, d.high, -second) + (c.high * d.low + c.low * d.high);
        double total = a.permanent * b.permanent + c.permanent * d.permanent + LEAST_PERMANENT;
        double rough = first + sign * second;
        setSum(rough, Expansion.roundoff(first, sign * second, rough) + (firstRest + sign * secondRest));
        permanent = total;
    }

    /** Adds {@code sign a b}, where the sign is 1 or -1. */
    public void addProduct(double sign, DoubleDouble a, DoubleDouble b) {
        setProducts(this, ONE, sign, a, b);
    }

    /**
     * Sets this to {@code a / (2 b)}, and returns whether {@link #high()} is surely the nearest double to that. To
     * first order a quotient q errs by {@code (error(a) + |q| error(b)) / |b|}. That bound is not halved, which covers
     * the higher orders and the roundings here.
     */
    public boolean setHalfQuotient(DoubleDouble a, DoubleDouble b) {
        double inverse = 1 / b.high;
        double rough = a.high * inverse;
        double rest = (Math.fma(-rough, b.high, a.high) + (a.low - rough * b.low)) * inverse;
        setSum(0.5 * rough, 0.5 * rest);
        permanent = (a.permanent + Math.abs(rough) * b.permanent) * Math.abs(inverse) + LEAST_PERMANENT;
        return high + (low + error()) == high && high + (low - error()) == high && Math.abs(inverse) > LEAST_PERMANENT;
    }

    /**
     * Sets this to an exact quotient, with both parts correctly rounded. The permanent then stands only for the
     * rounding of the low part, so the error of a product with this as a factor would be understated.
     */
    public void setQuotient(Exact numerator, Exact denominator) {
        high = numerator.over(denominator);
        low = Double.isFinite(high)
                ? numerator.minus(denominator.times(Exact.of(high))).over(denominator)
                : 0;
        permanent = Math.abs(low) * 0x1p44 + LEAST_PERMANENT;
    }

    public void set(DoubleDouble other) {
        high = other.high;
        low = other.low;
        permanent = other.permanent;
    }
}
