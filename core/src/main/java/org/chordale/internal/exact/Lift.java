package org.chordale.internal.exact;

/**
 * The sites as points in space, perturbed into general position: no four on a plane, and no three on one with the sky.
 * Hulls and orders are built on its two predicates alone. Both take different sites, and swapping two of them reverses
 * the answer.
 */
public sealed interface Lift permits PlaneLift, ClosedLift {
    /** Stands for a sky that is no site, but infinitely far above them all. */
    int ABOVE_ALL = -1;

    int size();

    StoredSites sites();

    Ranking ranking();

    /** The point from which the others are seen: a vertex of their hull, or {@link #ABOVE_ALL}. */
    int sky();

    /** Whether a, b, c turn counter-clockwise, seen from the sky, which is none of them. */
    boolean turnsLeft(int a, int b, int c);

    /** Whether d is beyond the plane of a, b, c: on the side from which they appear clockwise. */
    boolean isBeyond(int a, int b, int c, int d);

    /** Point i of the result is point {@code picks[i]} of this, with the same perturbation. */
    Lift select(int[] picks);

    /** Whether any answer so far, of this lift or of one derived from it, has rested on the perturbation. */
    boolean hasMetTie();

    /** The sites, with the coordinates in which a {@link Reach} takes its boxes. */
    StoredSites places();

    Reach newReach();
}
