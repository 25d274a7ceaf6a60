package org.chordale.internal.space;

import static org.chordale.internal.exact.DelaunayPredicates.SKY;

import java.util.Arrays;
import java.util.BitSet;
import org.chordale.internal.exact.DelaunayPredicates;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Meter;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.DelaunayTriangulation;

/**
 * The edges of the lower hull and, above order 1, links between each hidden site and the corners of the simplex that
 * it lies over. At any point the first sites are connected in this graph, however many are taken. So a cell's rivals
 * are the sites that its own are linked to.
 */
final class SiteGraph {
    private static final int SITES_IN_STRETCH = 256;
    private static final int MOST_SHARES = 4;

    final int[] firstLink;
    final int[] targets;
    final BitSet visible = new BitSet();

    /** The sites on the boundary of their perturbed convex hull. */
    final BitSet outermost = new BitSet();

    /** Whether the hull rests on the perturbation. If not, its edges are exactly the facets of order 1. */
    final boolean tied;

    /** Whether the sites lie in a flat of lower dimension, so that no cell is bounded. */
    final boolean isFlat;

    /** The simplices that do not reach the sky. */
    final long simplexCount;

    SiteGraph(DelaunayPredicates lift, boolean linksHidden, boolean tuned, Workers workers, Meter meter) {
        isFlat = lift.rank() < lift.sites().dimension();
        int count = lift.sites().size();
        firstLink = new int[count + 1];
        if (lift.rank() == 0) {
            // All sites are at one place; a star keeps them connected.
            targets = new int[2 * Math.max(0, count - 1)];
            Arrays.setAll(targets, i -> i < count - 1 ? i + 1 : 0);
            Arrays.setAll(firstLink, site -> site == 0 ? 0 : count - 2 + site);
            visible.set(0, count);
            outermost.set(0, count);
            tied = true;
            simplexCount = 0;
            return;
        }
        DelaunayTriangulation hull = DelaunayTriangulation.of(lift, tuned, workers, meter);
        tied = lift.hasMetTie();
        int[] firstSimplex = new int[count + 2];
        int[] simplices = simplicesBySite(hull, firstSimplex, workers);
        for (int site = 0; site < count; site++) {
            visible.set(site, firstSimplex[site + 2] > firstSimplex[site + 1]);
        }
        long[] covers = linksHidden ? covers(hull, count) : new long[0];
        int[][] stretches = new int[(count + SITES_IN_STRETCH - 1) / SITES_IN_STRETCH][];
        workers.forEachWithState(stretches.length, () -> {
            int[] lastSeenFrom = new int[count + 1];
            IntList links = new IntList();
            return stretch -> {
                int from = stretch * SITES_IN_STRETCH;
                int to = Math.min(count, from + SITES_IN_STRETCH);
                meter.report("linking", from, count);
                hull.prefetch(simplices, firstSimplex[from + 1], firstSimplex[to + 1]);
                links.clear();
                int cover = Arrays.binarySearch(covers, (long) from << Integer.SIZE);
                cover = cover < 0 ? ~cover : cover;
                for (int site = from; site < to; site++) {
                    lastSeenFrom[site + 1] = site + 1;
                    lastSeenFrom[SKY + 1] = site + 1;
                    addNeighbors(hull, simplices, firstSimplex[site + 1], firstSimplex[site + 2], lastSeenFrom, links);
                    for (; cover < covers.length && covers[cover] >> Integer.SIZE == site; cover++) {
                        links.add((int) covers[cover]);
                    }
                    firstLink[site + 1] = links.size();
                }
                stretches[stretch] = links.toArray();
            };
        });
        for (int site = SITES_IN_STRETCH; site < count; site++) {
            firstLink[site + 1] += firstLink[site - site % SITES_IN_STRETCH];
        }
        int[] all = new int[firstLink[count]];
        workers.forEach(
                stretches.length,
                i -> System.arraycopy(stretches[i], 0, all, firstLink[i * SITES_IN_STRETCH], stretches[i].length));
        targets = all;
        markOutermost(hull, simplices, firstSimplex[1]);
        simplexCount = (long) simplices.length / hull.cornerCount() - firstSimplex[1];
    }

    /**
     * Groups the simplices that are in use by corner, in rising order. Those of site s, and of the sky, start at {@code first[s + 1]}.
     * Each of a few threads counts and then places a share of them.
     */
    private static int[] simplicesBySite(DelaunayTriangulation hull, int[] first, Workers workers) {
        int[][] places = new int[Math.min(workers.threads(), MOST_SHARES)][first.length - 1];
        workers.forEach(places.length, share -> group(hull, share, places, new int[0]));
        for (int slot = 0, total = 0; slot + 1 < first.length; slot++) {
            for (int[] ofShare : places) {
                total += ofShare[slot];
                ofShare[slot] = total - ofShare[slot];
            }
            first[slot + 1] = total;
        }
        int[] simplices = new int[first[first.length - 1]];
        workers.forEach(places.length, share -> group(hull, share, places, simplices));
        return simplices;
    }

    /** Only counts, if there is no room for the simplices yet. */
    private static void group(DelaunayTriangulation hull, int share, int[][] places, int[] simplices) {
        int[] next = places[share];
        int end = (int) (hull.simplexCount() * (share + 1L) / places.length);
        for (int simplex = (int) ((long) hull.simplexCount() * share / places.length); simplex < end; simplex++) {
            if (hull.site(simplex, 0) == hull.site(simplex, 1)) {
                continue;
            }
            for (int corner = 0; corner < hull.cornerCount(); corner++) {
                int place = next[hull.site(simplex, corner) + 1]++;
                if (simplices.length > 0) {
                    simplices[place] = simplex;
                }
            }
        }
    }

    /** Lists each corner that the site has not seen yet, without a branch. */
    private static void addNeighbors(
            DelaunayTriangulation hull, int[] simplices, int from, int to, int[] lastSeenFrom, IntList links) {
        int stamp = lastSeenFrom[SKY + 1];
        int end = links.extend(Math.min((to - from) * hull.cornerCount(), lastSeenFrom.length) + 1);
        int[] list = links.array();
        for (int at = from; at < to; at++) {
            for (int corner = 0; corner < hull.cornerCount(); corner++) {
                int other = hull.site(simplices[at], corner);
                list[end] = other;
                end += -(lastSeenFrom[other + 1] ^ stamp) >>> 31;
                lastSeenFrom[other + 1] = stamp;
            }
        }
        links.truncate(end);
    }

    private void markOutermost(DelaunayTriangulation hull, int[] simplices, int skyEnd) {
        for (int at = 0; at < skyEnd; at++) {
            for (int corner = 0; corner < hull.cornerCount(); corner++) {
                if (hull.site(simplices[at], corner) != SKY) {
                    outermost.set(hull.site(simplices[at], corner));
                }
            }
        }
    }

    /** The links of the hidden sites in both directions, sorted: the source in the upper half of each. */
    private long[] covers(DelaunayTriangulation hull, int count) {
        long[] pairs = new long[2 * hull.cornerCount() * (count - visible.cardinality())];
        int at = 0;
        for (int site = visible.nextClearBit(0); site < count; site = visible.nextClearBit(site + 1)) {
            int simplex = hull.numberOf(hull.locate(site));
            for (int corner = 0; corner < hull.cornerCount(); corner++) {
                pairs[at++] = (long) site << Integer.SIZE | hull.site(simplex, corner);
                pairs[at++] = (long) hull.site(simplex, corner) << Integer.SIZE | site;
            }
        }
        Arrays.sort(pairs);
        return pairs;
    }
}
