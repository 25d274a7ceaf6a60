package org.chordale.internal.query;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chordale.internal.number.Exact;
import org.chordale.internal.sites.CoincidentSites;
import org.chordale.internal.sites.StoredSites;

/**
 * The best k sites, with their value.
 *
 * @param rows rising
 * @param exact k times their variance, or the square of their diameter
 */
public record BestSubset(int[] rows, Exact exact) {
    /** Every bound that prunes is widened by this share and this length, which are far more than rounding can take. */
    static final double SLACK = 0x1p-24;

    static final double LEAST_LENGTH = 0x1p-480;

    /** The first k rows that share a place, if there are so many. */
    static Optional<BestSubset> atOnePlace(StoredSites sites, int k) {
        int[] first = CoincidentSites.firstEquals(sites);
        int[] counts = new int[first.length];
        Arrays.stream(first).forEach(site -> counts[site]++);
        return IntStream.range(0, first.length)
                .filter(site -> counts[site] >= k)
                .boxed()
                .findFirst()
                .map(place -> new BestSubset(
                        IntStream.range(0, first.length)
                                .filter(site -> first[site] == place)
                                .limit(k)
                                .toArray(),
                        Exact.ZERO));
    }

    /** The lower value, and of equal ones the rows that come first. */
    static BestSubset better(BestSubset a, BestSubset b) {
        int order = a.exact.minus(b.exact).signum();
        return (order != 0 ? order : Arrays.compare(a.rows, b.rows)) <= 0 ? a : b;
    }
}
