package org.chordale.internal.natural;

import java.util.HashMap;
import java.util.Map;
import org.chordale.internal.number.Exact;
import org.chordale.internal.sites.CoincidentSites;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.Vectors;

/**
 * One site for each place, in the order of the first site there, with the mean of the values there.
 *
 * @param averaged the given sites at the places whose values differ
 */
public record MergedSites(StoredSites sites, double[] values, int[] averaged) {
    public static MergedSites of(StoredSites given, double[] values) {
        int[] first = CoincidentSites.firstEquals(given);
        int[] counts = new int[first.length];
        boolean[] differ = new boolean[first.length];
        for (int site = 0; site < first.length; site++) {
            counts[first[site]]++;
            differ[first[site]] |= values[site] != values[first[site]];
        }
        Map<Integer, Exact> sums = new HashMap<>();
        int[] averaged = IntArrays.where(first.length, site -> differ[first[site]]);
        for (int site : averaged) {
            sums.merge(first[site], Exact.of(values[site]), Exact::plus);
        }
        double[] means = values.clone();
        sums.forEach((site, sum) -> means[site] = sum.over(Exact.of(counts[site])));
        int[] kept = IntArrays.where(first.length, site -> first[site] == site);
        return new MergedSites(given.select(kept), Vectors.of(kept.length, i -> means[kept[i]]), averaged);
    }
}
