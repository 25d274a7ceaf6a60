package org.chordale.internal.space;

import static org.chordale.internal.exact.SpaceLift.SKY;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.chordale.internal.exact.SpaceLift;
import org.chordale.internal.hull.SimplexHull;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Meter;

/**
 * The edges of the lower hull and, above order 1, links between each hidden site and the corners of the simplex that
 * it lies over. At any point the first sites are connected in this graph, however many are taken. So a cell's rivals
 * are the sites that its own are linked to.
 */
final class SiteGraph {
    private static final int SITES_IN_STRETCH = 256;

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

    SiteGraph(SpaceLift lift, boolean linksHidden, boolean tuned, Meter meter) {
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
        SimplexHull hull = SimplexHull.of(lift, tuned, meter);
        tied = lift.hasMetTie();
        int[] firstSimplex = new int[count + 3];
        int[] simplices = simplicesBySite(hull, firstSimplex);
        for (int site = 0; site < count; site++) {
            visible.set(site, firstSimplex[site + 2] > firstSimplex[site + 1]);
        }
        long[] covers = linksHidden ? covers(hull, count) : new long[0];
        IntList links = new IntList(16 * count);
        int[] lastSeenFrom = new int[count + 1];
        for (int site = 0, cover = 0; site < count; site++) {
            if (site % SITES_IN_STRETCH == 0) {
                meter.report("linking", site, count);
                hull.prefetch(
                        simplices, firstSimplex[site + 1], firstSimplex[Math.min(count, site + SITES_IN_STRETCH) + 1]);
            }
            lastSeenFrom[site + 1] = site + 1;
            lastSeenFrom[SKY + 1] = site + 1;
            addNeighbors(hull, simplices, firstSimplex[site + 1], firstSimplex[site + 2], lastSeenFrom, links);
            for (; cover < covers.length && covers[cover] >> Integer.SIZE == site; cover++) {
                links.add((int) covers[cover]);
            }
            firstLink[site + 1] = links.size();
        }
        targets = links.toArray();
        markOutermost(hull, simplices, firstSimplex[1]);
        simplexCount = hull.simplexCount()
                - Arrays.stream(simplices, 0, firstSimplex[1]).distinct().count();
    }

    /** Groups the simplices by corner. Those of site s, and of the sky, start at {@code first[s + 1]}. */
    private static int[] simplicesBySite(SimplexHull hull, int[] first) {
        for (int simplex = 0; simplex < hull.simplexCount(); simplex++) {
            for (int corner = 0; corner < hull.cornerCount(); corner++) {
                first[hull.site(simplex, corner) + 3]++;
            }
        }
        for (int i = 1; i < first.length; i++) {
            first[i] += first[i - 1];
        }
        int[] simplices = new int[first[first.length - 1]];
        for (int simplex = 0; simplex < hull.simplexCount(); simplex++) {
            for (int corner = 0; corner < hull.cornerCount(); corner++) {
                simplices[first[hull.site(simplex, corner) + 2]++] = simplex;
            }
        }
        return simplices;
    }

    /** Lists each corner that the site has not seen yet, without a branch. */
    private static void addNeighbors(
            SimplexHull hull, int[] simplices, int from, int to, int[] lastSeenFrom, IntList links) {
        int stamp = lastSeenFrom[SKY + 1];
        int end = links.extend(Math.min((to - from) * hull.cornerCount(), lastSeenFrom.length) + 1);
        int[] list = links.array();
        for (int at = from; at < to; at++) {
            for (int corner = 0; corner < hull.cornerCount(); corner++) {
                int other = hull.site(simplices[at], corner);
                list[end] = other;
                end += (lastSeenFrom[other + 1] - stamp) >>> 31;
                lastSeenFrom[other + 1] = stamp;
            }
        }
        links.truncate(end);
    }

    private void markOutermost(SimplexHull hull, int[] simplices, int skyEnd) {
        for (int at = 0; at < skyEnd; at++) {
            for (int corner = 0; corner < hull.cornerCount(); corner++) {
                if (hull.site(simplices[at], corner) != SKY) {
                    outermost.set(hull.site(simplices[at], corner));
                }
            }
        }
    }

    /** The links of the hidden sites in both directions, sorted: the source in the upper half of each. */
    private long[] covers(SimplexHull hull, int count) {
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

    /** The sites of the first layers of lower hulls, in rising order; no other reaches that order. */
    static int[] firstLayers(SpaceLift lift, int layers, Meter meter) {
        int[] rest = IntStream.range(0, lift.sites().size()).toArray();
        BitSet kept = new BitSet();
        kept.set(0, rest.length);
        for (int layer = 0; layer < layers; layer++) {
            if (lift.rank() == 0 || rest.length <= (lift.rank() + 1L) * (layers - layer)) {
                return kept.stream().toArray();
            }
            SimplexHull hull = SimplexHull.of(lift.select(rest), true, meter);
            for (int simplex = 0; simplex < hull.simplexCount(); simplex++) {
                for (int corner = 0; corner < hull.cornerCount(); corner++) {
                    if (hull.site(simplex, corner) != SKY) {
                        rest[hull.site(simplex, corner)] = -1;
                    }
                }
            }
            rest = Arrays.stream(rest).filter(site -> site >= 0).toArray();
        }
        Arrays.stream(rest).forEach(kept::clear);
        return kept.stream().toArray();
    }
}
