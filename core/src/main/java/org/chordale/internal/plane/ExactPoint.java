package org.chordale.internal.plane;

import org.chordale.internal.number.Exact;

/** The point (x / w, y / w), where w is not zero. */
record ExactPoint(Exact x, Exact y, Exact w) {
    static ExactPoint of(double x, double y) {
        return new ExactPoint(Exact.of(x), Exact.of(y), Exact.ONE);
    }

    /** The sign of this point's coordinate minus the given value. */
    int compareAlong(int axis, double value) {
        return (axis == 0 ? x : y).minus(w.times(Exact.of(value))).signum() * w.signum();
    }

    /** The vector from another point to this one. */
    ExactPoint minus(ExactPoint other) {
        return new ExactPoint(
                Exact.determinant(x, w, other.x, other.w), Exact.determinant(y, w, other.y, other.w), w.times(other.w));
    }
}
