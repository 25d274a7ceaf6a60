package org.chordale.internal.number;

/**
 * A double with a bound on its error. Each operation adds the roundoff that it really had, so a formula of small
 * integers keeps the bound 0, and its ties are certain. The bounds round too, which doubling them at each use covers.
 */
final class DoubleInterval extends Algebraic {
    /** Below this, the roundoff of a product or its error bound may have underflowed. */
    static final double TINY = 0x1p-900;

    private final double value;
    private final double error;

    private DoubleInterval(double value, double error) {
        this.value = value;
        this.error = error;
    }

    static DoubleInterval difference(double a, double b) {
        return sum(a, -b, 0);
    }

    private static DoubleInterval sum(double a, double b, double carried) {
        double sum = a + b;
        return new DoubleInterval(sum, carried + Math.abs(Expansion.roundoff(a, b, sum)));
    }

    @Override
    public Algebraic plus(Algebraic other) {
        DoubleInterval that = (DoubleInterval) other;
        return sum(value, that.value, error + that.error);
    }

    @Override
    public Algebraic minus(Algebraic other) {
        DoubleInterval that = (DoubleInterval) other;
        return sum(value, -that.value, error + that.error);
    }

    @Override
    public Algebraic times(Algebraic other) {
        DoubleInterval that = (DoubleInterval) other;
        double product = value * that.value;
        double bound = error * (Math.abs(that.value) + that.error)
                + that.error * Math.abs(value)
                + Math.abs(Math.fma(value, that.value, -product));
        return new DoubleInterval(
                product, Math.abs(product) < TINY && !isZero() && !that.isZero() ? bound + TINY : bound);
    }

    private boolean isZero() {
        return value == 0 && error == 0;
    }

    @Override
    public Algebraic negated() {
        return new DoubleInterval(-value, error);
    }

    @Override
    public Algebraic doubled() {
        return new DoubleInterval(2 * value, 2 * error);
    }

    /** A root r of a number that is off by e is off by at most e / r, and by at most √e. */
    @Override
    public Algebraic sqrt() {
        if (!(value > error + TINY)) {
            return isZero() ? this : new DoubleInterval(0, Math.sqrt(Math.abs(value) + error));
        }
        double root = Math.sqrt(value);
        return new DoubleInterval(root, (error + Math.abs(Math.fma(root, root, -value))) / root);
    }

    @Override
    public int sign() {
        return isZero() ? 0 : Filter.sign(value, 2 * error);
    }

    @Override
    public boolean seemsPositive() {
        return value > 0;
    }

    @Override
    public double quotient(Algebraic divisor, double offset, double[] target, int at) {
        DoubleInterval that = (DoubleInterval) divisor;
        double quotient = value / that.value;
        target[at] = offset + quotient;
        return Math.abs(that.value) > 4 * that.error
                ? 2 * ((error + Math.abs(quotient) * that.error) / Math.abs(that.value) + Filter.U * Math.abs(quotient))
                        + Filter.UNDERFLOW
                : Double.POSITIVE_INFINITY;
    }
}
