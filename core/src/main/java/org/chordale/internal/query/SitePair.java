package org.chordale.internal.query;

import java.util.Comparator;
import org.chordale.internal.number.Exact;
import org.chordale.internal.number.Filter;
import org.chordale.internal.number.LazyExact;
import org.chordale.internal.sites.StoredSites;

/** A pair of sites of the plane, whose distance is compared exactly with others. */
final class SitePair {
    static final Comparator<SitePair> SHORTEST_FIRST = (first, second) -> first.compareTo(second.a, second.b);

    final int a;
    final int b;

    /** The squared distance between the two places, rounded. */
    final double squared;

    private final StoredSites sites;
    private final StoredSites places;
    private final double[] xy;

    /** {@code places} are the sites, scaled so that their squares are in range. */
    SitePair(StoredSites sites, StoredSites places, int a, int b) {
        this.sites = sites;
        this.places = places;
        this.xy = places.coordinates();
        this.a = a;
        this.b = b;
        this.squared = places.squaredDistance(a, b);
    }

    /** Another pair of the same sites. */
    SitePair of(int c, int d) {
        return new SitePair(sites, places, c, d);
    }

    Exact exactSquare() {
        return sites.exactSquaredDistance(a, sites.coordinates(), 2 * b);
    }

    /** Whether this pair is strictly closer than sites c and d. */
    boolean isShorterThan(int c, int d) {
        return compareTo(c, d) < 0;
    }

    /**
     * The sign of this pair's distance less that of sites c and d. A squared distance takes 4 roundings: a difference,
     * which counts twice, its square, and the sum. Nothing cancels, so each is its own permanent.
     */
    int compareTo(int c, int d) {
        double x = xy[2 * c] - xy[2 * d];
        double y = xy[2 * c + 1] - xy[2 * d + 1];
        double other = x * x + y * y;
        if (Math.abs(other - squared) > 5 * Filter.U * (other + squared) + Filter.UNDERFLOW) {
            return other > squared ? -1 : 1;
        }
        return exactSquare()
                .minus(sites.exactSquaredDistance(c, sites.coordinates(), 2 * d))
                .signum();
    }

    boolean isOnTheLeft(int site) {
        return sites.cross(a, b, a, site) > 0;
    }

    /** Orders two sites by their projections onto the line from a to b. */
    int compareAlong(int c, int d) {
        return dot(a, b, d, c).signum();
    }

    /**
     * Takes three circles whose radius is this pair's length D. Those around c and d cross at a point v on the left of
     * the line from c to d. Returns 1, 0 or -1 if v is outside, on or inside the circle around e.
     *
     * <p>With L = |d - c|, A = (c - e) · (d - e) and B = (d - c) × (e - c), L (|v - e|² - D²) is A L - B √(4D² - L²).
     * If the two terms have the same sign, their squares decide. Sites c and d must differ, and be within 2D.
     */
    int sideOfCrossing(int c, int d, int e) {
        LazyExact dot = dot(e, c, e, d);
        int dotSign = dot.signum();
        int crossSign = sites.cross(c, d, c, e);
        if (dotSign != crossSign) {
            return Integer.signum(dotSign - crossSign);
        }
        LazyExact cross = gap(c, d, 0).times(gap(c, e, 1)).minus(gap(c, d, 1).times(gap(c, e, 0)));
        LazyExact chord = dot(c, d, c, d);
        LazyExact radicand = LazyExact.of(4).times(dot(a, b, a, b)).minus(chord);
        return dotSign
                * dot.times(dot)
                        .times(chord)
                        .minus(cross.times(cross).times(radicand))
                        .signum();
    }

    /** The dot product of the vectors from p to q and from r to s. */
    private LazyExact dot(int p, int q, int r, int s) {
        return gap(p, q, 0).times(gap(r, s, 0)).plus(gap(p, q, 1).times(gap(r, s, 1)));
    }

    private LazyExact gap(int from, int to, int axis) {
        return LazyExact.of(sites.coordinate(to, axis)).minus(LazyExact.of(sites.coordinate(from, axis)));
    }
}
