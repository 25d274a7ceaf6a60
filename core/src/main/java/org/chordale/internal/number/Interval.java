package org.chordale.internal.number;

/** A closed interval, given exactly by its middle and its radius. */
record Interval(Exact middle, Exact radius) {
    Interval plus(Interval other, int sign) {
        return new Interval(
                sign > 0 ? middle.plus(other.middle) : middle.minus(other.middle), radius.plus(other.radius));
    }

    Interval times(Interval other) {
        return new Interval(
                middle.times(other.middle),
                radius.times(other.magnitude().plus(other.radius)).plus(other.radius.times(magnitude())));
    }

    /** Whether the middle is at least so many radii from zero. */
    boolean clearsZeroBy(double radii) {
        return magnitude().minus(radius.times(Exact.of(radii))).signum() >= 0;
    }

    private Exact magnitude() {
        return middle.signum() < 0 ? Exact.ZERO.minus(middle) : middle;
    }
}
