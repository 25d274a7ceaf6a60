package org.chordale.geo.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chordale.Sites;
import org.locationtech.jts.geom.Coordinate;

/** Lays lines and convex polygons of the sphere, whose edges are great circles, on the world map. */
public final class GreatCirclePolygon {
    /** In radians. Whatever the tolerance, a chord may stray from its arc by only this share of its own length. */
    private static final double CHORD_SHARE = 1e-3;

    /** An arc that is symmetric about the equator meets its chord halfway, so a long one is halved without a test. */
    private static final double LONGEST_UNTESTED = Math.toRadians(0.25);

    private static final double LEAST_STRAY = 1e-13;

    private final double tolerance;
    private final List<Coordinate> points = new ArrayList<>();

    private GreatCirclePolygon(double metres) {
        this.tolerance = metres / Sites.EARTH_RADIUS;
    }

    /**
     * The polygon with these corners, which run counter-clockwise. Its sides are within a tolerance in metres of the
     * great circles. Polygons that share an edge share its points too.
     */
    public static List<List<double[]>> of(List<double[]> corners, double tolerance) {
        GreatCirclePolygon ring = new GreatCirclePolygon(tolerance);
        for (int i = 0; i < corners.size(); i++) {
            ring.addEdge(corners.get(i), corners.get((i + 1) % corners.size()));
        }
        double[] flat = new double[2 * ring.points.size() - 2];
        Arrays.setAll(flat, i -> ring.points.get(i / 2).getOrdinate(i % 2));
        List<List<double[]>> parts = List.of(List.of(flat));
        if (JtsPolygons.boundsOf(parts).getWidth() < 180
                && ring.points.get(0).equals2D(ring.points.get(flat.length / 2))
                && JtsPolygons.isStarShaped(flat)) {
            return parts;
        }
        ring.add(ring.points.get(0).x, ring.points.get(0).y);
        return ring.points.size() < 4
                ? List.of()
                : JtsPolygons.ringsOf(Antimeridian.leftOf(ring.points.toArray(Coordinate[]::new)));
    }

    /** The same for one edge, as lines of x and y in turn. */
    public static List<double[]> line(double[] from, double[] to, double tolerance) {
        GreatCirclePolygon line = new GreatCirclePolygon(tolerance);
        line.addEdge(from, to);
        return Antimeridian.cutLine(line.points.toArray(Coordinate[]::new));
    }

    /** An edge that ends at a pole or passes one is a meridian. */
    private void addEdge(double[] from, double[] to) {
        double west = Math.IEEEremainder(Math.abs(from[1]) == 90 ? to[0] : from[0], 360);
        double east = Math.IEEEremainder(Math.abs(to[1]) == 90 ? west : to[0], 360);
        add(west, from[1]);
        double run = Math.abs(Math.IEEEremainder(east - west, 360));
        if (run == 180) {
            add(west, Math.copySign(90, from[1] + to[1]));
            add(east, Math.copySign(90, from[1] + to[1]));
        } else if (run > 0) {
            refine(
                    new double[] {west, from[1]},
                    Vector3.ofDegrees(west, from[1]),
                    new double[] {east, to[1]},
                    Vector3.ofDegrees(east, to[1]));
        }
        add(east, to[1]);
    }

    /** With the inside on its left, a ring runs west along the map's top, and east along its bottom. */
    private void add(double x, double y) {
        Coordinate last = points.isEmpty() ? null : points.get(points.size() - 1);
        if (last != null && Math.abs(y) == 90 && last.y == y && last.x != x) {
            double run = Math.signum(y) * (last.x - x);
            points.add(new Coordinate(
                    Math.IEEEremainder(last.x - Math.signum(y) * (run - 360 * Math.floor(run / 360)) / 2, 360), y));
        }
        if (last == null || last.x != x || last.y != y) {
            points.add(new Coordinate(x + 0.0, y + 0.0));
        }
    }

    private void refine(double[] from, Vector3 a, double[] to, Vector3 b) {
        double chord = a.minus(b).length();
        double longitude = (from[0] + to[0]) / 2 + (Math.abs(to[0] - from[0]) > 180 ? 180 : 0);
        Vector3 middle = a.plus(b).unit();
        Vector3 offset = Vector3.ofDegrees(longitude, (from[1] + to[1]) / 2).minus(middle);
        double stray = Math.abs(offset.dot(middle.cross(b.minus(a)))) / chord;
        boolean isOnEquator = from[1] == 0 && to[1] == 0;
        if (stray > Math.max(LEAST_STRAY, Math.min(0.75 * tolerance, CHORD_SHARE * chord))
                || (from[1] * to[1] < 0 && chord > LONGEST_UNTESTED)
                || (isOnEquator && chord > 1)) {
            double[] point = middle.degrees();
            refine(from, a, point, middle);
            add(point[0], point[1]);
            refine(point, middle, to, b);
        }
    }
}
