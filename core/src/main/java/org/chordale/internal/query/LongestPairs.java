package org.chordale.internal.query;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import org.chordale.internal.support.IntArrays;
import org.jspecify.annotations.Nullable;

/**
 * Tries the lunes of the longest pairs within a limit, one by one as in the paper. Afterwards the limit can be lowered
 * past them, although no set of that diameter is known.
 */
final class LongestPairs {
    private static final int PAIRS_IN_BATCH = 1024;

    private final BranchAndBound search;
    private final PlanarSiteTree tree;

    /** By rising length. The first is not tried, and every pair within the limit that is longer than it is listed. */
    private final List<SitePair> pairs = new ArrayList<>();

    /** Lists up to so many pairs of some sites, which come in a spatial order. */
    LongestPairs(BranchAndBound search, int[] among, DiameterLimit limit, int most) {
        this.search = search;
        this.tree = new PlanarSiteTree(search.places.coordinates(), among, IntArrays.of(among.length, i -> i));
        PriorityQueue<SitePair> longest = new PriorityQueue<>(SitePair.SHORTEST_FIRST);
        for (int i = 0; i < among.length; i++) {
            search.monitor.report("listing pairs", i, among.length);
            int a = among[i];
            double least = longest.size() < most ? 0 : DiameterLimit.atMost(longest.element()).surelyAllowed;
            for (int b : tree.inAnnulus(search.places.point(a), least, limit.surelyExceeded)) {
                if (a < b && (longest.size() < most || longest.element().isShorterThan(a, b))) {
                    SitePair pair = new SitePair(search.sites, search.places, a, b);
                    if (!limit.isExceededBy(pair) && longest.add(pair) && longest.size() > most) {
                        longest.remove();
                    }
                }
            }
        }
        while (!longest.isEmpty()) {
            pairs.add(longest.remove());
        }
    }

    /** The longest pair that is not tried, or null if no pair is within the limit. */
    @Nullable
    SitePair longestUntried() {
        return pairs.isEmpty() ? null : pairs.get(0);
    }

    /** A set from the lune of the shortest tried pair that has one, or null if none has. */
    @Nullable
    MeasuredSet best() {
        int first = 0;
        while (first < pairs.size() && !pairs.get(0).isShorterThan(pairs.get(first).a, pairs.get(first).b)) {
            first++;
        }
        for (; first < pairs.size(); first += PAIRS_IN_BATCH) {
            search.monitor.report("trying pairs", first, pairs.size());
            List<SitePair> batch = pairs.subList(first, Math.min(pairs.size(), first + PAIRS_IN_BATCH));
            List<int[]> sets = search.workers.map(
                    batch.size(),
                    i -> Lune.ofPair(search.places, batch.get(i), tree).independentSet(search.k));
            for (int[] set : sets) {
                if (set.length > 0) {
                    return MeasuredSet.ofInnermost(search.sites, search.places, set, search.k);
                }
            }
        }
        return null;
    }
}
