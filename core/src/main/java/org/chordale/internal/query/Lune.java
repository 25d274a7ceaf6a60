package org.chordale.internal.query;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.IntList;

/**
 * Sites on the two sides of a line, with an edge between any two on different sides that are too far apart. This finds
 * a maximum independent set of that bipartite graph, from a maximum matching by the method of Hopcroft and Karp. The
 * edges are never listed: a {@link PlanarSiteTree} finds them (Imai and Katoh, Lemma 3.3).
 *
 * <p>The lune of a pair holds the sites that are no farther from either of the two than those are from each other. No
 * two on one side of the pair's line are farther apart than that, so there an independent set has at most the pair's
 * diameter (Lemma 3.2). For any other sites and line, the size of the independent set is an upper bound.
 *
 * <p>A <em>member</em> is an index into the array of sites.
 */
final class Lune {
    /** Stands for a site that is left out, and for the partner of a member that has none. */
    static final int ABSENT = -1;

    private final StoredSites places;
    private final DiameterLimit limit;
    private final int[] sites;
    private final int[] upper;
    private final int[] lower;
    private final int[] partners;
    private int matchCount;

    /** For each member, the step of the last breadth-first search that reached it, or {@link #ABSENT}. */
    private final int[] layers;

    private final IntList taken = new IntList();

    /** The sites come in a spatial order, and some may be {@link #ABSENT}. The test takes a site. */
    Lune(StoredSites places, DiameterLimit limit, int[] sites, IntPredicate isUpper) {
        this.places = places;
        this.limit = limit;
        this.sites = sites;
        IntList above = new IntList(sites.length);
        IntList below = new IntList(sites.length);
        for (int member = 0; member < sites.length; member++) {
            if (sites[member] != ABSENT) {
                (isUpper.test(sites[member]) ? above : below).add(member);
            }
        }
        this.upper = above.toArray();
        this.lower = below.toArray();
        this.partners = IntArrays.filled(sites.length, ABSENT);
        this.layers = new int[sites.length];
    }

    /** The lune of a pair among some sites, from whose array it takes out the others. */
    static Lune ofPair(StoredSites places, SitePair pair, int[] sites) {
        for (int member = 0; member < sites.length; member++) {
            int site = sites[member];
            if (site != ABSENT && (pair.isShorterThan(pair.a, site) || pair.isShorterThan(pair.b, site))) {
                sites[member] = ABSENT;
            }
        }
        return new Lune(places, DiameterLimit.atMost(pair), sites, pair::isOnTheLeft);
    }

    /** For each member the one that it is matched to, or {@link #ABSENT}. Nobody may change the array. */
    int[] partners() {
        return partners;
    }

    int matchCount() {
        return matchCount;
    }

    /** Starts from the {@link #partners} of a similar graph, as far as they are edges of this one. */
    Lune startingFrom(int[] guess) {
        if (guess.length > 0) {
            Arrays.fill(layers, ABSENT);
            for (int member : lower) {
                layers[member] = 0;
            }
            for (int member : upper) {
                int other = guess[member];
                if (other != ABSENT && layers[other] == 0 && areTooFarApart(sites[member], sites[other])) {
                    match(member, other);
                    matchCount++;
                }
            }
        }
        return this;
    }

    private boolean areTooFarApart(int a, int b) {
        return limit.isExceeded(places.squaredDistance(a, b), a, b);
    }

    /**
     * An independent set of k sites or more, in the order of the members, or an empty array if there is none. A side
     * that has k sites is one, and of 2k sites one side has (Lemma 3.4). Otherwise the set is a maximum one.
     */
    int[] independentSet(int k) {
        if (Math.max(upper.length, lower.length) >= k) {
            int[] side = upper.length >= lower.length ? upper : lower;
            return IntArrays.of(side.length, i -> sites[side[i]]);
        }
        return isRuledOut(k, Integer.MAX_VALUE) ? new int[0] : reachedUpperAndUnreachedLower();
    }

