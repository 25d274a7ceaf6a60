package org.chordale.internal.query;

import java.util.Arrays;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Sites on the two sides of a line, with an edge between any two on different sides that are too far apart. This finds
 * a maximum independent set of that bipartite graph, from a maximum matching by the method of Hopcroft and Karp. The
 * edges are never listed: {@link FarSites} finds them. For the lune of a pair that takes O(k^1.5 log k) time at worst
 * (Imai and Katoh, Lemma 3.3).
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

    /** A first matching that is short by up to this many edges is tried again, with sectors so many times finer. */
    private static final int MOST_MISSED = 3;

    private static final int FINE_SECTORS = 3;

    private final StoredSites places;
    private final DiameterLimit limit;

    /** The pair whose lune this is, or null for other sites. */
    private final @Nullable SitePair pair;

    private final LuneAxis axis;
    private final int[] sites;
    private final int[] upper;
    private final int[] lower;
    private int[] partners;
    private int matchCount;

    /** For each member, the step of the last breadth-first search that reached it, or {@link #ABSENT}. */
    private final int[] layers;

    private final IntList taken = new IntList();

    /** The sites come in a spatial order, and some may be {@link #ABSENT}. */
    Lune(StoredSites places, DiameterLimit limit, int[] sites, LuneAxis axis) {
        this(places, limit, null, sites, axis);
    }

    private Lune(StoredSites places, DiameterLimit limit, @Nullable SitePair pair, int[] sites, LuneAxis axis) {
        this.pair = pair;
        this.axis = axis;
        this.places = places;
        this.limit = limit;
        this.sites = sites;
        IntList above = new IntList(sites.length);
        IntList below = new IntList(sites.length);
        for (int member = 0; member < sites.length; member++) {
            if (sites[member] != ABSENT) {
                boolean isUpper = pair == null ? axis.isUpper(places, sites[member]) : pair.isOnTheLeft(sites[member]);
                (isUpper ? above : below).add(member);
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
        return new Lune(places, DiameterLimit.atMost(pair), pair, sites, LuneAxis.through(places, pair.a, pair.b));
    }

    /** The lune of a pair among the sites of a tree. */
    static Lune ofPair(StoredSites places, SitePair pair, PlanarSiteTree tree) {
        double most = DiameterLimit.atMost(pair).surelyExceeded;
        return ofPair(places, pair, tree.withinBoth(places.point(pair.a), places.point(pair.b), most));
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
        int mostMatches = upper.length + lower.length - k;
        matchAntipodally(1, mostMatches + 1, false);
        if (matchCount + MOST_MISSED > mostMatches) {
            matchAntipodally(FINE_SECTORS, mostMatches + 1, true);
        }
        while (matchCount <= mostMatches) {
            IntList free = new IntList();
            int layerCount = findLayers(free, mostMatches + 1 - matchCount);
            if (layerCount == 0) {
                return reachedUpperAndUnreachedLower();
            }
            augment(free, layerCount, mostMatches);
        }
        return new int[0];
    }

    /**
     * Whether a quick matching leaves no independent set of k. By König's theorem, the largest such set has one site
     * less than the graph for each edge of a maximum matching.
     */
    boolean isQuicklyRuledOut(int k) {
        int wanted = upper.length + lower.length - k + 1;
        matchAntipodally(1, wanted, true);
        return matchCount >= wanted;
    }

    private void matchAntipodally(int fineness, int wanted, boolean mayGiveUp) {
        if (matchCount < wanted) {
            PolarSectors sectors =
                    new PolarSectors(places, axis, Math.sqrt(limit.squared), sites, upper, lower, fineness);
            AntipodalMatching found = new AntipodalMatching(sectors, limit, sites);
            found.find(wanted, mayGiveUp);
            if (found.matchCount() > matchCount) {
                matchCount = found.matchCount();
                partners = found.partners();
            }
        }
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
        FarSites unreached = farSitesOf(lower.clone());
        int layerCount = 0;
        for (int next = 0, ends = 0; next < queue.size(); next++) {
            int layer = layers[queue.get(next)];
            if (ends >= wantedEnds && layer == layerCount) {
                break;
            }
            unreached.takeFar(sites[queue.get(next)], lower.length, taken);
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
        FarSites[] unvisited = farSitesOfLayers(layerCount);
        for (int i = 0; i < free.size() && matchCount <= mostMatches; i++) {
            // The list holds the lower members of the path, one for each layer.
            int root = free.get(i);
            while (taken.isEmpty() || partners[taken.get(taken.size() - 1)] != ABSENT) {
                int depth = taken.size();
                int end = depth == 0 ? root : partners[taken.get(depth - 1)];
                if (depth == layerCount || unvisited[depth].takeFar(sites[end], 1, taken) == 0) {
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

    private FarSites[] farSitesOfLayers(int layerCount) {
        IntList[] members = new IntList[layerCount];
        Arrays.setAll(members, layer -> new IntList());
        for (int member : lower) {
            if (layers[member] != ABSENT && layers[member] < layerCount) {
                members[layers[member]].add(member);
            }
        }
        return Arrays.stream(members).map(layer -> farSitesOf(layer.toArray())).toArray(FarSites[]::new);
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

    /** Takes some lower members, and keeps their array. */
    FarSites farSitesOf(int[] members) {
        return new TreeOfFarSites(places, limit, pair, sites, members);
    }

    private void match(int a, int b) {
        partners[a] = b;
        partners[b] = a;
    }
}
