package org.chordale.internal.exact;

/**
 * The sites as points in space, at their heights or, where the farthest rank first, at the opposite ones, and perturbed
 * into general position: no three on a vertical plane, no four on any. Hulls and orders are built on its two
 * predicates alone. Both take different sites, and swapping two of them reverses the answer.
 */
public final class Lift {
    private final PlaneSites sites;
    private final double[] xy;
    private final boolean weighted;
    private final Ranking ranking;
    private final boolean upright;
    private final Minors minors;
    private final Perturbation perturbation;

    private Lift(PlaneSites sites, Minors minors, Ranking ranking) {
        this.sites = sites;
        this.xy = sites.xy;
        this.weighted = sites.isWeighted();
        this.ranking = ranking;
        this.upright = ranking.direction() > 0;
        this.minors = minors;
        this.perturbation = new Perturbation(sites, minors, ranking);
    }

    public static Lift of(PlaneSites sites, Ranking ranking) {
        PlaneSites normalized = sites.normalized();
        return new Lift(normalized, new Minors(normalized), ranking);
    }

    /** The mirror image in the horizontal plane, perturbation included: its lower hull is the upper hull of this. */
    public Lift mirrored() {
        return new Lift(sites, minors, ranking.reversed());
    }

    /** Point i of the result is point {@code picks[i]} of this, with the same perturbation. */
    public Lift select(int[] picks) {
        return of(sites.select(picks), ranking);
    }

    public int size() {
        return sites.size();
    }

    /** The sites, possibly scaled by a power of two. */
    public PlaneSites sites() {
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
        return sign != 0 ? sign : perturbation.turn(a, b, c);
    }

    /** Whether d is beyond the plane of a, b, c: on the side from which they appear clockwise. */
    public boolean isBeyond(int a, int b, int c, int d) {
        double value = clearValue(a, b, c, d);
        return value != 0 ? (value > 0) == upright : closeSide(a, b, c, d) > 0;
    }

    /** Whether the four points lie in one plane when they are not perturbed. */
    public boolean areCoplanar(int a, int b, int c, int d) {
        return clearValue(a, b, c, d) == 0 && minors.lifted(a, b, c, d) == 0;
    }

    private int closeSide(int a, int b, int c, int d) {
        int sign = minors.lifted(a, b, c, d);
        return sign != 0 ? sign * ranking.direction() : perturbation.lifted(a, b, c, d);
    }

    /**
     * The determinant of {@link Minors#lifted} where a coarse bound proves its sign, and else 0. A cross product is at
     * most the mean of its vectors' squares, so the permanent is at most a third of the square of {@code size}.
     */
    double clearValue(int a, int b, int c, int d) {
        double ax = xy[2 * a] - xy[2 * d];
        double ay = xy[2 * a + 1] - xy[2 * d + 1];
        double bx = xy[2 * b] - xy[2 * d];
        double by = xy[2 * b + 1] - xy[2 * d + 1];
        double cx = xy[2 * c] - xy[2 * d];
        double cy = xy[2 * c + 1] - xy[2 * d + 1];
        double ah = ax * ax + ay * ay;
        double bh = bx * bx + by * by;
        double ch = cx * cx + cy * cy;
        double size = ah + bh + ch;
        if (weighted) {
            double aw = sites.weightGap(a, d);
            double bw = sites.weightGap(b, d);
            double cw = sites.weightGap(c, d);
            ah -= aw;
            bh -= bw;
            ch -= cw;
            size += Math.abs(aw) + Math.abs(bw) + Math.abs(cw);
        }
        double value = ah * (bx * cy - by * cx) + bh * (cx * ay - cy * ax) + ch * (ax * by - ay * bx);
        return Math.abs(value) > size * size * (Minors.LIFTED_ERROR / 3) + Filter.UNDERFLOW ? value : 0;
    }
}
