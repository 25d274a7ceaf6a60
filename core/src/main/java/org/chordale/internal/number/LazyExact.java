package org.chordale.internal.number;

import org.jspecify.annotations.Nullable;

/**
 * An immutable number made by sums and products from doubles and from their sines, whose sign is always decided rightly.
 * It carries its value to about 106 bits with a bound on the error, and remembers how it was made. Where that value
 * does not settle a question, it is computed again with ever more bits, unless a {@link CyclotomicSum} shows that it is zero.
 */
public abstract sealed class LazyExact {
    public static final LazyExact ZERO = new Constant(Exact.ZERO, 0, 0, 0);
    public static final LazyExact ONE = new Constant(Exact.ONE, 1, 0, 0);

    /** What one operation on pairs of doubles can lose, relative to the sizes of its terms. */
    private static final double ROUNDING = 0x1p-102;

    private static final int FIRST_BITS = 256;

    private final double high;
    private final double low;

    /** To first order; every use doubles it. */
    private final double error;

    private LazyExact(double rough, double rest, double error) {
        this.high = rough + rest;
        this.low = Expansion.roundoff(rough, rest, high);
        this.error = error;
    }

    public static LazyExact of(double value) {
        return value == 0 ? ZERO : new Constant(Exact.of(value), value, 0, 0);
    }

    public static LazyExact of(Exact value) {
        DoubleDouble wide = new DoubleDouble();
        wide.setQuotient(value, Exact.ONE);
        return value.signum() == 0
                ? ZERO
                : new Constant(value, wide.high(), wide.low(), wide.error() + Filter.UNDERFLOW);
    }

    /** The sine and the cosine of an angle in degrees. */
    public static LazyExact[] sineAndCosine(double degrees) {
        double angle = Math.abs(degrees) <= 180 ? degrees : Math.IEEEremainder(degrees, 360);
        if (angle == 90 * Math.rint(angle / 90)) {
            return new LazyExact[] {of(Degrees.rough(angle, 0)), of(Degrees.rough(angle, 1))};
        }
        DoubleDouble[] values = Degrees.doubleDouble(angle);
        return new LazyExact[] {new Sine(angle, 0, values[0]), new Sine(angle, 1, values[1])};
    }

    public LazyExact plus(LazyExact other) {
        return isPlainZero() ? other : add(other, 1);
    }

    public LazyExact minus(LazyExact other) {
        return add(other, -1);
    }

    private LazyExact add(LazyExact other, int sign) {
        if (other.isPlainZero()) {
            return this;
        }
        double rough = high + sign * other.high;
        double rest = Expansion.roundoff(high, sign * other.high, rough) + (low + sign * other.low);
        double lost =
                low == 0 && other.low == 0 ? 0 : ROUNDING * (Math.abs(high) + Math.abs(other.high)) + Filter.UNDERFLOW;
        return new Sum(this, other, sign, rough, rest, error + other.error + lost);
    }

    public LazyExact times(LazyExact other) {
        if (isPlainZero() || other.isPlainZero()) {
            return ZERO;
        }
        double rough = high * other.high;
        double rest = Math.fma(high, other.high, -rough) + (high * other.low + low * other.high);
        double carried = error * (Math.abs(other.high) + other.error) + other.error * Math.abs(high);
        boolean exact = low == 0 && other.low == 0 && error == 0 && other.error == 0 && Math.abs(rough) > 0x1p-900;
        return new Product(
                this, other, rough, rest, exact ? 0 : carried + ROUNDING * Math.abs(rough) + Filter.UNDERFLOW);
    }

    private boolean isPlainZero() {
        return high == 0 && error == 0;
    }

    public int signum() {
        return isWithin(0.5) ? (int) Math.signum(high) : approximate().signum();
    }

    /** The value, to eleven digits or more. */
    public double value() {
        return isWithin(0x1p-38) ? high : approximate().over(Exact.ONE);
    }

    /** Whether the error is at most this share of the value. */
    private boolean isWithin(double share) {
        return 2 * error <= share * Math.abs(high) && Double.isFinite(high + low);
    }

    /** A double near the value, without any promise. */
    double rough() {
        return high;
    }

    /** This less a double near it, to within {@link #error()}. */
    public double beyond(double near) {
        return (high - near) + low;
    }

    double error() {
        return 2 * error;
    }

    /** The double nearest to this over a divisor other than zero; ties go to even, and zero has no sign. */
    public double over(LazyExact divisor) {
        double nearest = overIfSure(divisor);
        return Double.isNaN(nearest) ? settle(approximate().over(divisor.approximate()), divisor) : nearest;
    }

