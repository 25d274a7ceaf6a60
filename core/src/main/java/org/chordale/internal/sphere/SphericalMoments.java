package org.chordale.internal.sphere;

import static org.chordale.internal.support.Vectors.addTimes;
import static org.chordale.internal.support.Vectors.angle;
import static org.chordale.internal.support.Vectors.cross;
import static org.chordale.internal.support.Vectors.dot;
import static org.chordale.internal.support.Vectors.length;
import static org.chordale.internal.support.Vectors.minus;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.internal.number.Degrees;
import org.chordale.internal.number.Filter;
import org.chordale.internal.number.LazyVector;
import org.chordale.internal.support.GaussLegendre;
import org.jspecify.annotations.Nullable;

/**
 * The area of a region of the unit sphere, and a vector that points at its centroid. Small and thin cells are summed
 * over a fan of triangles, so that nothing cancels.
 */
public record SphericalMoments(double area, double[] moment) {
    /** The relative error of an area up to which rounded corners are accepted. */
    private static final double TOLERANCE = 0x1p-31;

    /** From this area on, the formulas that go around the boundary lose no more than two digits. */
    private static final double LARGE = 0.01;

    /** Up to this chord the coarse rule leaves a centroid within 1e-12 of its place. */
    private static final double SHORT = 0.01;

    /** The longitude and the latitude of the centroid. */
    double[] centroid() {
        return Degrees.of(moment);
    }

    static SphericalMoments of(ClosedDiagram diagram, SphereSites sites, int cell) {
        SphericalMoments rounded = inDoubles(diagram, sites, cell);
        return rounded != null ? rounded : of(GreatArc.around(diagram, cell));
    }

    /**
     * The moments from rounded corners, or null unless the cell is small and those are precise enough.
     *
     * <p>A corner is the cross product of two fine gaps of lengths a and b. Their roundings and its own move it by at
     * most 8 u a b, and their fine error f by √3 f (a + b), before it is scaled to length 1. The area then changes by
     * at most that times the perimeter, which for a convex cell within a radius of one corner is below 5.2 radii. So an
     * accepted area is within 1.3 times the tolerance, which leaves 9 digits.
     */
    static @Nullable SphericalMoments inDoubles(ClosedDiagram diagram, SphereSites sites, int cell) {
        int first = diagram.graph().firstEdge(cell);
        int count = diagram.graph().endEdge(cell) - first;
        double[][] normals = new double[count][3];
        for (int i = 0; i < 3 * count; i++) {
            normals[i / 3][i % 3] =
                    sites.fineGap(diagram.nearSite(cell, first + i / 3), diagram.farSite(cell, first + i / 3), i % 3);
        }
        double[][] corners = new double[count][3];
        double cornerError = 0;
        double radius = 0;
        for (int i = 0; i < count; i++) {
            double[] before = normals[(i + count - 1) % count];
            double[] corner = cross(before, normals[i]);
            double scale = 1 / length(corner);
            addTimes(corners[i], scale, corner);
            double a = length(before);
            double b = length(normals[i]);
            cornerError = Math.max(cornerError, (8 * Filter.U * a * b + 2 * sites.fineError() * (a + b)) * scale);
            radius = Math.max(radius, length(minus(corners[i], corners[0])));
        }
        if (count < 3 || !(radius < 1)) {
            return null;
        }
        double[] determinants = new double[count];
        for (int i = 1; i + 1 < count; i++) {
            determinants[i] = dot(corners[0], cross(minus(corners[i], corners[0]), minus(corners[i + 1], corners[0])));
        }
        SphericalMoments moments = ofFan(corners, 0, determinants);
        return 4 * radius * cornerError < TOLERANCE * moments.area ? moments : null;
    }

    /** The moments from exact corners. */
    static SphericalMoments of(List<GreatArc> boundary) {
        SphericalMoments rough = aroundBoundary(boundary);
        if (rough.area > LARGE) {
            return rough;
        }
        List<LazyVector> corners = boundary.stream()
                .flatMap(
                        arc -> dot(unit(arc.start()), unit(arc.end())) < -SHORT ? arc.split().stream() : Stream.of(arc))
                .map(arc -> arc.start().normalized())
                .toList();
        double[][] points = corners.stream().map(LazyVector::coordinates).toArray(double[][]::new);
        int apex = middleOf(points);
        LazyVector apexPoint = corners.get(apex);
        double[] determinants = new double[points.length];
        for (int i = 0; i < points.length; i++) {
            int next = (i + 1) % points.length;
            if (i != apex && next != apex) {
                determinants[i] = corners.get(i)
                        .minus(apexPoint)
                        .cross(corners.get(next).minus(apexPoint))
                        .dot(apexPoint)
                        .value();
            }
        }
        return ofFan(points, apex, determinants);
    }

    /** A corner about halfway between the ends of a long cell, which no other corner is opposite to. */
    private static int middleOf(double[][] points) {
        double[] end = points[least(points, point -> dot(point, points[0]))];
        double[] axis = minus(end, points[least(points, point -> dot(point, end))]);
        return least(points, point -> Math.abs(dot(point, axis)));
    }

