package org.chordale.internal.subset;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chordale.internal.exact.Exact;
import org.chordale.internal.exact.StoredSites;

/**
 * The best k sites, with their value.
 *
 * @param rows rising
 * @param exact k times their variance, or the square of their diameter
 */
public record Tightest(int[] rows, Exact exact) {
    /** Every bound that prunes is widened by this share and this length, which are far more than rounding can take. */
    static final double SLACK = 0x1p-24;

    static final double LEAST_LENGTH = 0x1p-480;

    /** The first k rows that share a place, if there are so many. */
    static Optional<Tightest> atOnePlace(StoredSites sites, int k) {
        int[] first = sites.firstEquals();
        int[] counts = new int[first.length];
        Arrays.stream(first).forEach(site -> counts[site]++);
        return IntStream.range(0, first.length)
                .filter(site -> counts[site] >= k)
                .boxed()
                .findFirst()
                .map(place -> new Tightest(
                        IntStream.range(0, first.length)
                                .filter(site -> first[site] == place)
                                .limit(k)
                                .toArray(),
                        Exact.ZERO));
    }

    /** The lower value, and of equal ones the rows that come first. */
    static Tightest better(Tightest a, Tightest b) {
        int order = a.exact.minus(b.exact).signum();
        return (order != 0 ? order : Arrays.compare(a.rows, b.rows)) <= 0 ? a : b;
    }
}
