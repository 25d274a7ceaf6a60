package org.chordale.internal.exact;

import java.util.concurrent.atomic.AtomicBoolean;

/**
 * The sites as points in space, at their heights or, where the farthest rank first, at the opposite ones, and perturbed
 * into general position: no three on a vertical plane, no four on any. Hulls and orders are built on its two
 * predicates alone. Both take different sites, and swapping two of them reverses the answer.
 */
public final class Lift {
    private final StoredSites sites;
    private final double[] xy;
    private final Ranking ranking;
    private final boolean upright;
    private final Minors minors;
    private final Perturbation perturbation;

    /** Shared with every lift that is derived from this one. */
    private final AtomicBoolean tied;

    private Lift(StoredSites sites, Minors minors, Ranking ranking, AtomicBoolean tied) {
        this.tied = tied;
        this.sites = sites;
        this.xy = sites.coordinates;
        this.ranking = ranking;
        this.upright = ranking.direction() > 0;
        this.minors = minors;
        this.perturbation = new Perturbation(sites, 2, minors::minor, ranking);
    }

    public static Lift of(StoredSites sites, Ranking ranking) {
        return of(sites, ranking, new AtomicBoolean());
    }

    private static Lift of(StoredSites sites, Ranking ranking, AtomicBoolean tied) {
        StoredSites normalized = sites.normalized();
        return new Lift(normalized, new Minors(normalized), ranking, tied);
    }

    /** The mirror image in the horizontal plane, perturbation included: its lower hull is the upper hull of this. */
    public Lift mirrored() {
        return new Lift(sites, minors, ranking.reversed(), tied);
    }

    /** Point i of the result is point {@code picks[i]} of this, with the same perturbation. */
    public Lift select(int[] picks) {
        return of(sites.select(picks), ranking, tied);
    }

    public int size() {
        return sites.size();
    }

    /** The sites, possibly scaled by a power of two. */
    public StoredSites sites() {
        return sites;
    }

    public Ranking ranking() {
        return ranking;
    }

    /** The predicates without the perturbation. */
    public Minors minors() {
        return minors;
    }

    /** Whether a, b, c turn counter-clockwise, seen from above. */
    public boolean turnsLeft(int a, int b, int c) {
        double left = (xy[2 * b] - xy[2 * a]) * (xy[2 * c + 1] - xy[2 * a + 1]);
        double right = (xy[2 * b + 1] - xy[2 * a + 1]) * (xy[2 * c] - xy[2 * a]);
        double value = left - right;
        // Where the products differ in sign nothing cancels, so their sum serves in place of the permanent.
        if (Math.abs(value) > Orientation.ERROR * Math.abs(left + right) + Filter.UNDERFLOW) {
            return value > 0;
        }
        return closeTurn(a, b, c) > 0;
    }

    private int closeTurn(int a, int b, int c) {
        int sign = minors.turn(a, b, c);
        return sign != 0 ? sign : tieBreaker().orientation(a, b, c);
    }

    /** Whether d is beyond the plane of a, b, c: on the side from which they appear clockwise. */
    public boolean isBeyond(int a, int b, int c, int d) {
        double value = minors.lifted(a, b, c, d);
        return value != 0 ? (value > 0) == upright : tiedSide(a, b, c, d) > 0;
    }

    /** The first term, for the height of the lowest row, decides unless the other three sites lie on a line. */
    private int tiedSide(int a, int b, int c, int d) {
        Perturbation breaker = tieBreaker();
        int lowest = Math.min(Math.min(sites.row(a), sites.row(b)), Math.min(sites.row(c), sites.row(d)));
        // Putting d in the place of another site is one swap.
        int sign = (lowest == sites.row(d) ? 1 : -1)
                * minors.turn(
                        lowest == sites.row(a) ? d : a, lowest == sites.row(b) ? d : b, lowest == sites.row(c) ? d : c);
        return sign != 0 ? sign * ranking.tie() : breaker.lifted(a, b, c, d);
    }

    private Perturbation tieBreaker() {
        if (!tied.get()) {
            tied.set(true);
        }
        return perturbation;
    }

    /** Whether any answer so far, of this lift or of one derived from it, has rested on the perturbation. */
    public boolean hasMetTie() {
        return tied.get();
    }
}
