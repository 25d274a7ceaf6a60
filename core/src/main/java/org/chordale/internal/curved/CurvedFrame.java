package org.chordale.internal.curved;

import org.chordale.internal.polytope.LocalFrame;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;

/**
 * The local frame of a curved cell, in which the sites' functions are linear one dimension up (the power-diagram paper,
 * sections 6.3 and 6.4). As it stands it serves additive weights, where the last coordinate of a real point x is |x|.
 */
sealed class CurvedFrame extends LocalFrame permits MultiplicativeFrame {
    /** The vertices of a curved cell have a higher degree than straight ones, and its box is among its walls. */
    CurvedFrame(StoredSites sites, int bitSpan, Ranking ranking) {
        super(
                sites,
                ranking,
                null,
                4 * sites.dimension() + 8,
                Math.max(6 * horizonBits(sites, bitSpan), 2100 + bitSpan));
    }

    /** Whether the real points lie on a cone, rather than on a paraboloid. */
    boolean isCone() {
        return true;
    }

    /** What the last coordinate of the paraboloid is divided by. */
    double unit() {
        return 1;
    }

    /** A member's weight, which is its last stored coordinate. */
    final double weight(int member) {
        return sites().coordinate(site(member), dimension - 1);
    }

    @Override
    public final double origin(int axis) {
        return axis == dimension - 1 ? 0 : super.origin(axis);
    }
}
