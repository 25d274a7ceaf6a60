package org.chordale.internal.triangulation;

import static org.chordale.internal.triangulation.Triangles.MARK;
import static org.chordale.internal.triangulation.Triangles.SIZE;
import static org.chordale.internal.triangulation.Triangles.TWIN;
import static org.chordale.internal.triangulation.Triangles.join;
import static org.chordale.internal.triangulation.Triangles.next;
import static org.chordale.internal.triangulation.Triangles.touchesSky;
import static org.chordale.internal.triangulation.Triangles.triangleOf;

import org.chordale.internal.exact.Lift;
import org.chordale.internal.exact.PlaneLift;
import org.chordale.internal.support.Workers;

/**
 * The whole convex hull of three or more lifted sites: the lower and the upper hull, sewn together along their common
 * outline. Its triangles are sorted by their first site, and so follow the spatial order of the sites.
 */
public final class ClosedHull {
    private final int[] places;
    private final int[] links;

    /** For a site on the outline, the lower hull's half-edge that starts there and runs along it. */
    private final int[] outline;

    private ClosedHull(int sites, Surface... parts) {
        places = new int[sites + 1];
        for (Surface part : parts) {
            count(part);
        }
        for (int site = 0; site < sites; site++) {
            places[site + 1] += places[site];
        }
        links = new int[places[sites]];
        outline = new int[sites];
    }

    public static Surface of(Lift lift, Workers workers) {
        if (lift instanceof PlaneLift plane) {
            return of(plane, PlanarTriangulation.of(lift, workers), workers);
        }
        if (lift.size() == 3) {
            // One triangle from either side.
            return Surface.ofFirstOrder(
                    new int[] {0, 1, 2, 0, SIZE + 2, SIZE + 1, SIZE, 0, 0, 2, 1, 0, 2, 1, 0, 0}, 2 * SIZE);
        }
        Surface whole = PlanarTriangulation.of(lift, workers);
        ClosedHull hull = new ClosedHull(lift.size(), whole);
        hull.copy(whole, false);
        return Surface.ofFirstOrder(hull.links, hull.links.length);
    }

    /** As {@link #of(Lift, Workers)}, for a caller that already has the lower hull. */
    public static Surface of(PlaneLift lift, Surface lower, Workers workers) {
        Surface upper = PlanarTriangulation.of(lift.mirrored(), workers);
        ClosedHull hull = new ClosedHull(lift.size(), lower, upper);
        hull.copy(lower, false);
        hull.copy(upper, true);
        return Surface.ofFirstOrder(hull.links, hull.links.length);
    }

    private void count(Surface half) {
        for (int triangle = 0; triangle < half.freshTo(); triangle += SIZE) {
            if (!touchesSky(half.links(), triangle)) {
                places[firstSite(half.links(), triangle) + 1] += SIZE;
            }
        }
    }

    /** The upper hull was built upside down, so each of its half-edges is reversed. */
    private void copy(Surface half, boolean reversed) {
        int[] source = half.links();
        for (int triangle = 0; triangle < half.freshTo(); triangle += SIZE) {
            if (!touchesSky(source, triangle)) {
                int site = firstSite(source, triangle);
                source[triangle + MARK] = places[site];
                places[site] += SIZE;
            }
        }
        for (int triangle = 0; triangle < half.freshTo(); triangle += SIZE) {
            if (touchesSky(source, triangle)) {
                continue;
            }
            for (int edge = triangle; edge < triangle + 3; edge++) {
                int copy = moved(source, edge, reversed);
                int twin = source[edge + TWIN];
                links[copy] = source[reversed ? next(edge) : edge];
                if (!touchesSky(source, triangleOf(twin))) {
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
