package org.chordale.internal.exact;

/**
 * Points in space in general position: no four on a plane, and no three on one with the sky. A hull is built on its two
 * predicates alone. Both take different points, and swapping two of them reverses the answer.
 */
public interface HullPoints {
    /** Stands for a sky that is none of the points, but infinitely far above them all. */
    int ABOVE_ALL = -1;

    int size();

    Ranking ranking();

    /** The same points, with scratch space of their own if they need any. */
    default HullPoints forAnotherThread() {
        return this;
    }

    /** The point from which the others are seen: a vertex of their hull, or {@link #ABOVE_ALL}. */
    int sky();

    /** Whether a, b, c turn counter-clockwise, seen from the sky, which is none of them. */
    boolean turnsLeft(int a, int b, int c);

    /** Whether d is beyond the plane of a, b, c: on the side from which they appear clockwise. */
    boolean isBeyond(int a, int b, int c, int d);
}
