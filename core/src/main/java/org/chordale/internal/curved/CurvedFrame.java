package org.chordale.internal.curved;

import org.chordale.internal.polytope.LocalFrame;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;

/**
 * The local frame of a curved cell. A point x of space is lifted to (x, h), where the last coordinate h is |x| for
 * additive weights, as here, and in proportion to |x|² in a {@link MultiplicativeFrame}. Each bisector is then a
 * hyperplane (Aurenhammer, "Power diagrams", sections 6.3 and 6.4).
 */
sealed class CurvedFrame extends LocalFrame permits MultiplicativeFrame {
    /**
     * Curved vertices have a higher degree than straight ones, and the walls of a box may be any doubles, so the
     * horizon is farther out.
     */
    CurvedFrame(StoredSites sites, int bitSpan, Ranking ranking) {
        super(
                sites,
                ranking,
                null,
                4 * sites.dimension() + 8,
                Math.max(6 * horizonBits(sites, bitSpan), 2100 + bitSpan));
    }

    /** Whether the lifted points lie on a cone, rather than on a paraboloid. */
    boolean isCone() {
        return true;
    }

    /** On a paraboloid the height is |x|² over this. */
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
