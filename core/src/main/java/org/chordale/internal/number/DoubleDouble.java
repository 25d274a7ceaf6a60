package org.chordale.internal.number;

/**
 * A register that holds a number to about 106 bits, as the sum of two doubles, together with the permanent of the
 * formula that gave it. After up to eight operations it is within {@link #error()} of the exact value.
 */
public final class DoubleDouble {
    /** One operation errs by less than 2^-101 of its permanent; this leaves a factor of four to spare after eight. */
    private static final double ERROR = 0x1p-96;

    /** A permanent of this much covers what underflow can take from one operation. */
    private static final double LEAST_SIZE = 0x1p-920;

    private static final DoubleDouble ONE = difference(1, 0);

    private double high;
    private double low;
    private double size;

    public static DoubleDouble difference(double a, double b) {
        DoubleDouble difference = new DoubleDouble();
        difference.setSum(a, -b);
        return difference;
    }

    /** The nearest double to the register's value. */
    public double high() {
        return high;
    }

    /** What {@link #high()} leaves out. */
    public double low() {
        return low;
    }

    public double error() {
        return ERROR * size;
    }

    /** A bound on the error of this times another, which is tighter than their permanents where terms cancelled. */
    public double productError(DoubleDouble other) {
        return error() * Math.abs(other.high) + other.error() * (Math.abs(high) + error()) + ERROR * LEAST_SIZE;
    }

    /** Sets this to {@code a + b}, exactly. */
    public void setSum(double a, double b) {
        high = a + b;
        low = Expansion.roundoff(a, b, high);
        size = Math.abs(high);
    }

    /** Sets this to {@code a - b}, for operands that are given as a high and a low part, and their joint error. */
    public void setDifference(double aHigh, double aLow, double bHigh, double bLow, double error) {
        double rough = aHigh - bHigh;
        setSum(rough, Expansion.roundoff(aHigh, -bHigh, rough) + (aLow - bLow));
        size += error / ERROR + (Math.abs(aLow) + Math.abs(bLow)) * 0x1p46;
    }

    /** Sets this to {@code a b + sign c d}, where the sign is 1 or -1. An operand may be this register. */
    public void setProducts(DoubleDouble a, DoubleDouble b, double sign, DoubleDouble c, DoubleDouble d) {
        double first = a.high * b.high;
        double second = c.high * d.high;
        double firstRest = Math.fma(a.high, b.high, -first) + (a.high * b.low + a.low * b.high);
        double secondRest = Math.fma(c.high, d.high, -second) + (c.high * d.low + c.low * d.high);
        double permanent = a.size * b.size + c.size * d.size + LEAST_SIZE;
        double rough = first + sign * second;
        setSum(rough, Expansion.roundoff(first, sign * second, rough) + (firstRest + sign * secondRest));
        size = permanent;
    }

    /** Adds {@code sign a b}, where the sign is 1 or -1. */
    public void addProduct(double sign, DoubleDouble a, DoubleDouble b) {
        setProducts(this, ONE, sign, a, b);
    }

    /** Sets this to {@code a / (2 b)}, and returns whether {@link #high()} is surely the nearest double to that. */
    public boolean setHalfQuotient(DoubleDouble a, DoubleDouble b) {
        double inverse = 1 / b.high;
        double rough = a.high * inverse;
        double rest = (Math.fma(-rough, b.high, a.high) + (a.low - rough * b.low)) * inverse;
        setSum(0.5 * rough, 0.5 * rest);
        size = (a.size + Math.abs(rough) * b.size) * Math.abs(inverse) + LEAST_SIZE;
        return high + (low + error()) == high && high + (low - error()) == high && Math.abs(inverse) > LEAST_SIZE;
    }

    /** Sets this to an exact quotient: the high part correctly rounded, and the low part too. */
    public void setQuotient(Exact above, Exact below) {
        high = above.over(below);
        low = Double.isFinite(high) ? above.minus(below.times(Exact.of(high))).over(below) : 0;
        size = Math.abs(low) * 0x1p44 + LEAST_SIZE;
    }

    public void set(DoubleDouble other) {
        high = other.high;
        low = other.low;
        size = other.size;
    }
}
