package org.chordale.internal.exact;

import org.jspecify.annotations.Nullable;

/** The sites as points in space, perturbed into general position, with what the step between orders needs of them. */
public sealed interface Lift extends HullPoints permits PlaneLift, ClosedLift {
    StoredSites sites();

    /** Point i of the result is point {@code picks[i]} of this, with the same perturbation. */
    Lift select(int[] picks);

    /** Whether any answer so far, of this lift or of one derived from it, has rested on the perturbation. */
    boolean hasMetTie();

    /** The sites, with the coordinates in which a {@link Reach} takes its boxes. */
    StoredSites places();

    Reach newReach();

    /** The vectors from one site to others; {@code near} are two sites that set the scale. Null where doubles cannot hold them. */
    @Nullable
    Bearings bearingsFrom(int origin, int near, int alsoNear);
}