    private static int least(double[][] points, ToDoubleFunction<double[]> value) {
        return IntStream.range(0, points.length)
                .reduce(0, (a, b) -> value.applyAsDouble(points[b]) < value.applyAsDouble(points[a]) ? b : a);
    }

    private static double[] unit(LazyVector point) {
        return point.normalized().coordinates();
    }

    /**
     * The area from the turning angles, by the Gauss-Bonnet theorem, and the moment from the edges, by that of Stokes.
     */
    private static SphericalMoments aroundBoundary(List<GreatArc> boundary) {
        double area = boundary.isEmpty() ? 4 * Math.PI : 2 * Math.PI;
        double[] moment = new double[3];
        double[][] normals = boundary.stream().map(arc -> unit(arc.normal())).toArray(double[][]::new);
        for (int i = 0; i < normals.length; i++) {
            area -= angle(normals[i], normals[(i + 1) % normals.length]);
            addTimes(
                    moment,
                    angle(unit(boundary.get(i).start()), unit(boundary.get(i).end())) / 2,
                    normals[i]);
        }
        return new SphericalMoments(area, moment);
    }

    /**
     * {@code determinants[i]} is the determinant of the apex, point i and the next, or 0 where one of those is the
     * apex.
     */
    private static SphericalMoments ofFan(double[][] points, int apex, double[] determinants) {
        double widest = Arrays.stream(determinants).max().orElse(0);
        double area = 0;
        double[] moment = new double[3];
        for (int i = 0; i < points.length; i++) {
            double[] next = points[(i + 1) % points.length];
            if (determinants[i] != 0) {
                area += triangle(points[apex], points[i], next, determinants[i]);
                addMoment(points[apex], points[i], next, determinants[i] / widest, moment);
            }
        }
        return new SphericalMoments(area, widest > 0 ? moment : points[apex]);
    }

    /** The area of a triangle of unit vectors with a known determinant, after van Oosterom and Strackee. */
    private static double triangle(double[] a, double[] b, double[] c, double determinant) {
        double base = 1 + dot(a, b) + dot(b, c) + dot(c, a);
        double tangent = determinant / base;
        return base > 0 && Math.abs(tangent) < 0x1p-14
                ? 2 * tangent * (1 - tangent * tangent / 3)
                : 2 * StrictMath.atan2(determinant, base);
    }

    /** A point x of the flat triangle stands for the direction x / |x|, on an area in proportion to 1 / |x|³. */
    private static void addMoment(double[] a, double[] b, double[] c, double share, double[] moment) {
        double[] out = minus(b, a);
        double[] along = minus(c, b);
        GaussLegendre rule = length(out) + length(along) < 2 * SHORT ? GaussLegendre.COARSE : GaussLegendre.FINE;
        double[] point = new double[3];
        for (int i = 0; i < rule.nodes().length; i++) {
            double s = rule.nodes()[i];
            for (int j = 0; j < rule.nodes().length; j++) {
                for (int axis = 0; axis < 3; axis++) {
                    point[axis] = a[axis] + s * (out[axis] + rule.nodes()[j] * along[axis]);
                }
                double squared = dot(point, point);
                addTimes(moment, share * s * rule.weights()[i] * rule.weights()[j] / (squared * squared), point);
            }
        }
    }

    /** The area of the convex polygon with these corners, given in any order, which lie on a circle around a center. */
    public static double ofPolygon(List<double[]> cornerDegrees, double[] centerDegrees) {
        double[] center = Degrees.unitVector(centerDegrees[0], centerDegrees[1]);
        double[] north = unit(LazyVector.unitVector(centerDegrees[0], centerDegrees[1] + 90));
        double[] west = cross(center, north);
        List<LazyVector> corners = cornerDegrees.stream()
                .map(corner -> LazyVector.unitVector(corner[0], corner[1]))
                .sorted(Comparator.comparingDouble(
                        point -> Math.atan2(dot(point.coordinates(), west), dot(point.coordinates(), north))))
                .toList();
        LazyVector first = corners.get(0);
        boolean compact = corners.stream().allMatch(point -> dot(point.coordinates(), first.coordinates()) > 0.5);
        LazyVector pole = LazyVector.of(center[0], center[1], center[2]);
        LazyVector apexPoint = compact ? first : dot(center, first.coordinates()) < 0 ? pole.opposite() : pole;
        double area = 0;
        for (int i = compact ? 1 : 0; i < corners.size() - (compact ? 1 : 0); i++) {
            LazyVector b = corners.get(i);
            LazyVector c = corners.get((i + 1) % corners.size());
            area += triangle(
                    apexPoint.coordinates(),
                    b.coordinates(),
                    c.coordinates(),
                    b.minus(apexPoint).cross(c.minus(apexPoint)).dot(apexPoint).value());
        }
        return Math.abs(area);
    }
}
