package org.chordale.internal.orderk;

import static org.chordale.internal.triangulation.HalfEdges.MARK;
import static org.chordale.internal.triangulation.HalfEdges.SIZE;
import static org.chordale.internal.triangulation.HalfEdges.TWIN;
import static org.chordale.internal.triangulation.HalfEdges.isInfinite;
import static org.chordale.internal.triangulation.HalfEdges.join;
import static org.chordale.internal.triangulation.HalfEdges.next;
import static org.chordale.internal.triangulation.HalfEdges.triangleOf;

import org.chordale.internal.predicates.LiftedPlaneSites;
import org.chordale.internal.predicates.LiftedSites;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.HullSurface;
import org.chordale.internal.triangulation.PlanarDelaunayTriangulation;

/**
 * The whole convex hull of three or more lifted sites. In the plane it is the lower hull (the Delaunay triangulation)
 * joined to the upper hull (the farthest-site one) along their common boundary, the <em>silhouette</em>. Its triangles
 * are sorted by their lowest site, and so follow the spatial order of the sites.
 */
public final class ClosedHull {
    /** For each site, where the next triangle goes that has it as its lowest site: a counting sort. */
    private final int[] offsets;

    private final int[] links;

    /** For a site on the silhouette, the lower hull's half-edge that starts there and runs along the silhouette. */
    private final int[] silhouette;

    private ClosedHull(int sites, HullSurface... parts) {
        offsets = new int[sites + 1];
        for (HullSurface part : parts) {
            count(part);
        }
        for (int site = 0; site < sites; site++) {
            offsets[site + 1] += offsets[site];
        }
        links = new int[offsets[sites]];
        silhouette = new int[sites];
    }

    public static HullSurface of(LiftedSites lift, Workers workers) {
        if (lift instanceof LiftedPlaneSites plane) {
            return of(plane, PlanarDelaunayTriangulation.of(lift, workers), workers);
        }
        if (lift.size() == 3) {
            // The hull is flat: one triangle, and the same one reversed.
            return HullSurface.ofFirstOrder(
                    new int[] {0, 1, 2, 0, SIZE + 2, SIZE + 1, SIZE, 0, 0, 2, 1, 0, 2, 1, 0, 0}, 2 * SIZE);
        }
        HullSurface whole = PlanarDelaunayTriangulation.of(lift, workers);
        ClosedHull hull = new ClosedHull(lift.size(), whole);
        hull.copy(whole, false);
        return HullSurface.ofFirstOrder(hull.links, hull.links.length);
    }

    /** As {@link #of(LiftedSites, Workers)}, for a caller that already has the lower hull. */
    static HullSurface of(LiftedPlaneSites lift, HullSurface lower, Workers workers) {
        HullSurface upper = PlanarDelaunayTriangulation.of(lift.mirrored(), workers);
        ClosedHull hull = new ClosedHull(lift.size(), lower, upper);
        hull.copy(lower, false);
        hull.copy(upper, true);
        return HullSurface.ofFirstOrder(hull.links, hull.links.length);
    }

    private void count(HullSurface half) {
        for (int triangle = 0; triangle < half.freshTo(); triangle += SIZE) {
            if (!isInfinite(half.links(), triangle)) {
                offsets[firstSite(half.links(), triangle) + 1] += SIZE;
            }
        }
    }

    /**
     * Copies the finite triangles, and leaves each one's new offset in its mark. The upper hull was built as the lower
     * hull of the mirror image, so its half-edges are reversed.
     */
    private void copy(HullSurface half, boolean reversed) {
        int[] source = half.links();
        for (int triangle = 0; triangle < half.freshTo(); triangle += SIZE) {
            if (!isInfinite(source, triangle)) {
                int site = firstSite(source, triangle);
                source[triangle + MARK] = offsets[site];
                offsets[site] += SIZE;
            }
        }
        for (int triangle = 0; triangle < half.freshTo(); triangle += SIZE) {
            if (isInfinite(source, triangle)) {
                continue;
            }
            for (int edge = triangle; edge < triangle + 3; edge++) {
                int copy = moved(source, edge, reversed);
                int twin = source[edge + TWIN];
                links[copy] = source[reversed ? next(edge) : edge];
                if (!isInfinite(source, triangleOf(twin))) {
                    links[copy + TWIN] = moved(source, twin, reversed);
                } else if (reversed) {
                    join(links, copy, silhouette[source[edge]]);
                } else {
                    silhouette[source[edge]] = copy;
                }
            }
        }
    }

    private static int moved(int[] source, int edge, boolean reversed) {
        int index = edge - triangleOf(edge);
        return source[triangleOf(edge) + MARK] + (reversed ? 2 - index : index);
    }

    private static int firstSite(int[] links, int triangle) {
        return Math.min(links[triangle], Math.min(links[triangle + 1], links[triangle + 2]));
    }
}
