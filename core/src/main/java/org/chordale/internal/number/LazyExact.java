package org.chordale.internal.number;

import org.jspecify.annotations.Nullable;

/**
 * An immutable real number, made by sums and products from doubles and their sines, whose sign is decided exactly. It
 * carries its value as a double-double with an error bound, and remembers its formula. Where that value does not settle
 * a question, the formula is evaluated in intervals of ever more bits, unless a {@link CyclotomicSum} shows that it is
 * zero.
 */
public abstract sealed class LazyExact {
    public static final LazyExact ZERO = new Constant(Exact.ZERO, 0, 0, 0);
    public static final LazyExact ONE = new Constant(Exact.ONE, 1, 0, 0);

    /**
     * A bound on the error of one operation, relative to its terms. With u = 2^-53, a sum rounds twice (3 u²), and a
     * product drops the product of the low parts and rounds four terms (8 u²). This is 16 u².
     */
    private static final double ROUNDING = 0x1p-102;

    private static final int FIRST_BITS = 256;

    private final double high;
    private final double low;

    /** A first-order bound on the error of {@code high + low}. Every use doubles it, to cover higher orders. */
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
        DoubleDouble rounded = new DoubleDouble();
        rounded.setQuotient(value, Exact.ONE);
        return value.signum() == 0
                ? ZERO
                : new Constant(value, rounded.high(), rounded.low(), rounded.error() + Filter.UNDERFLOW);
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
        return isKnownZero() ? other : add(other, 1);
    }

    public LazyExact minus(LazyExact other) {
        return add(other, -1);
    }

    private LazyExact add(LazyExact other, int sign) {
        if (other.isKnownZero()) {
            return this;
        }
        double rough = high + sign * other.high;
        double rest = Expansion.roundoff(high, sign * other.high, rough) + (low + sign * other.low);
        double lost =
                low == 0 && other.low == 0 ? 0 : ROUNDING * (Math.abs(high) + Math.abs(other.high)) + Filter.UNDERFLOW;
        return new Sum(this, other, sign, rough, rest, error + other.error + lost);
    }

    public LazyExact times(LazyExact other) {
        if (isKnownZero() || other.isKnownZero()) {
            return ZERO;
        }
        double rough = high * other.high;
        double rest = Math.fma(high, other.high, -rough) + (high * other.low + low * other.high);
        double carried = error * (Math.abs(other.high) + other.error) + other.error * Math.abs(high);
        boolean exact = low == 0 && other.low == 0 && error == 0 && other.error == 0 && Math.abs(rough) > 0x1p-900;
        return new Product(
                this, other, rough, rest, exact ? 0 : carried + ROUNDING * Math.abs(rough) + Filter.UNDERFLOW);
    }

    private boolean isKnownZero() {
        return high == 0 && error == 0;
    }

    public int signum() {
        return isWithin(0.5) ? (int) Math.signum(high) : approximate().signum();
    }

    /** The value, to eleven digits or more. */
    public double value() {
        return isWithin(0x1p-38) ? high : approximate().over(Exact.ONE);
    }

    /** Whether the error is at most this fraction of the value. */
    private boolean isWithin(double relativeError) {
        return 2 * error <= relativeError * Math.abs(high) && Double.isFinite(high + low);
    }

    /** The value in doubles, which may have no correct digit. */
    double rough() {
        return high;
    }

    /** This number minus a double near it, to within {@link #error()} and the rounding of the result. */
    public double minusNearby(double near) {
        return (high - near) + low;
    }

    double error() {
        return 2 * error;
    }

    /** The double nearest to this over a divisor other than zero; ties go to even, and zero has no sign. */
    public double over(LazyExact divisor) {
        double nearest = overIfSure(divisor);
        return Double.isNaN(nearest) ? correctRounding(approximate().over(divisor.approximate()), divisor) : nearest;
    }

    /** As {@link #over}, for {@code (a + b √r) / (c + d √r)} of numbers without sines, where r is not negative. */
    public static double quotientOfSurds(LazyExact a, LazyExact b, LazyExact c, LazyExact d, LazyExact r) {
        double rough = Math.sqrt(r.high);
        // One Newton step gives the root, which an error e of r moves by e / (2 √r). The exact value is never read.
        LazyExact root = r.isKnownZero()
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

    /**
     * The correctly rounded quotient q, or NaN if the double-doubles cannot tell. Errors e of this and f of the divisor
     * d move q by {@code (e + |q| f) / |d|}, or by 4/3 of that while f is at most a quarter of d. The factor 4 covers
     * this and the doubling of the errors.
     */
    private double overIfSure(LazyExact divisor) {
        if (isKnownZero()) {
            return 0;
        }
        double rough = high / divisor.high;
        double rest = (Math.fma(-rough, divisor.high, high) + (low - rough * divisor.low)) / divisor.high;
        double nearest = rough + rest;
        double left = Expansion.roundoff(rough, rest, nearest);
        double bound = 4 * (error + Math.abs(rough) * divisor.error + Filter.UNDERFLOW) / Math.abs(divisor.high)
                + 4 * ROUNDING * Math.abs(rough)
                + Filter.UNDERFLOW;
        boolean sure =
                divisor.isWithin(0.25) && nearest + (left + bound) == nearest && nearest + (left - bound) == nearest;
        return sure ? nearest : Double.NaN;
    }

    /** The correctly rounded quotient, from a guess that is at most one double off. */
    private double correctRounding(double guess, LazyExact divisor) {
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
            Interval interval = interval(bits);
            if (interval.clearsZeroBy(0x1p64)) {
                return interval.middle();
            }
            if (bits == FIRST_BITS && !interval.clearsZeroBy(2) && expand().isZero()) {
                return Exact.ZERO;
            }
        }
    }

    /** An interval around the value, from sines of so many bits. */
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
        private record Approximation(int bits, Interval interval) {}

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
            return best.interval();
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
