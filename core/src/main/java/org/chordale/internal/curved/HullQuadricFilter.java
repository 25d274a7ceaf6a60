package org.chordale.internal.curved;

import java.util.Arrays;
import java.util.List;
import org.chordale.internal.number.Filter;
import org.chordale.internal.polytope.LocalVertex;
import org.jspecify.annotations.Nullable;

/**
 * Tells in doubles whether the hull of some vertices reaches inside a {@link Quadric}. The method of Frank and Wolfe walks towards
 * the hull's deepest point, until that is surely inside, or the tangent plane above it surely has all vertices outside.
 */
final class HullQuadricFilter {
    private static final int MOST_STEPS = 40;

    private final Quadric quadric;
    private final List<LocalVertex> vertices;
    private final int last;

    /** If all vertices are on the horizon, they are taken as points at that scale. Otherwise those there are rays. */
    private final boolean allFar;

    /** A point of the hull, and a bound on the error of each coordinate. */
    private double[] point;

    private double error;

    private HullQuadricFilter(Quadric quadric, List<LocalVertex> vertices) {
        this.quadric = quadric;
        this.vertices = vertices;
        this.last = quadric.dimension;
        LocalVertex start = vertices.get(0);
        for (LocalVertex vertex : vertices) {
            start = start.isFar() ? vertex : start;
        }
        this.allFar = start.isFar();
        this.point = start.rough();
        this.error = start.error();
    }

    /** -1 if it does, 1 if it does not, or else {@link Filter#UNSURE}. */
    static int sideOfHull(List<LocalVertex> vertices, Quadric quadric) {
        for (LocalVertex vertex : vertices) {
            if (!(vertex.error() < Double.POSITIVE_INFINITY)) {
                return Filter.UNSURE;
            }
        }
        HullQuadricFilter probe = new HullQuadricFilter(quadric, vertices);
        for (int step = 0; step < MOST_STEPS; step++) {
            LocalVertex deepest = probe.beyondTangent();
            if (deepest == null) {
                return 1;
            }
            probe.approach(probe.isRay(deepest) ? probe.along(deepest) : deepest);
            if (quadric.isSurelyInside(new LocalVertex(probe.point, probe.error, probe.allFar, deepest.exact()))) {
                return -1;
            }
        }
        return Filter.UNSURE;
    }

    /** The vertex farthest on the inner side of the tangent plane, unless all are surely on the outer side. */
    private @Nullable LocalVertex beyondTangent() {
        double squared = 0;
        for (int axis = 0; axis < last; axis++) {
            squared += point[axis] * point[axis];
        }
        double slack = 1 + 4 * (last + 4) * Filter.U;
        // Both planes are moved outwards a little, which covers their own rounding.
        double fall = quadric.isCone ? slack * Math.sqrt(squared + Filter.UNDERFLOW) : unit() / 2;
        double offset = quadric.isCone ? 0 : slack * squared / 2;
        LocalVertex deepest = null;
        double least = 0;
        for (LocalVertex vertex : vertices) {
            double value = (isRay(vertex) ? 0 : -offset) - fall * vertex.rough()[last];
            double size = (isRay(vertex) ? 0 : offset) + fall * Math.abs(vertex.rough()[last]);
            double slopes = fall;
            for (int axis = 0; axis < last; axis++) {
                value += point[axis] * vertex.rough()[axis];
                size += Math.abs(point[axis] * vertex.rough()[axis]);
                slopes += Math.abs(point[axis]);
            }
            value -= (slack - 1) * size + slack * slopes * vertex.error() + Filter.UNDERFLOW;
            value *= isRay(vertex) ? stride() : 1;
            if (!(value > least)) {
                least = value;
                deepest = vertex;
            }
        }
        return deepest;
    }

    private double unit() {
        return allFar ? 0 : quadric.frame.unit();
    }

    private boolean isRay(LocalVertex vertex) {
        return vertex.isFar() && !allFar;
    }

    /** How far a ray is followed in one step. */
    private double stride() {
        double stride = quadric.spacing();
        for (double coordinate : point) {
            stride += 4 * Math.abs(coordinate);
        }
        return stride;
    }

    /** The end of a stride along a ray. */
    private LocalVertex along(LocalVertex ray) {
        double stride = stride();
        double[] end = new double[last + 1];
        Arrays.setAll(end, axis -> point[axis] + stride * ray.rough()[axis]);
        return new LocalVertex(
                end, (error + stride * ray.error()) * (1 + 4 * Filter.U) + 8 * Filter.U * stride, false, ray.exact());
    }

    private void approach(LocalVertex vertex) {
        double[] to = vertex.rough();
        double squared = 0;
        double slope = 0;
        double length = 0;
        for (int axis = 0; axis < last; axis++) {
            squared += point[axis] * point[axis];
            slope += point[axis] * (to[axis] - point[axis]);
            length += (to[axis] - point[axis]) * (to[axis] - point[axis]);
        }
        double rise = to[last] - point[last];
        double pull = quadric.isCone
                ? rise * Math.sqrt(Math.max(0, squared * length - slope * slope) / (length - rise * rise))
                : unit() * rise / 2;
        double best = (pull - slope) / length;
        double share = best < 1 ? Math.max(0, best) : 1;
        double[] moved = new double[last + 1];
        double size = 0;
        for (int axis = 0; axis <= last; axis++) {
            moved[axis] = (1 - share) * point[axis] + share * to[axis];
            size = Math.max(size, (1 - share) * Math.abs(point[axis]) + share * Math.abs(to[axis]));
        }
        error = ((1 - share) * error + share * vertex.error()) * (1 + 8 * Filter.U)
                + 4 * Filter.U * size
                + Filter.UNDERFLOW;
        point = moved;
    }
}
