package org.chordale.balls;

import static org.chordale.internal.support.Vectors.cross;
import static org.chordale.internal.support.Vectors.dot;
import static org.chordale.internal.support.Vectors.minus;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.Facet;
import org.chordale.Tile;
import org.chordale.internal.support.Vectors;

/**
 * The part of a ball in a convex tile, and the part of its sphere there. The tile is a signed fan from the center: where a side is
 * inside the ball, its piece of the fan is a pyramid, and elsewhere a sector.
 */
record BallPart(double measure, double boundary) {
    private static final BallPart NONE = new BallPart(0, 0);

    /** Hears the pieces of an edge, each by its ends along the edge, measured from the foot of the perpendicular. */
    @FunctionalInterface
    private interface Pieces {
        void add(double from, double to, boolean inside);
    }

    static BallPart of(Tile tile, double[] center, double radius) {
        if (tile.isEmpty() || radius == 0) {
            return NONE;
        }
        // In units of the radius.
        List<double[]> vertices = tile.vertices().stream()
                .map(vertex -> IntStream.range(0, center.length)
                        .mapToDouble(axis -> (vertex[axis] - center[axis]) / radius)
                        .toArray())
                .toList();
        BallPart unit = center.length == 1
                ? onLine(vertices)
                : center.length == 2 ? inPlane(tile.facets(), vertices) : inSpace(tile.facets(), vertices);
        double scale = Math.pow(radius, center.length - 1);
        return new BallPart(Math.max(0, unit.measure) * scale * radius, Math.max(0, unit.boundary) * scale);
    }

    private static BallPart onLine(List<double[]> ends) {
        double low = Math.min(ends.get(0)[0], ends.get(1)[0]);
        double high = Math.max(ends.get(0)[0], ends.get(1)[0]);
        return new BallPart(
                Math.min(high, 1) - Math.max(low, -1), (low < -1 && high > -1 ? 1 : 0) + (low < 1 && high > 1 ? 1 : 0));
    }

    private static void split(double from, double to, double halfChordSquared, Pieces pieces) {
        double half = Math.sqrt(Math.max(0, halfChordSquared));
        double enters = Math.max(from, Math.min(to, -half));
        double leaves = Math.max(from, Math.min(to, half));
        pieces.add(from, enters, false);
        pieces.add(enters, leaves, true);
        pieces.add(leaves, to, false);
    }

    /** The signed angle at which a piece of a line is seen from a signed distance. */
    private static double angle(double distance, double from, double to) {
        return Math.atan2(distance * (to - from), distance * distance + from * to);
    }

    private static BallPart inPlane(List<Facet> sides, List<double[]> vertices) {
        double[] sums = new double[3];
        for (Facet side : sides) {
            double[] normal = side.normal();
            double[] a = vertices.get(side.vertices()[0]);
            double[] b = vertices.get(side.vertices()[1]);
            double[] nearer = Math.hypot(a[0], a[1]) < Math.hypot(b[0], b[1]) ? a : b;
            double distance = normal[0] * nearer[0] + normal[1] * nearer[1];
            double first = normal[0] * a[1] - normal[1] * a[0];
            double second = normal[0] * b[1] - normal[1] * b[0];
            split(
                    Math.min(first, second),
                    Math.max(first, second),
                    (1 - distance) * (1 + distance),
                    (from, to, inside) -> {
                        sums[inside ? 0 : 1] += inside ? distance * (to - from) : angle(distance, from, to);
                        sums[2] += inside ? to - from : 0;
                    });
        }
        double arc = sums[2] > 0 ? sums[1] : allOrNothing(sums[1], 2 * Math.PI);
        return new BallPart((sums[0] + arc) / 2, arc);
    }

    private static double allOrNothing(double angle, double whole) {
        return whole * Math.rint(angle / whole);
    }

    private static BallPart inSpace(List<Facet> faces, List<double[]> vertices) {
        double pyramids = 0;
        double surface = 0;
        boolean meets = false;
        for (Facet face : faces) {
            List<double[]> ring =
                    Arrays.stream(face.vertices()).mapToObj(vertices::get).toList();
            double height = dot(face.normal(), Collections.min(ring, Comparator.comparingDouble(Vectors::length)));
            BallPart part = ofFace(ring, face.normal(), Math.abs(height));
            pyramids += height * part.measure;
            surface += Math.signum(height) * part.boundary;
            meets |= part.measure > 0;
        }
        surface = meets ? surface : allOrNothing(surface, 4 * Math.PI);
        return new BallPart((pyramids + surface) / 3, surface);
    }

    /** A face's area inside the ball, and the solid angle of the rest, by a fan from the foot of the perpendicular. */
    private static BallPart ofFace(List<double[]> ring, double[] normal, double height) {
        double disc = Math.max(0, (1 - height) * (1 + height));
        // Twice the triangles inside, the length of their bases, and the angle and the solid angle of those outside.
        double[] sums = new double[4];
        for (int i = 0; i < ring.size(); i++) {
            double[] a = ring.get(i);
            double[] b = ring.get((i + 1) % ring.size());
            double[] edge = minus(b, a);
            double length = Vectors.length(edge);
            if (length > 0) {
                double distance = dot(cross(edge, normal), dot(a, a) < dot(b, b) ? a : b) / length;
                split(dot(a, edge) / length, dot(b, edge) / length, disc - distance * distance, (from, to, inside) -> {
                    sums[inside ? 0 : 2] += inside ? distance * (to - from) : angle(distance, from, to);
                    sums[inside ? 1 : 3] +=
                            inside ? to - from : solidAngle(height, distance, to) - solidAngle(height, distance, from);
                });
            }
        }
        double arc = sums[1] > 0 ? sums[2] : allOrNothing(sums[2], 2 * Math.PI);
        return new BallPart((sums[0] + disc * arc) / 2, sums[3] - Math.max(0, 1 - height) * arc);
    }

    /** That of a right triangle with these signed legs, the first of which starts at the foot. */
    private static double solidAngle(double height, double first, double second) {
        double corner = Math.hypot(height, first);
        return 2 * Math.atan2(first * second, (height + corner) * (corner + Math.hypot(corner, second)));
    }
}
