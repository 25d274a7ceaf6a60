package org.chordale.internal.number;

/** A number of about 106 bits with a bound on its error, which is kept as that of a {@link DoubleInterval} is. */
final class DoubleDoubleInterval extends Algebraic {
    /** No operation errs by more than 16 u² of its terms; see {@link DoubleDouble}. */
    private static final double ROUNDING = 0x1p-102;

    private final double high;
    private final double low;
    private final double error;

    private DoubleDoubleInterval(double rough, double rest, double error) {
        this.high = rough + rest;
        this.low = Expansion.roundoff(rough, rest, high);
        this.error = error;
    }

    static DoubleDoubleInterval difference(double a, double b) {
        return new DoubleDoubleInterval(a, -b, 0);
    }

    @Override
    public Algebraic plus(Algebraic other) {
        DoubleDoubleInterval that = (DoubleDoubleInterval) other;
        return add(that.high, that.low, that.error);
    }

    @Override
    public Algebraic minus(Algebraic other) {
        DoubleDoubleInterval that = (DoubleDoubleInterval) other;
        return add(-that.high, -that.low, that.error);
    }

    private DoubleDoubleInterval add(double otherHigh, double otherLow, double otherError) {
        double rough = high + otherHigh;
        double carry = Expansion.roundoff(high, otherHigh, rough);
        double lows = low + otherLow;
        double rest = carry + lows;
        double lost =
                Math.abs(Expansion.roundoff(low, otherLow, lows)) + Math.abs(Expansion.roundoff(carry, lows, rest));
        return new DoubleDoubleInterval(rough, rest, error + otherError + lost);
    }

    @Override
    public Algebraic times(Algebraic other) {
        DoubleDoubleInterval that = (DoubleDoubleInterval) other;
        double rough = high * that.high;
        double rest = Math.fma(high, that.high, -rough) + (high * that.low + low * that.high);
        boolean isExact = (low == 0 && that.low == 0)
                || (that.low == 0 && Math.abs(that.high) == 1)
                || (low == 0 && Math.abs(high) == 1);
        double bound = error * (Math.abs(that.high) + that.error)
                + that.error * Math.abs(high)
                + (isExact ? 0 : ROUNDING * Math.abs(rough));
        boolean mayUnderflow = Math.abs(rough) < DoubleInterval.TINY && !isZero() && !that.isZero();
        return new DoubleDoubleInterval(rough, rest, mayUnderflow ? bound + DoubleInterval.TINY : bound);
    }

    private boolean isZero() {
        return high == 0 && error == 0;
    }

    @Override
    public Algebraic negated() {
        return new DoubleDoubleInterval(-high, -low, error);
    }

    @Override
    public Algebraic doubled() {
        return new DoubleDoubleInterval(2 * high, 2 * low, 2 * error);
    }

    /** One step of Newton's method from the root of the high part. */
    @Override
    public Algebraic sqrt() {
        if (!(high > error + DoubleInterval.TINY)) {
            return isZero() ? this : new DoubleDoubleInterval(0, 0, Math.sqrt(Math.abs(high) + error));
        }
        double root = Math.sqrt(high);
        double rest = Math.fma(-root, root, high) + low;
        return new DoubleDoubleInterval(root, rest / (2 * root), error / root + (rest == 0 ? 0 : ROUNDING * root));
    }

    @Override
    public int sign() {
        return isZero() ? 0 : Filter.sign(high, 2 * error);
    }

    @Override
    public boolean seemsPositive() {
        return high > 0;
    }

    /** A result that cannot be told from 0 is written as 0, which its error then covers. */
    @Override
    public double quotient(Algebraic divisor, double offset, double[] target, int at) {
        DoubleDoubleInterval that = (DoubleDoubleInterval) divisor;
        double rough = high / that.high;
        double rest = (Math.fma(-rough, that.high, high) + (low - rough * that.low)) / that.high;
        double sum = offset + rough;
        double result = sum + (Expansion.roundoff(offset, rough, sum) + rest);
        double bound = 2 * ((error + Math.abs(rough) * that.error) / Math.abs(that.high) + ROUNDING * Math.abs(rough))
                + Filter.UNDERFLOW;
        target[at] = Math.abs(result) <= bound ? 0 : result;
        return Math.abs(that.high) > 4 * that.error ? 2 * bound : Double.POSITIVE_INFINITY;
    }
}
