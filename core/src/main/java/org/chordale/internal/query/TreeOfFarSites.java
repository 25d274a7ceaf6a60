package org.chordale.internal.query;

import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Finds far sites in a {@link PlanarSiteTree}, which is usually the quickest way. In the lune of a pair, it hands the
 * sites over to a {@link CircularHull} once the tree has taken more than O(log n) steps for each site and query. The
 * query that goes over that budget takes O(n) steps, so the amortized bound of the hull holds for the two together.
 */
final class TreeOfFarSites implements FarSites {
    private static final int STEPS_FOR_EACH_LEVEL = 16;

    private final PlanarSiteTree tree;
    private final DiameterLimit limit;
    private final int[] sites;
    private final @Nullable SitePair pair;
    private final int allowance;
    private long budget;
    private @Nullable CircularHull hull;

    /** Takes the pair whose lune this is, if there is one. It keeps and reorders the array of members. */
    TreeOfFarSites(StoredSites places, DiameterLimit limit, @Nullable SitePair pair, int[] sites, int[] members) {
        this.tree = new PlanarSiteTree(places.coordinates(), sites, members);
        this.limit = limit;
        this.sites = sites;
        this.pair = pair;
        this.allowance = STEPS_FOR_EACH_LEVEL * (Integer.SIZE - Integer.numberOfLeadingZeros(members.length));
        this.budget = (long) allowance * members.length;
    }

    @Override
    public int takeFar(int site, int most, IntList list) {
        budget += allowance;
        if (hull == null && pair != null && tree.visits() > budget) {
            hull = new CircularHull(pair, sites, tree.remainingItems());
        }
        return hull == null ? tree.takeFar(site, limit, most, list) : hull.takeFar(site, most, list);
    }

    @Override
    public long steps() {
        return tree.visits() + (hull == null ? 0 : hull.steps());
    }
}