    /** As {@link #over}, for {@code (a + b √r) / (c + d √r)} of numbers without sines, where r is not negative. */
    public static double quotientOfSurds(LazyExact a, LazyExact b, LazyExact c, LazyExact d, LazyExact r) {
        double rough = Math.sqrt(r.high);
        // Only the doubles of this root are ever read.
        LazyExact root = r.isPlainZero()
                ? ZERO
                : new Constant(
                        Exact.ZERO,
                        rough,
                        (Math.fma(-rough, rough, r.high) + r.low) / (2 * rough),
                        r.isWithin(0x1p-20)
                                ? r.error / rough + ROUNDING * rough + Filter.UNDERFLOW / rough
                                : Double.NaN);
        double nearest = a.plus(b.times(root)).overIfSure(c.plus(d.times(root)));
        return Double.isNaN(nearest)
                ? SurdRounding.quotient(
                        a.approximate(), b.approximate(), c.approximate(), d.approximate(), r.approximate())
                : nearest;
    }

    private double overIfSure(LazyExact divisor) {
        if (isPlainZero()) {
            return 0;
        }
        double rough = high / divisor.high;
        double rest = (Math.fma(-rough, divisor.high, high) + (low - rough * divisor.low)) / divisor.high;
        double nearest = rough + rest;
        double left = Expansion.roundoff(rough, rest, nearest);
        double doubt = 4 * (error + Math.abs(rough) * divisor.error + Filter.UNDERFLOW) / Math.abs(divisor.high)
                + 4 * ROUNDING * Math.abs(rough)
                + Filter.UNDERFLOW;
        boolean sure =
                divisor.isWithin(0.25) && nearest + (left + doubt) == nearest && nearest + (left - doubt) == nearest;
        return sure ? nearest : Double.NaN;
    }

    /** The guess is at most one double off. */
    private double settle(double guess, LazyExact divisor) {
        for (double next : guess == 0 ? new double[0] : new double[] {Math.nextUp(guess), Math.nextDown(guess)}) {
            if (Double.isFinite(next + guess)) {
                LazyExact between = of(guess).plus(of(next)).times(of(0.5));
                int beyond = minus(divisor.times(between)).signum() * divisor.signum() * (next > guess ? 1 : -1);
                if (beyond > 0 || (beyond == 0 && (Double.doubleToLongBits(next) & 1) == 0)) {
                    return next + 0.0;
                }
            }
        }
        return guess;
    }

    /** The value to 64 bits or more, whatever its size. */
    Exact approximate() {
        for (int bits = FIRST_BITS; ; bits *= 2) {
            Interval ball = interval(bits);
            if (ball.clearsZeroBy(0x1p64)) {
                return ball.middle();
            }
            if (bits == FIRST_BITS && !ball.clearsZeroBy(2) && expand().isZero()) {
                return Exact.ZERO;
            }
        }
    }

    /** The value, from sines of so many bits. */
    abstract Interval interval(int bits);

    abstract CyclotomicSum expand();

    private static final class Constant extends LazyExact {
        private final Exact value;

        Constant(Exact value, double rough, double rest, double error) {
            super(rough, rest, error);
            this.value = value;
        }

        @Override
        Interval interval(int bits) {
            return new Interval(value, Exact.ZERO);
        }

        @Override
        CyclotomicSum expand() {
            return CyclotomicSum.of(value);
        }
    }

    private static final class Sine extends LazyExact {
        private record Approximation(int bits, Interval ball) {}

        private final double degrees;
        private final int quarters;

        /** Immutable, so a race can only compute it twice. */
        private @Nullable Approximation known;

        Sine(double degrees, int quarters, DoubleDouble value) {
            super(value.high(), value.low(), Degrees.DOUBLE_DOUBLE_ERROR);
            this.degrees = degrees;
            this.quarters = quarters;
        }

        @Override
        Interval interval(int bits) {
            Approximation best = known;
            if (best == null || best.bits() < bits) {
                Exact unit = Exact.powerOfTwo(-bits);
                best = new Approximation(
                        bits,
                        new Interval(
                                Exact.of(Degrees.fixed(degrees, quarters, bits)).times(unit), unit.plus(unit)));
                known = best;
            }
            return best.ball();
        }

        @Override
        CyclotomicSum expand() {
            return CyclotomicSum.sine(degrees, quarters);
        }
    }

    private static final class Sum extends LazyExact {
        private final LazyExact left;
        private final LazyExact right;
        private final int sign;

        Sum(LazyExact left, LazyExact right, int sign, double rough, double rest, double error) {
            super(rough, rest, error);
            this.left = left;
            this.right = right;
            this.sign = sign;
        }

        @Override
        Interval interval(int bits) {
            return left.interval(bits).plus(right.interval(bits), sign);
        }

        @Override
        CyclotomicSum expand() {
            return left.expand().plus(right.expand(), sign);
        }
    }

    private static final class Product extends LazyExact {
        private final LazyExact left;
        private final LazyExact right;

        Product(LazyExact left, LazyExact right, double rough, double rest, double error) {
            super(rough, rest, error);
            this.left = left;
            this.right = right;
        }

        @Override
        Interval interval(int bits) {
            return left.interval(bits).times(right.interval(bits));
        }

        @Override
        CyclotomicSum expand() {
            return left.expand().times(right.expand());
        }
    }
}
