package org.chordale.internal.query;

import org.chordale.internal.number.Exact;
import org.chordale.internal.number.Filter;
import org.chordale.internal.sites.StoredSites;

/** A pair of sites of the plane, whose distance is compared exactly with others. */
final class SitePair {
    final int a;
    final int b;

    /** The squared distance between the two places, rounded. */
    final double squared;

    private final StoredSites sites;
    private final double[] xy;

    /** {@code places} are the sites, scaled so that their squares are in range. */
    SitePair(StoredSites sites, StoredSites places, int a, int b) {
        this.sites = sites;
        this.xy = places.coordinates();
        this.a = a;
        this.b = b;
        this.squared = places.squaredDistance(a, b);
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
}
