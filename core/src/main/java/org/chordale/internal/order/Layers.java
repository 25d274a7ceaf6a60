package org.chordale.internal.order;

import java.util.BitSet;
import java.util.function.IntConsumer;
import org.chordale.internal.exact.PlaneLift;
import org.chordale.internal.hull.ClosedHull;
import org.chordale.internal.hull.LowerHull;
import org.chordale.internal.hull.Surface;

/**
 * The closed hull of the sites that can matter at order k. Peel the lower hull off k times: at any point, some site
 * of each layer comes before every site that is left, so those never reach the first k. This is what makes the
 * farthest sites, and sites under heavy weights, as cheap as their diagram is small.
 */
public record Layers(PlaneLift lift, Surface hull) {
    /** {@code admit} learns the number of kept sites as it grows, and may refuse it by throwing. */
    public static Layers of(PlaneLift all, int order, IntConsumer admit) {
        Surface first = LowerHull.of(all);
        BitSet kept = first.cornerSites();
        for (int layer = 2; layer <= order && kept.cardinality() < all.size(); layer++) {
            admit.accept(kept.cardinality());
            int[] rest = others(kept, all.size());
            if (rest.length <= 3 * (order - layer + 1)) {
                kept.set(0, all.size());
            } else {
                LowerHull.of(all.select(rest)).cornerSites().stream().forEach(i -> kept.set(rest[i]));
            }
        }
        admit.accept(kept.cardinality());
        if (kept.cardinality() == all.size()) {
            return new Layers(all, ClosedHull.of(all, first));
        }
        PlaneLift lift = all.select(kept.stream().toArray());
        return new Layers(lift, ClosedHull.of(lift));
    }

    private static int[] others(BitSet sites, int count) {
        int[] others = new int[count - sites.cardinality()];
        for (int i = 0, site = -1; i < others.length; i++) {
            site = sites.nextClearBit(site + 1);
            others[i] = site;
        }
        return others;
    }
}
