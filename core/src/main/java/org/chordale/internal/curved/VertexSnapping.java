package org.chordale.internal.curved;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The points of the polylines: kept inside the box, and made one where two vertices that rounding has mixed up were welded. Welding
 * is for drawing only; the cells keep their true edges and neighbors.
 */
final class VertexSnapping {
    private final double[] box;

    /** Two arcs that almost touch stay within a rounding of each other for about this long. It is below what a polyline may stray. */
    private final double reach;

    private final Map<List<Double>, List<Double>> moves = new HashMap<>();

    VertexSnapping(double[] box, double tolerance) {
        this.box = box;
        double rounding = Math.ulp(Arrays.stream(box).map(Math::abs).max().orElseThrow());
        this.reach = Math.min(tolerance / 2, 16 * Math.sqrt(rounding) * Math.sqrt(box[2] - box[0]));
    }

    double[] placeOf(double[] point) {
        double[] place = {
            Math.max(box[0], Math.min(box[2], point[0])) + 0.0, Math.max(box[1], Math.min(box[3], point[1])) + 0.0
        };
        for (List<Double> next; !moves.isEmpty() && (next = moves.get(key(place))) != null; ) {
            place = new double[] {next.get(0), next.get(1)};
        }
        return place;
    }

    /** A short polyline whose ends were welded to each other is gone. */
    List<double[]> pathOf(List<double[]> points) {
        double[] first = points.get(0);
        double[] last = points.get(points.size() - 1);
        boolean gone = !moves.isEmpty()
                && !Arrays.equals(first, last)
                && distance(first, last) == 0
                && points.stream().allMatch(point -> distance(first, point) <= 2 * reach);
        return gone ? List.of() : points.stream().map(this::placeOf).toList();
    }

    private static List<Double> key(double[] place) {
        return List.of(place[0], place[1]);
    }

    double distance(double[] first, double[] second) {
        double[] a = placeOf(first);
        double[] b = placeOf(second);
        return Math.hypot(a[0] - b[0], a[1] - b[1]);
    }

    /** Welds two points if they are within reach, and returns whether that moved one. A point on a wall stays on it. */
    boolean weld(double[] first, double[] second) {
        double[] a = placeOf(first);
        double[] b = placeOf(second);
        if (Arrays.equals(a, b) || distance(a, b) > reach) {
            return false;
        }
        boolean keepsFirst = keepsWalls(b, a);
        if (keepsFirst || keepsWalls(a, b)) {
            moves.put(key(keepsFirst ? b : a), key(keepsFirst ? a : b));
            return true;
        }
        return false;
    }

    private boolean keepsWalls(double[] from, double[] to) {
        return IntStream.range(0, 4).allMatch(wall -> from[wall % 2] != box[wall] || to[wall % 2] == box[wall]);
    }
}
