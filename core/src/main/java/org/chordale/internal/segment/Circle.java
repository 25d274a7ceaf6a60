package org.chordale.internal.segment;

import org.chordale.internal.number.Algebraic;
import org.chordale.internal.number.AlgebraicVector;
import org.chordale.internal.number.Arithmetic;
import org.jspecify.annotations.Nullable;

/**
 * A circle in homogeneous numbers: its center is the origin plus {@code offset / weight}, and its radius is
 * {@code |radius / weight|}. The origin is one of the points, near the circle, so that little is lost to cancellation.
 *
 * @param radius null if the circle passes through the origin. That saves a square root, which most tests do not need
 */
record Circle(
        double originX,
        double originY,
        AlgebraicVector offset,
        @Nullable Algebraic radius,
        Algebraic weight) {
    /** The square of the radius, times that of the weight. */
    Algebraic squaredRadius() {
        return radius == null ? offset.squaredLength() : radius.squared();
    }

    /** The vector from a point to the center, times the weight. */
    AlgebraicVector from(double x, double y, Arithmetic numbers) {
        return x == originX && y == originY
                ? offset
                : offset.plus(numbers.vector(x, y, originX, originY).times(weight));
    }

    /** The vector from the center of another circle to this one's, times both weights. */
    AlgebraicVector from(Circle other, Arithmetic numbers) {
        return from(other.originX, other.originY, numbers).times(other.weight).minus(other.offset.times(weight));
    }

    /** Writes x, y and the radius, and returns a bound on the sum of their errors before the last rounding. */
    double round(double[] target, int at) {
        double error = offset.x().quotient(weight, originX, target, at)
                + offset.y().quotient(weight, originY, target, at + 1)
                + (radius == null ? squaredRadius().sqrt() : radius).quotient(weight, 0, target, at + 2);
        target[at + 2] = Math.abs(target[at + 2]);
        return error;
    }
}
