package org.chordale.internal.plane;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.chordale.internal.model.RoundedPoint;
import org.chordale.internal.number.Orientation;

/** The shortest path between two rounded points that keeps each {@link ConstraintVertex} on its side. */
final class ShortestPath {
    private ShortestPath() {}

    /** The constraint vertices that the path touches, in order, without its two ends. */
    static List<RoundedPoint> between(RoundedPoint from, RoundedPoint to, List<ConstraintVertex> constraints) {
        List<RoundedPoint> path = new ArrayList<>();
        extend(from, to, constraints, path);
        return path;
    }

    /** As in Quickhull: of the vertices on their wrong side, the farthest from the segment is a bend of the path. */
    private static void extend(
            RoundedPoint from, RoundedPoint to, List<ConstraintVertex> all, List<RoundedPoint> path) {
        List<ConstraintVertex> constraints = new ArrayList<>();
        List<RoundedPoint> touched = new ArrayList<>();
        ConstraintVertex bend = null;
        for (ConstraintVertex vertex : all) {
            if (!vertex.point().isBetween(from, to)) {
                continue;
            }
            constraints.add(vertex);
            int side = vertex.point().sideOf(from, to);
            if (side == 0) {
                touched.add(vertex.point());
            } else if (side != vertex.side() && (bend == null || isFarther(vertex, bend, from, to))) {
                bend = vertex;
            }
        }
        if (bend != null) {
            extend(from, bend.point(), constraints, path);
            path.add(bend.point());
            extend(bend.point(), to, constraints, path);
        } else if (!touched.isEmpty()) {
            double alongX = Math.signum(to.x() - from.x());
            double alongY = Math.signum(to.y() - from.y());
            touched.stream()
                    .distinct()
                    .sorted(Comparator.<RoundedPoint>comparingDouble(point -> alongX * point.x() + 0.0)
                            .thenComparingDouble(point -> alongY * point.y()))
                    .forEachOrdered(path::add);
        }
    }

    private static boolean isFarther(
            ConstraintVertex vertex, ConstraintVertex bend, RoundedPoint from, RoundedPoint to) {
        RoundedPoint a = bend.point();
        RoundedPoint b = vertex.point();
        return vertex.side() == bend.side()
                && Orientation.cross(from.x(), from.y(), to.x(), to.y(), a.x(), a.y(), b.x(), b.y()) == -vertex.side();
    }
}
