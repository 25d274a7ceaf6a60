package org.chordale.internal.orderk;

import static org.chordale.internal.triangulation.HalfEdges.MARK;
import static org.chordale.internal.triangulation.HalfEdges.SIZE;
import static org.chordale.internal.triangulation.HalfEdges.TWIN;
import static org.chordale.internal.triangulation.HalfEdges.isInfinite;
import static org.chordale.internal.triangulation.HalfEdges.previous;
import static org.chordale.internal.triangulation.HalfEdges.triangleOf;

import org.chordale.internal.predicates.LiftedPlaneSites;
import org.chordale.internal.support.Prefetcher;

/**
 * Notes in each triangle's mark what it stands for without the perturbation. A triangle whose sites turn left is a
 * finite vertex of the diagram. Two adjacent ones whose four sites are cocircular are the same vertex, so the edge
 * between them has length zero.
 *
 * <p>A mark is {@link #INFINITE}, or else its bit i says that the triangle across half-edge i comes later in the array
 * and is cocircular. Most marks are 0.
 */
public final class TriangleMarks {
    /** The mark of a triangle that is no finite vertex: it lies at infinity, or on the upper side of the surface. */
    static final int INFINITE = 8;

    private TriangleMarks() {}

    /**
     * Marks the triangles in a range, for the open plane. A construction that never met a tie would have run the same
     * way under every perturbation, so it has no cocircular triangles, and its lower hull needs no test at all.
     */
    public static void classify(LiftedPlaneSites lift, int[] links, int from, int to, boolean tied, boolean lowerOnly) {
        if (tied) {
            new Prefetcher(links).fetchAround(links, from + TWIN, to);
        }
        boolean trusted = lowerOnly && !tied;
        for (int triangle = from; triangle < to; triangle += SIZE) {
            boolean finite = !isInfinite(links, triangle)
                    && (trusted
                            || lift.predicates().orientation(links[triangle], links[triangle + 1], links[triangle + 2])
                                    > 0);
            links[triangle + MARK] = !finite ? INFINITE : tied ? coplanarSides(lift, links, triangle) : 0;
        }
    }

    /** Marks a range for the sphere or the two-sided plane, where any triangle of three sites is a vertex. */
    public static void clear(int[] links, int from, int to) {
        for (int triangle = from; triangle < to; triangle += SIZE) {
            links[triangle + MARK] = isInfinite(links, triangle) ? INFINITE : 0;
        }
    }

    private static int coplanarSides(LiftedPlaneSites lift, int[] links, int triangle) {
        int sides = 0;
        for (int i = 0; i < 3; i++) {
            int twin = links[triangle + i + TWIN];
            int apex = twin > triangle ? links[previous(twin)] : -1;
            if (apex >= 0
                    && lift.predicates().inCircle(links[triangle], links[triangle + 1], links[triangle + 2], apex)
                            == 0) {
                sides |= 1 << i;
            }
        }
        return sides;
    }

    static int of(int[] links, int edge) {
        return links[triangleOf(edge) + MARK];
    }

    static boolean isFinite(int[] links, int edge) {
        return of(links, edge) != INFINITE;
    }

    /** Whether the edge that is dual to a half-edge has length zero. */
    static boolean isCollapsed(int[] links, int edge) {
        int earlier = Math.min(edge, links[edge + TWIN]);
        int later = Math.max(edge, links[edge + TWIN]);
        return (of(links, earlier) & (1 << (earlier - triangleOf(earlier)))) != 0 && isFinite(links, later);
    }
}
