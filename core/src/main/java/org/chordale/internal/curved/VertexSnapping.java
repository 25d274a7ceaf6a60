package org.chordale.internal.curved;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chordale.internal.model.RoundedPoint;

/**
 * Keeps the points of the polylines inside the box, and merges nearby vertices where rounding has spoiled a polygon.
 * Only polygons are affected; the cells keep their true vertices, edges, measures and neighbors.
 */
final class VertexSnapping {
    private final double[] box;

    /**
     * How far a vertex may move in one merge. Two arcs of about the box's size that almost touch stay within a rounding
     * of each other for the geometric mean of the two lengths.
     */
    private final double radius;

    private final Map<RoundedPoint, RoundedPoint> moves = new HashMap<>();

    VertexSnapping(double[] box, double tolerance) {
        this.box = box;
        double rounding = Math.ulp(Arrays.stream(box).map(Math::abs).max().orElseThrow());
        this.radius = Math.min(tolerance / 2, 16 * Math.sqrt(rounding) * Math.sqrt(box[2] - box[0]));
    }

    static double distance(RoundedPoint a, RoundedPoint b) {
        return Math.hypot(a.x() - b.x(), a.y() - b.y());
    }

    /** Where a point is drawn. */
    RoundedPoint placeOf(double[] point) {
        RoundedPoint place = new RoundedPoint(
                Math.max(box[0], Math.min(box[2], point[0])) + 0.0, Math.max(box[1], Math.min(box[3], point[1])) + 0.0);
        for (RoundedPoint next; !moves.isEmpty() && (next = moves.get(place)) != null; ) {
            place = next;
        }
        return place;
    }

    /** Where a polyline is drawn. A short one whose ends were merged with each other is gone. */
    List<RoundedPoint> placesOf(List<double[]> points) {
        List<RoundedPoint> line = points.stream().map(this::placeOf).toList();
        boolean gone = !moves.isEmpty()
                && !Arrays.equals(points.get(0), points.get(points.size() - 1))
                && line.get(0).equals(line.get(line.size() - 1))
                && line.stream().allMatch(point -> distance(line.get(0), point) <= 2 * radius);
        return gone ? List.of() : line;
    }

    /** Merges two places if they are near enough, and returns whether that moved one. A point on a wall stays on it. */
    boolean merge(RoundedPoint a, RoundedPoint b) {
        boolean keepsFirst = keepsWalls(b, a);
        if (a.equals(b) || distance(a, b) > radius || !(keepsFirst || keepsWalls(a, b))) {
            return false;
        }
        moves.put(keepsFirst ? b : a, keepsFirst ? a : b);
        return true;
    }

    private boolean keepsWalls(RoundedPoint from, RoundedPoint to) {
        return (from.x() == to.x() || (from.x() != box[0] && from.x() != box[2]))
                && (from.y() == to.y() || (from.y() != box[1] && from.y() != box[3]));
    }
}
