package org.chordale.internal.segment;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;

/**
 * A stretch of a medial axis between two numbered nodes. Nobody may change its array.
 *
 * @param points x, y and the radius of each point in turn
 */
public record AxisPath(int from, int to, double[] points) {
    public double length() {
        double length = 0;
        for (int at = 3; at < points.length; at += 3) {
            length += Math.hypot(points[at] - points[at - 3], points[at + 1] - points[at - 2]);
        }
        return length;
    }

    /** The same path, from its end of the lower x and y. */
    AxisPath rightward() {
        if (Arrays.compare(points, 0, 2, points, points.length - 3, points.length - 1) <= 0) {
            return this;
        }
        DoubleStream.Builder reversed = DoubleStream.builder();
        addPoints(to, 0, reversed);
        return new AxisPath(to, from, reversed.build().toArray());
    }

    double radiusAt(int node) {
        return points[from == node ? 2 : points.length - 1];
    }

    int otherEnd(int node) {
        return from == node ? to : from;
    }

    /** Passes the numbers of its points from one end on, without the first few points. */
    void addPoints(int start, int skipped, DoubleConsumer target) {
        for (int at = 3 * skipped; at < points.length; at++) {
            target.accept(points[from == start ? at : points.length - 3 - at + 2 * (at % 3)]);
        }
    }
}
