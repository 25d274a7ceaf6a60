package org.chordale.internal.order;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.chordale.internal.exact.Ranking;
import org.chordale.internal.exact.StoredSites;
import org.chordale.internal.support.IntList;

/** Sites at one place rank in the same order everywhere, so only the first k of such a stack matter at order k. */
public final class Stacks {
    private Stacks() {}

    /** The sites less the lower parts of tall stacks, which a spatial order makes consecutive; the same if none. */
    public static StoredSites trim(StoredSites sites, Ranking ranking, int order) {
        IntList kept = new IntList(sites.size());
        for (int from = 0, to = 0; from < sites.size(); from = to) {
            do {
                kept.add(to++);
            } while (to < sites.size() && sites.comparePlaces(to, from) == 0);
            // Twice the order stays, since the step needs that many sites in all.
            if (to - from > 2L * order) {
                kept.truncate(kept.size() - (to - from));
                IntStream.range(from, to)
                        .boxed()
                        .sorted(rankAtOnePlace(sites, ranking))
                        .limit(2L * order)
                        .forEachOrdered(kept::add);
            }
        }
        return kept.size() == sites.size() ? sites : sites.select(kept.toArray());
    }

    /** The k sites that come first far out along the negative first axis. They always have a cell. */
    public static IntStream leftmost(StoredSites sites, Ranking ranking, int order) {
        double[] xs = IntStream.range(0, sites.size())
                .mapToDouble(site -> sites.coordinate(site, 0))
                .sorted()
                .toArray();
        Comparator<Integer> byPlace = sites::comparePlaces;
        return IntStream.range(0, sites.size())
                .filter(site -> order > 0 && sites.coordinate(site, 0) <= xs[order - 1])
                .boxed()
                .sorted(byPlace.thenComparing(rankAtOnePlace(sites, ranking)))
                .limit(order)
                .mapToInt(Integer::intValue);
    }

    /** The order of sites that differ in their weights and rows alone. */
    private static Comparator<Integer> rankAtOnePlace(StoredSites sites, Ranking ranking) {
        return Comparator.<Integer>comparingDouble(site -> -ranking.direction() * sites.parameter(site) + 0.0)
                .thenComparingInt(site -> ranking.tie() * sites.row(site));
    }
}
