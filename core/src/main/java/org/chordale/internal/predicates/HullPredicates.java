package org.chordale.internal.predicates;

import org.chordale.internal.sites.Ranking;

/**
 * Points in space in general position: no four on a plane, and no three on one with the sky. A hull is built on its two
 * predicates alone. Both take different points, and swapping two of them reverses the answer.
 */
public interface HullPredicates {
    /** Stands for a sky that is none of the points, but infinitely far above them all. */
    int AT_INFINITY = -1;

    int size();

    Ranking ranking();

    /** The same points, with scratch space of their own if they need any. */
    default HullPredicates forAnotherThread() {
        return this;
    }

    /** The point from which the others are seen: a vertex of their hull, or {@link #AT_INFINITY}. */
    int infiniteVertex();

    /** Whether a, b, c turn counter-clockwise, seen from the sky, which is none of them. */
    boolean turnsLeft(int a, int b, int c);

    /** Whether d is beyond the plane of a, b, c: on the side from which they appear clockwise. */
    boolean conflicts(int a, int b, int c, int d);
}
