package org.chordale.internal.predicates;

import org.chordale.internal.sites.Ranking;

/**
 * The orientation and in-circle tests as the planar Delaunay triangulation sees them: as predicates on lifted points in
 * 3D, whose convex hull it builds. The points are in general position: no four are coplanar, counting the infinite
 * vertex. Both tests take distinct points, and swapping two of them reverses the answer.
 */
public interface HullPredicates {
    /** Stands for an infinite vertex that is none of the points, but infinitely far above them all. */
    int AT_INFINITY = -1;

    int size();

    Ranking ranking();

    /** The same points, with scratch space of their own if they need any. */
    default HullPredicates forAnotherThread() {
        return this;
    }

    /** The point that serves as the infinite vertex: a vertex of the hull, or {@link #AT_INFINITY}. */
    int infiniteVertex();

    /** The orientation test: whether a, b, c turn counter-clockwise as seen from the infinite vertex. */
    boolean turnsLeft(int a, int b, int c);

    /**
     * The in-circle test: whether d is on that side of the plane of a, b, c from which they appear clockwise. For a
     * counter-clockwise triangle of unweighted sites, that means inside its circumcircle.
     */
    boolean conflicts(int a, int b, int c, int d);
}
