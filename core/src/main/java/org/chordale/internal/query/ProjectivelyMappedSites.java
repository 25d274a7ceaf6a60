package org.chordale.internal.query;

import org.chordale.internal.predicates.HullPredicates;
import org.chordale.internal.predicates.LiftedPlaneSites;
import org.chordale.internal.sites.Ranking;

/**
 * A lift under the projective map that sends to infinity a plane between some of the sites and the others. Such a map
 * turns the orientation of four sites once for each of them that is on one side, so the plane itself is never needed.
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
