package org.chordale.internal.orderk;

import org.chordale.internal.index.BoundingBoxTree;
import org.chordale.internal.index.ConflictRegion;
import org.chordale.internal.predicates.LiftedPlaneSites;
import org.chordale.internal.predicates.LiftedSites;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Lazy;

/**
 * Finds the hidden sites that conflict with a triangle. A tree of bounding boxes is usually the quickest way, but
 * cannot tell apart sites that lie almost on one line or circle. A search of the {@link CoverGraph} can, but is slow
 * around a site that hides many. So the two take turns with a growing budget, until one of them finishes.
 */
final class HiddenSites {
    private static final int FIRST_BUDGET = 256;

    private final LiftedSites lift;
    private final BoundingBoxTree tree;
    private final Lazy<CoverGraph> lower;
    private final Lazy<CoverGraph> upper;

    /** Takes one or more hidden sites, in rising order. */
    HiddenSites(LiftedSites lift, int[] sites) {
        this.lift = lift;
        this.tree = new BoundingBoxTree(lift.places(), sites);
        this.lower = new Lazy<>(() -> CoverGraph.ofLowerHull(lift, sites));
        this.upper = lift instanceof LiftedPlaneSites plane
                ? new Lazy<>(() -> CoverGraph.ofLowerHull(plane.mirrored(), sites))
                : lower;
    }

    /** One thread's scratch space. */
    final class HiddenSiteSearch {
        private final ConflictRegion region = lift.newConflictRegion();
        private final IntList tested = new IntList();
        private final boolean[] isTested = new boolean[lift.size()];

        /**
         * Lists every hidden site in conflict with a, b, c, and maybe other sites. The seed is any site in conflict.
         */
        void collect(int a, int b, int c, int seed, IntList found) {
            region.set(a, b, c);
            for (long budget = FIRST_BUDGET; ; budget *= 4) {
                found.clear();
                if (tree.collect(region, found, budget) || searchGraph(a, b, c, seed, found, budget)) {
                    return;
                }
            }
        }

        /**
         * A breadth-first search from the seed. Returns false if it would have to follow more links than the budget.
         */
        private boolean searchGraph(int a, int b, int c, int seed, IntList found, long budget) {
            CoverGraph graph = (lift.infiniteVertex() >= 0 || lift.turnsLeft(a, b, c) ? lower : upper).get();
            found.clear();
            found.add(seed);
            for (int site : new int[] {a, b, c, seed}) {
                isNew(site);
            }
            long left = budget;
            for (int i = 0; i < found.size() && left >= 0; i++) {
                int first = graph.firstLink(found.get(i));
                int end = graph.firstLink(found.get(i) + 1);
                left -= end - first;
                for (int link = first; link < end && left >= 0; link++) {
                    int site = graph.target(link);
                    if (isNew(site) && lift.conflicts(a, b, c, site)) {
                        found.add(site);
                    }
                }
            }
            while (!tested.isEmpty()) {
                isTested[tested.pop()] = false;
            }
            return left >= 0;
        }

        private boolean isNew(int site) {
            if (isTested[site]) {
                return false;
            }
            isTested[site] = true;
            tested.add(site);
            return true;
        }
    }
}
