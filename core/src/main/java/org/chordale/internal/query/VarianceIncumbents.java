package org.chordale.internal.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.chordale.internal.sites.StoredSites;
import org.jspecify.annotations.Nullable;

/** One {@link VarianceIncumbent} for each thread of a search. */
final class VarianceIncumbents {
    private final StoredSites sites;
    private final double quantum;
    private final List<VarianceIncumbent> all = new ArrayList<>();

    VarianceIncumbents(StoredSites sites) {
        this.sites = sites;
        this.quantum = sites.quantum();
    }

    synchronized VarianceIncumbent add() {
        VarianceIncumbent incumbent = new VarianceIncumbent(sites, quantum);
        all.add(incumbent);
        return incumbent;
    }

    /** The best set that any was offered, or null if there is none. */
    synchronized @Nullable BestSubset best() {
        return all.stream()
                .map(VarianceIncumbent::best)
                .filter(Objects::nonNull)
                .reduce(BestSubset::better)
                .orElse(null);
    }
}
