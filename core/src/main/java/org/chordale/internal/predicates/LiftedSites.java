package org.chordale.internal.predicates;

import org.chordale.internal.index.ConflictRegion;
import org.chordale.internal.sites.StoredSites;
import org.jspecify.annotations.Nullable;

/** The sites as points in 3D, perturbed into general position, with what raising the order needs of them. */
public interface LiftedSites extends HullPredicates {
    StoredSites sites();

    /** Point i of the result is point {@code picks[i]} of this, with the same perturbation. */
    LiftedSites select(int[] picks);

    /** Whether any answer so far, of this lift or of one derived from it, has rested on the perturbation. */
    boolean hasMetTie();

    /** The sites, with the coordinates in which a {@link ConflictRegion} takes its boxes. */
    StoredSites places();

    ConflictRegion newConflictRegion();

    /** The directions from one site, scaled to suit two sites near it; or null if doubles cannot hold them. */
    @Nullable
    LiftedDirections directionsFrom(int origin, int near, int alsoNear);
}
