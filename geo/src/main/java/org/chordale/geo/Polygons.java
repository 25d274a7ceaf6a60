package org.chordale.geo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Small steps on JTS polygons. */
final class Polygons {
    static final GeometryFactory FACTORY = new GeometryFactory();

    /** A side of a ring, with its region on the left. */
    record Link(double fromX, double fromY, double toX, double toY) {
        Link reversed() {
            return new Link(toX, toY, fromX, fromY);
        }
    }

    private Polygons() {}

    /** The parts that have area, from any nesting. */
    static List<Polygon> partsOf(Geometry geometry) {
        if (geometry instanceof Polygon polygon) {
            return polygon.isEmpty() ? List.of() : List.of(polygon);
        }
        return IntStream.range(0, geometry.getNumGeometries())
                .mapToObj(geometry::getGeometryN)
                .filter(part -> part.getDimension() == 2)
                .flatMap(part -> partsOf(part).stream())
                .toList();
    }

    static Geometry of(List<Polygon> parts, GeometryFactory factory) {
        return parts.isEmpty()
                ? factory.createPolygon()
                : parts.size() == 1 ? parts.get(0) : factory.createMultiPolygon(parts.toArray(Polygon[]::new));
    }

    static Geometry overlay(Geometry a, Geometry b, int operation) {
        return of(partsOf(OverlayNGRobust.overlay(a, b, operation)), FACTORY);
    }

    static Geometry union(List<? extends Geometry> parts) {
        return parts.isEmpty()
                ? FACTORY.createPolygon()
                : of(partsOf(OverlayNGRobust.union(List.<Geometry>copyOf(parts))), FACTORY);
    }

    /** Outer rings run counter-clockwise and holes clockwise, and none repeats its first point. */
    static List<List<double[]>> ringsOf(Geometry geometry) {
        return partsOf(geometry).stream()
                .map(part -> IntStream.rangeClosed(0, part.getNumInteriorRing())
                        .mapToObj(i -> points(i == 0 ? part.getExteriorRing() : part.getInteriorRingN(i - 1), i == 0))
                        .toList())
                .toList();
    }

    private static double[] points(LinearRing ring, boolean outer) {
        CoordinateSequence sequence = ring.getCoordinateSequence();
        boolean forwards = Orientation.isCCW(sequence) == outer;
        double[] points = new double[2 * sequence.size() - 2];
        Arrays.setAll(points, i -> sequence.getOrdinate(forwards ? i / 2 : sequence.size() - 1 - i / 2, i % 2) + 0.0);
        return points;
    }

    static List<Link> linksOf(Geometry geometry) {
        List<Link> links = new ArrayList<>();
        ringsOf(geometry).stream().flatMap(List::stream).forEach(ring -> {
            for (int at = 0; at < ring.length; at += 2) {
                links.add(new Link(ring[at], ring[at + 1], ring[(at + 2) % ring.length], ring[(at + 3) % ring.length]));
            }
        });
        return links;
    }
}
