package org.chordale.internal.exact;

/**
 * A lift under the projective map that sends to infinity a plane between some of the sites and the others. Such a map
 * turns the orientation of four sites once for each of them that is on one side, so the plane itself is never needed.
 *
 * @param flipped the number of sites on that side, which come first
 */
public record SignedLift(PlaneLift lift, int flipped, int sky) implements HullPoints {
    @Override
    public boolean isBeyond(int a, int b, int c, int d) {
        return lift.isBeyond(a, b, c, d) ^ (a < flipped) ^ (b < flipped) ^ (c < flipped) ^ (d < flipped);
    }

    @Override
    public boolean turnsLeft(int a, int b, int c) {
        return isBeyond(sky, a, b, c);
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
