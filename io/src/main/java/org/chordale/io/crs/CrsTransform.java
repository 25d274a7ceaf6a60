package org.chordale.io.crs;

import java.util.ArrayList;
import java.util.List;
import org.chordale.geo.internal.JtsPolygons;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;

/** Transforms points from one coordinate system to another. It is not thread-safe. */
public final class CrsTransform {
    /** Straight edges become curves, so they are split into steps of the geometry's diameter over this number. */
    private static final int STEPS = 256;

    private final Crs from;
    private final Crs to;
    private final CoordinateTransform forwards;
    private final CoordinateTransform backwards;

    /** Throws an {@link IllegalArgumentException} if one of the systems is not supported. */
    public CrsTransform(Crs from, Crs to) {
        this.from = from;
        this.to = to;
        CoordinateReferenceSystem source = from.toProj4j();
        CoordinateReferenceSystem target = to.toProj4j();
        this.forwards = new CoordinateTransformFactory().createTransform(source, target);
        this.backwards = new CoordinateTransformFactory().createTransform(target, source);
    }

    /** Far outside its area of use a projection gives nonsense, so each point is checked by transforming back. */
    public double[] apply(double x, double y) {
        double east = from.isGeographic() ? Math.IEEEremainder(x, 360) : x;
        try {
            ProjCoordinate there = forwards.transform(new ProjCoordinate(east, y), new ProjCoordinate());
            ProjCoordinate back = backwards.transform(there, new ProjCoordinate());
            double across = from.isGeographic()
                    ? Math.IEEEremainder(back.x - east, 360) * Math.cos(Math.toRadians(y))
                    : back.x - east;
            if (Math.hypot(across, back.y - y) < (from.isGeographic() ? 1e-3 : 100)) {
                return new double[] {there.x, there.y};
            }
        } catch (Proj4jException | IllegalStateException e) {
            throw new IllegalArgumentException(outOfRange(x, y), e);
        }
        throw new IllegalArgumentException(outOfRange(x, y));
    }

    private String outOfRange(double x, double y) {
        return "the point " + x + ", " + y + " of " + from + " has no place in " + to
                + "; choose a coordinate system that covers it with --crs";
    }

    public Geometry apply(Geometry polygons) {
        return apply(polygons, polygons.getEnvelopeInternal().getDiameter() / STEPS);
    }

    /** An edge is split at the same points in either direction, so polygons that share it still do afterwards. */
    public Geometry apply(Geometry polygons, double longestStep) {
        GeometryFactory factory = polygons.getFactory();
        return factory.createMultiPolygon(JtsPolygons.ringsOf(polygons).stream()
                .map(rings ->
                        JtsPolygons.ofRings(rings.stream().map(ring -> ring(ring, longestStep, factory)), factory))
                .toArray(Polygon[]::new));
    }

    private LinearRing ring(double[] points, double longestStep, GeometryFactory factory) {
        List<Coordinate> moved = new ArrayList<>();
        for (int at = 0; at < points.length; at += 2) {
            int next = (at + 2) % points.length;
            double steps = Math.max(
                    1,
                    Math.ceil(Math.hypot(points[next] - points[at], points[next + 1] - points[at + 1]) / longestStep));
            for (int i = 0; i < steps; i++) {
                double left = (steps - i) / steps;
                double[] point = apply(
                        left * points[at] + i / steps * points[next],
                        left * points[at + 1] + i / steps * points[next + 1]);
                moved.add(new Coordinate(point[0], point[1]));
            }
        }
        moved.add(moved.get(0));
        return factory.createLinearRing(moved.toArray(Coordinate[]::new));
    }
}
