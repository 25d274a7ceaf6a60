package org.chordale.internal.orderk;

import static org.chordale.internal.triangulation.HalfEdges.SIZE;
import static org.chordale.internal.triangulation.HalfEdges.next;
import static org.chordale.internal.triangulation.HalfEdges.previous;

import org.chordale.internal.predicates.LiftedSites;
import org.chordale.internal.support.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Divides a cell of order k by which site is the next nearest, and so yields the fresh triangles of order k + 1 that
 * lie in it. An instance is one thread's scratch space.
 *
 * <p>The sites that enter across the cell's edges form a polygon, with one side for each fresh triangle around the
 * cell. If no site is hidden, the new triangles are the Delaunay triangulation of that polygon. A hidden site can also
 * be next in an <em>island</em>, a part that does not touch the cell's boundary. Or its part can interrupt the stretch
 * of boundary that another site has, so that the other site occurs twice on the polygon.
 */
final class CellSplitter {
    private final LiftedSites lift;
    private final HoleTriangulator triangulator;
    private final SurfaceHole polygon = new SurfaceHole();

    private final HiddenSites.@Nullable HiddenSiteSearch hidden;
    /** The sides that {@link #splitAmongHidden} has passed, and that are not yet part of a closed loop. */
    private final SurfaceHole path = new SurfaceHole();

    private final IntList candidates = new IntList();
    private final IntList islands = new IntList();

    /** For a site on the path, its index there plus one; for any other site 0. */
    private final int[] indexOnPath;

    /** The hidden sites that need no further test for this polygon, as a list and as flags. */
    private final IntList settled = new IntList();

    private final boolean[] isSettled;

    CellSplitter(LiftedSites lift, @Nullable HiddenSites hidden) {
        this.lift = lift;
        this.triangulator = new HoleTriangulator(lift);
        this.hidden = hidden == null ? null : hidden.new HiddenSiteSearch();
        this.indexOnPath = new int[hidden == null ? 0 : lift.size()];
        this.isSettled = new boolean[indexOnPath.length];
    }

    /** Splits the cell whose vertex on the surface has these corners in fresh triangles, counter-clockwise. */
    void split(int[] links, int[] corners, int count, TrianglePatch patch) {
        if (hidden != null) {
            splitAmongHidden(links, corners, count, hidden, patch);
        } else if (count == 2) {
            patch.glue(~next(corners[0]), ~next(corners[1]));
        } else if (count == 3) {
            int a = next(corners[0]);
            int b = next(corners[1]);
            int c = next(corners[2]);
            patch.add(links[a], links[b], links[c], ~a, ~b, ~c);
        } else if (count == 4) {
            splitQuadrilateral(links, corners, patch);
        } else {
            polygon.truncate(0);
            for (int i = 0; i < count; i++) {
                int side = next(corners[i]);
                polygon.add(links[side], ~side);
            }
            triangulator.fill(polygon, patch);
        }
    }

    /** One in-circle test picks the diagonal, and the corners are then named so that it runs from a to c. */
    private void splitQuadrilateral(int[] links, int[] corners, TrianglePatch patch) {
        int first = lift.conflicts(
                        links[next(corners[0])],
                        links[next(corners[1])],
                        links[next(corners[2])],
                        links[next(corners[3])])
                ? 1
                : 0;
        int a = next(corners[first]);
        int b = next(corners[first + 1]);
        int c = next(corners[first + 2]);
        int d = next(corners[(first + 3) & 3]);
        int triangle = patch.length();
        patch.add(links[a], links[b], links[c], ~a, ~b, triangle + SIZE + 2);
        patch.add(links[c], links[d], links[a], ~c, ~d, triangle + 2);
    }

    /**
     * Cuts the polygon into simple loops at the sites that occur twice, and fills each loop on its own. The loops are
     * independent, because the part of such a site is convex and so cuts the cell in two.
     */
    private void splitAmongHidden(
            int[] links, int[] corners, int count, HiddenSites.HiddenSiteSearch search, TrianglePatch patch) {
        for (int i = 0; i < count; i++) {
            int side = next(corners[i]);
            path.add(links[side], ~side);
            indexOnPath[links[side]] = path.size();
            int loopStart = indexOnPath[links[next(side)]] - 1;
            if (loopStart < 0) {
                continue;
            }
            polygon.truncate(0);
            for (int corner = loopStart; corner < path.size(); corner++) {
                polygon.add(path.site(corner), path.outside(corner));
                indexOnPath[path.site(corner)] = 0;
            }
            path.truncate(loopStart);
            if (polygon.size() == 2) {
                patch.glue(polygon.outside(0), polygon.outside(1));
            } else {
                fillWithIslands(links, corners[i], search, patch);
            }
        }
    }

    /**
     * Triangulates the polygon, looks for hidden sites that have an island, and triangulates again if there are any. A
     * site's power minus the least power of the polygon's sites is a convex function. So a site with an island
     * conflicts with one of the triangles that the polygon has without it.
     */
    private void fillWithIslands(int[] links, int corner, HiddenSites.HiddenSiteSearch search, TrianglePatch patch) {
        int start = patch.length();
        triangulator.fill(polygon, patch);
        settle(links[corner]);
        for (int i = 0; i < polygon.size(); i++) {
            settle(polygon.site(i));
        }
        for (int triangle = start; triangle < patch.length(); triangle += SIZE) {
            int a = patch.site(triangle);
            int b = patch.site(triangle + 1);
            int c = patch.site(triangle + 2);
            search.collect(a, b, c, links[corner], candidates);
            while (!candidates.isEmpty()) {
                int site = candidates.pop();
                if (!isSettled[site] && lift.conflicts(a, b, c, site)) {
                    settle(site);
                    // Skip the cell's own sites. Other than the one at this corner, they conflict with its triangle.
                    if (!lift.conflicts(links[corner], links[next(corner)], links[previous(corner)], site)) {
                        islands.add(site);
                    }
                }
            }
        }
        while (!settled.isEmpty()) {
            isSettled[settled.pop()] = false;
        }
        if (!islands.isEmpty()) {
            patch.truncate(start);
            triangulator.fill(polygon, islands, patch);
            islands.clear();
        }
    }

    private void settle(int site) {
        isSettled[site] = true;
        settled.add(site);
    }
}
