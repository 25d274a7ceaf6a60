package org.chordale.internal.query;

import org.chordale.internal.predicates.HullPredicates;
import org.chordale.internal.predicates.LiftedPlaneSites;
import org.chordale.internal.sites.Ranking;

/**
 * Lifted sites under a projective map that sends to infinity a plane that separates some of them from the others. Such
 * a map reverses the orientation of four points once for each of them that lies on one side of the plane. So the
 * in-circle test only changes its sign, and neither the plane nor the map is ever computed.
 *
 * @param flipped the number of sites on that side, which come first
 */
record ProjectivelyMappedSites(LiftedPlaneSites lift, int flipped, int infiniteVertex) implements HullPredicates {
    @Override
    public boolean conflicts(int a, int b, int c, int d) {
        return lift.conflicts(a, b, c, d) ^ (a < flipped) ^ (b < flipped) ^ (c < flipped) ^ (d < flipped);
    }

    @Override
    public boolean turnsLeft(int a, int b, int c) {
        return conflicts(infiniteVertex, a, b, c);
    }

    @Override
    public int size() {
        return lift.size();
    }

    @Override
    public Ranking ranking() {
        return lift.ranking();
    }
}
