package org.chordale.internal.domain;

import org.chordale.internal.exact.Orientation;

/** A point whose coordinates are doubles, neither of them a negative zero. */
record Spot(double x, double y) {
    static Spot of(Outline outline, int corner) {
        return new Spot(outline.x(corner), outline.y(corner));
    }

    /** 1 if this is to the left of the way from a to b, -1 if to the right, and 0 if on its line. */
    int sideOf(Spot a, Spot b) {
        return Orientation.of(a.x, a.y, b.x, b.y, x, y);
    }

    /** Whether this is in the closed box that a and b span, and is neither of them. */
    boolean isBetween(Spot a, Spot b) {
        return x >= Math.min(a.x, b.x)
                && x <= Math.max(a.x, b.x)
                && y >= Math.min(a.y, b.y)
                && y <= Math.max(a.y, b.y)
                && !equals(a)
                && !equals(b);
    }
}
