package org.chordale.internal.exact;

/** The numbers within a radius of a middle. */
record Ball(Exact middle, Exact radius) {
    Ball plus(Ball other, int sign) {
        return new Ball(sign > 0 ? middle.plus(other.middle) : middle.minus(other.middle), radius.plus(other.radius));
    }

    Ball times(Ball other) {
        return new Ball(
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
