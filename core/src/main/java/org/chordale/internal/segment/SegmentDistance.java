package org.chordale.internal.segment;

import java.util.Arrays;
import org.chordale.internal.number.Exact;
import org.chordale.internal.number.Filter;
import org.chordale.internal.number.Orientation;
import org.jspecify.annotations.Nullable;

/** The distance from a point to a closed segment, which may have no length. It is rounded, and compares exactly. */
final class SegmentDistance implements Comparable<SegmentDistance> {
    /** A value with a larger relative error is computed anew. */
    private static final double ACCURACY = 0x1p-48;

    private final double x;
    private final double y;

    /** The segment, as x and y of one end and then of the other. */
    private final double[] segment;

    private final double rough;
    private final double error;

    /** The squared distance as a numerator and a denominator, once it has been needed. */
    private Exact @Nullable [] square;

    /** The segment is the four numbers from an index on. */
    SegmentDistance(double x, double y, double[] segments, int at) {
        this.x = x;
        this.y = y;
        this.segment = Arrays.copyOfRange(segments, at, at + 4);
        double dx = segment[2] - segment[0];
        double dy = segment[3] - segment[1];
        double px = x - segment[0];
        double py = y - segment[1];
        double share = (px * dx + py * dy) / (dx * dx + dy * dy);
        double clamped = share > 0 ? Math.min(1, share) : 0;
        this.rough = Math.hypot(px - clamped * dx, py - clamped * dy);
        // Each term passes through at most eight roundings. A segment whose squared length underflows is within 2^-400.
        this.error = 16 * Filter.U * (Math.abs(px) + Math.abs(py) + clamped * (Math.abs(dx) + Math.abs(dy))) + 0x1p-400;
    }

    /** The distance of a point that is inside something. */
    static SegmentDistance zero(double x, double y) {
        return new SegmentDistance(x, y, new double[] {x, y, x, y}, 0);
    }

    /** The distance from a point to the line through two others, to a few roundings however small it is. */
    static double toLine(double x, double y, double ax, double ay, double bx, double by) {
        double length = Math.hypot(bx - ax, by - ay);
        double left = (bx - ax) * (y - ay);
        double right = (by - ay) * (x - ax);
        if (Math.abs(left - right) * 8 > Math.abs(left) + Math.abs(right) + 0x1p-900) {
            return Math.abs(left - right) / length;
        }
        return Math.abs(cross(x, y, ax, ay, bx, by).over(Exact.of(length)));
    }

    private static Exact cross(double x, double y, double ax, double ay, double bx, double by) {
        return Exact.determinant(
                Exact.difference(bx, ax), Exact.difference(by, ay), Exact.difference(x, ax), Exact.difference(y, ay));
    }

    /** No less than the distance. */
    double upperBound() {
        return rough + error;
    }

    /** The end of the segment, 0 or 1, if the point's foot on its line is beyond that or it has no length; else -1. */
    int nearestEnd() {
        if (segment[0] == segment[2] && segment[1] == segment[3]) {
            return 0;
        }
        return along(0) < 0 ? 0 : along(2) > 0 ? 1 : -1;
    }

    /** The sign of the dot product of the segment and the way from one of its ends to the point. */
    private int along(int end) {
        return Orientation.cross(
                segment[0], segment[1], segment[2], segment[3], -segment[end + 1], segment[end], -y, x);
    }

    /** The distance, to a few roundings. */
    double value() {
        if (error <= ACCURACY * rough) {
            return rough;
        }
        int end = nearestEnd();
        return end < 0
                ? toLine(x, y, segment[0], segment[1], segment[2], segment[3])
                : Math.hypot(x - segment[2 * end], y - segment[2 * end + 1]);
    }

    /** The point of the segment that is nearest, rounded. */
    double[] nearestPoint() {
        int end = nearestEnd();
        if (end >= 0) {
            return new double[] {segment[2 * end], segment[2 * end + 1]};
        }
        Exact dx = Exact.difference(segment[2], segment[0]);
        Exact dy = Exact.difference(segment[3], segment[1]);
        Exact length = dx.squared().plus(dy.squared());
        Exact height = cross(x, y, segment[0], segment[1], segment[2], segment[3]);
        return new double[] {
            Exact.of(x).times(length).plus(height.times(dy)).over(length),
            Exact.of(y).times(length).minus(height.times(dx)).over(length)
        };
    }

    private Exact[] square() {
        if (square == null) {
            int end = nearestEnd();
            square = end >= 0
                    ? new Exact[] {squaredDistance(x, y, 2 * end), Exact.ONE}
                    : new Exact[] {
                        cross(x, y, segment[0], segment[1], segment[2], segment[3])
                                .squared(),
                        squaredDistance(segment[2], segment[3], 0)
                    };
        }
        return square;
    }

    private Exact squaredDistance(double pointX, double pointY, int end) {
        return Exact.difference(pointX, segment[end])
                .squared()
                .plus(Exact.difference(pointY, segment[end + 1]).squared());
    }

    @Override
    public int compareTo(SegmentDistance other) {
        int sign = Filter.sign(rough - other.rough, error + other.error);
        return sign != Filter.UNSURE
                ? sign
                : Exact.determinant(square()[0], square()[1], other.square()[0], other.square()[1])
                        .signum();
    }
}
