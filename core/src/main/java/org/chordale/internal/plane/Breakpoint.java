package org.chordale.internal.plane;

import org.chordale.internal.number.Exact;
import org.chordale.internal.number.Filter;
import org.chordale.internal.sites.StoredSites;

/** The place on a coordinate axis where two sites have the same power. Places are compared exactly. */
final class Breakpoint {
    /** The gap of the heights takes 5 roundings, the divisor 1, the quotient 1, and an end of the interval 1. */
    private static final double ERROR = 10 * Filter.U;

    private final StoredSites sites;
    private final int axis;
    private final int left;
    private final int right;
    private final double low;
    private final double high;

    /** The two sites differ in their coordinate on the axis. */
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
        double size = Math.abs(xPart) + Math.abs(yPart) + Math.abs(weightPart);
        double error = (ERROR * size + Filter.UNDERFLOW) / run + Filter.UNDERFLOW;
        this.low = twice - error;
        this.high = twice + error;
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
