package org.chordale.internal.orderk;

import static org.chordale.internal.triangulation.HalfEdges.SIZE;
import static org.chordale.internal.triangulation.HalfEdges.next;

import java.util.Arrays;
import org.chordale.internal.predicates.LiftedSites;
import org.chordale.internal.support.IntList;
import org.chordale.internal.triangulation.HullSurface;
import org.chordale.internal.triangulation.PlanarDelaunayTriangulation;

/**
 * A graph on the sites with this property: for any plane, the sites that are lifted below it form a connected subgraph.
 * So a search from one site in conflict finds the others. The vertices of the hull are connected along its edges. Any
 * other site lies above a triangle of the lower hull, its <em>cover</em>, and is in conflict only if a vertex of that
 * triangle or the infinite vertex is. So it is linked to those.
 */
final class CoverGraph {
    /** The links of site s are the {@link #targets} from {@code firstLink[s]} up to {@code firstLink[s + 1]}. */
    private final int[] firstLink;

    private final int[] targets;

    /**
     * The graph of the lower hull. Every site off that hull is linked to its cover, but only the hidden sites, which
     * are given in rising order, are linked from it.
     */
    static CoverGraph ofLowerHull(LiftedSites lift, int[] hiddenSites) {
        int[] covers = new int[lift.size()];
        HullSurface lower = PlanarDelaunayTriangulation.withCovers(lift, covers);
        IntList pairs = edges(lower);
        for (int site = 0; site < covers.length; site++) {
            if (covers[site] >= 0) {
                cover(lift, site, lower, covers[site], Arrays.binarySearch(hiddenSites, site) >= 0, pairs);
            }
        }
        return new CoverGraph(lift, pairs);
    }

    /** The graph of the closed hull, in which the sites on either side of a plane are connected. It is undirected. */
    static CoverGraph ofClosedHull(LiftedSites lift, HullSurface hull, int[] hiddenSites) {
        IntList pairs = edges(hull);
        if (hiddenSites.length > 0) {
            int[] covers = new int[lift.size()];
            HullSurface lower = PlanarDelaunayTriangulation.withCovers(lift, covers);
            for (int site : hiddenSites) {
                cover(lift, site, lower, covers[site], true, pairs);
            }
        }
        return new CoverGraph(lift, pairs);
    }

    private static IntList edges(HullSurface hull) {
        int[] links = hull.links();
        IntList pairs = new IntList();
        for (int triangle = 0; triangle < hull.freshTo(); triangle += SIZE) {
            for (int edge = triangle; edge < triangle + 3; edge++) {
                if (links[edge] >= 0 && links[next(edge)] >= 0) {
                    link(links[edge], links[next(edge)], pairs);
                }
            }
        }
        return pairs;
    }

    private static void cover(
            LiftedSites lift, int site, HullSurface lower, int triangle, boolean bothWays, IntList pairs) {
        for (int i = 0; i < (lift.infiniteVertex() < 0 ? 3 : 4); i++) {
            int corner = i < 3 ? lower.links()[triangle + i] : lift.infiniteVertex();
            link(site, corner, pairs);
            if (bothWays) {
                link(corner, site, pairs);
            }
        }
    }

    private CoverGraph(LiftedSites lift, IntList pairs) {
        firstLink = new int[lift.size() + 2];
        targets = new int[pairs.size() / 2];
        for (int at = 0; at < pairs.size(); at += 2) {
            firstLink[pairs.get(at) + 2]++;
        }
        for (int site = 1; site < firstLink.length; site++) {
            firstLink[site] += firstLink[site - 1];
        }
        for (int at = 0; at < pairs.size(); at += 2) {
            targets[firstLink[pairs.get(at) + 1]++] = pairs.get(at + 1);
        }
    }

    private static void link(int from, int to, IntList pairs) {
        pairs.add(from);
        pairs.add(to);
    }

    int firstLink(int site) {
        return firstLink[site];
    }

    int target(int link) {
        return targets[link];
    }
}
