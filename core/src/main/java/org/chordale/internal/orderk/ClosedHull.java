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
 * The whole convex hull of three or more lifted sites: the lower and the upper hull, sewn together along their common
 * outline. Its triangles are sorted by their first site, and so follow the spatial order of the sites.
 */
public final class ClosedHull {
    private final int[] places;
    private final int[] links;

    /** For a site on the outline, the lower hull's half-edge that starts there and runs along it. */
    private final int[] outline;

    private ClosedHull(int sites, HullSurface... parts) {
        places = new int[sites + 1];
        for (HullSurface part : parts) {
            count(part);
        }
        for (int site = 0; site < sites; site++) {
            places[site + 1] += places[site];
        }
        links = new int[places[sites]];
        outline = new int[sites];
    }

    public static HullSurface of(LiftedSites lift, Workers workers) {
        if (lift instanceof LiftedPlaneSites plane) {
            return of(plane, PlanarDelaunayTriangulation.of(lift, workers), workers);
        }
        if (lift.size() == 3) {
            // One triangle from either side.
            return HullSurface.ofFirstOrder(
                    new int[] {0, 1, 2, 0, SIZE + 2, SIZE + 1, SIZE, 0, 0, 2, 1, 0, 2, 1, 0, 0}, 2 * SIZE);
        }
        HullSurface whole = PlanarDelaunayTriangulation.of(lift, workers);
        ClosedHull hull = new ClosedHull(lift.size(), whole);
        hull.copy(whole, false);
        return HullSurface.ofFirstOrder(hull.links, hull.links.length);
    }

    /** As {@link #of(Lift, Workers)}, for a caller that already has the lower hull. */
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
                places[firstSite(half.links(), triangle) + 1] += SIZE;
            }
        }
    }

    /** The upper hull was built upside down, so each of its half-edges is reversed. */
    private void copy(HullSurface half, boolean reversed) {
        int[] source = half.links();
        for (int triangle = 0; triangle < half.freshTo(); triangle += SIZE) {
            if (!isInfinite(source, triangle)) {
                int site = firstSite(source, triangle);
                source[triangle + MARK] = places[site];
                places[site] += SIZE;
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
                    join(links, copy, outline[source[edge]]);
                } else {
                    outline[source[edge]] = copy;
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
