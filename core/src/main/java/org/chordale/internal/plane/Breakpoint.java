package org.chordale.internal.plane;

import org.chordale.internal.number.Exact;
import org.chordale.internal.number.Filter;
import org.chordale.internal.sites.StoredSites;

/**
 * The point of a coordinate axis at which two sites have the same power. Twice its coordinate is the difference of
 * their lifted heights over that of their coordinates. Breakpoints are compared by intervals around that, and exactly
 * if those overlap.
 */
final class Breakpoint {
    /**
     * A term of the heights' difference takes 3 roundings and 2 in the sums, the divisor 1, the quotient 1, and an end
     * of the interval 1. That makes 8, relative to the permanent over the divisor.
     */
    private static final double ERROR = 10 * Filter.U;

    private final StoredSites sites;
    private final int axis;
    private final int left;
    private final int right;
    /** Bounds on twice the coordinate. After an overflow they may be infinite or NaN, and then decide nothing. */
    final double low;

    final double high;

    /** The two sites must differ in their coordinate on the axis. */
    Breakpoint(StoredSites sites, int axis, int a, int b) {
        this.sites = sites;
        this.axis = axis;
        this.left = sites.coordinate(a, axis) < sites.coordinate(b, axis) ? a : b;
        this.right = a + b - left;
        double xPart = (sites.x(right) - sites.x(left)) * (sites.x(right) + sites.x(left));
        double yPart = (sites.y(right) - sites.y(left)) * (sites.y(right) + sites.y(left));
        double weightPart = sites.weightGap(right, left);
        double run = sites.coordinate(right, axis) - sites.coordinate(left, axis);
        double twice = (xPart + yPart - weightPart) / run;
        double permanent = Math.abs(xPart) + Math.abs(yPart) + Math.abs(weightPart);
        double error = (ERROR * permanent + Filter.UNDERFLOW) / run + Filter.UNDERFLOW;
        // A quotient that overflows is only known to be above the largest double, less the error.
        this.low = Math.min(twice, Double.MAX_VALUE) - error;
        this.high = Math.max(twice, -Double.MAX_VALUE) + error;
    }

    private boolean isOf(int a, int b) {
        return (a == left && b == right) || (a == right && b == left);
    }

    /** Whether this lies strictly before the other along the axis. */
    boolean precedes(Breakpoint other) {
        if (high < other.low) {
            return true;
        }
        if (low > other.high || isOf(other.left, other.right)) {
            return false;
        }
        Exact difference = Exact.determinant(
                sites.exactHeightGap(right, left), sites.exactGap(right, left, axis),
                sites.exactHeightGap(other.right, other.left), sites.exactGap(other.right, other.left, axis));
        return difference.signum() < 0;
    }
}