    /**
     * Whether a matching was found that leaves no independent set of k. By König's theorem, the largest such set has
     * one site less than the graph for each edge of a maximum matching.
     *
     * @param mostAugmentations the search gives up while the matching is short by more edges than this
     */
    boolean isRuledOut(int k, int mostAugmentations) {
        if (Math.max(upper.length, lower.length) >= k) {
            return false;
        }
        int mostMatches = upper.length + lower.length - k;
        if (matchCount == 0 && mostMatches >= 0) {
            matchCount = AntipodalMatching.find(places, limit, sites, upper, lower, partners);
        }
        while (matchCount <= mostMatches) {
            IntList free = new IntList();
            int missing = mostMatches + 1 - matchCount;
            int layerCount = missing > mostAugmentations ? 0 : findLayers(free, missing);
            if (layerCount == 0) {
                return false;
            }
            augment(free, layerCount, mostMatches);
        }
        return true;
    }

    /**
     * Follows all alternating paths from the unmatched upper members, breadth first, and lists those members. Returns
     * the number of layers up to the last that has an unmatched lower member. Once enough of those are reached, no
     * further layer is begun.
     */
    private int findLayers(IntList free, int wantedEnds) {
        Arrays.fill(layers, ABSENT);
        IntList queue = new IntList(upper.length);
        for (int member : upper) {
            if (partners[member] == ABSENT) {
                layers[member] = 0;
                free.add(member);
                queue.add(member);
            }
        }
        PlanarSiteTree unreached = treeOf(lower.clone());
        int layerCount = 0;
        for (int next = 0, ends = 0; next < queue.size(); next++) {
            int layer = layers[queue.get(next)];
            if (ends >= wantedEnds && layer == layerCount) {
                break;
            }
            unreached.takeFar(sites[queue.get(next)], limit, lower.length, taken);
            while (!taken.isEmpty()) {
                int member = taken.pop();
                layers[member] = layer;
                if (partners[member] == ABSENT) {
                    layerCount = layer + 1;
                    ends++;
                } else {
                    layers[partners[member]] = layer + 1;
                    queue.add(partners[member]);
                }
            }
        }
        return layerCount;
    }

    /**
     * Flips a maximal set of disjoint augmenting paths through the layers. Longer paths are taken too, which saves
     * phases. No shortest one is left afterwards, so there are still O(√k) phases.
     */
    private void augment(IntList free, int layerCount, int mostMatches) {
        PlanarSiteTree[] unvisited = treesOfLayers(layerCount);
        for (int i = 0; i < free.size() && matchCount <= mostMatches; i++) {
            // The list holds the lower members of the path, one for each layer.
            int root = free.get(i);
            while (taken.isEmpty() || partners[taken.get(taken.size() - 1)] != ABSENT) {
                int depth = taken.size();
                int end = depth == 0 ? root : partners[taken.get(depth - 1)];
                if (depth == layerCount || unvisited[depth].takeFar(sites[end], limit, 1, taken) == 0) {
                    if (depth == 0) {
                        break;
                    }
                    taken.pop();
                }
            }
            matchCount += taken.isEmpty() ? 0 : 1;
            while (!taken.isEmpty()) {
                int member = taken.pop();
                match(taken.isEmpty() ? root : partners[taken.get(taken.size() - 1)], member);
            }
        }
    }

    private PlanarSiteTree[] treesOfLayers(int layerCount) {
        IntList[] members = new IntList[layerCount];
        Arrays.setAll(members, layer -> new IntList());
        for (int member : lower) {
            if (layers[member] != ABSENT && layers[member] < layerCount) {
                members[layers[member]].add(member);
            }
        }
        PlanarSiteTree[] trees = new PlanarSiteTree[layerCount];
        Arrays.setAll(trees, layer -> treeOf(members[layer].toArray()));
        return trees;
    }

    private int[] reachedUpperAndUnreachedLower() {
        for (int member : lower) {
            layers[member] = layers[member] == ABSENT ? 0 : ABSENT;
        }
        IntList set = new IntList(sites.length);
        for (int member = 0; member < sites.length; member++) {
            if (layers[member] != ABSENT) {
                set.add(sites[member]);
            }
        }
        return set.toArray();
    }

    private PlanarSiteTree treeOf(int[] members) {
        return new PlanarSiteTree(places.coordinates(), sites, members);
    }

    private void match(int a, int b) {
        partners[a] = b;
        partners[b] = a;
    }
}
