package org.chordale.geo.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.CGAlgorithmsDD;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.valid.IsValidOp;

/** Helper functions on JTS polygons. */
public final class JtsPolygons {

    public static final GeometryFactory FACTORY = new GeometryFactory();

    /** A directed edge of a ring, with the polygon's interior on its left. */
    public record RingEdge(double fromX, double fromY, double toX, double toY) {
        public RingEdge reversed() {
            return new RingEdge(toX, toY, fromX, fromY);
        }
    }

    private JtsPolygons() {}

    /** The non-empty polygons of a geometry, however deeply its collections are nested. */
    public static List<Polygon> partsOf(Geometry geometry) {
        if (geometry instanceof Polygon polygon) {
            return polygon.isEmpty() ? List.of() : List.of(polygon);
        }
        return IntStream.range(0, geometry.getNumGeometries())
                .mapToObj(geometry::getGeometryN)
                .filter(part -> part.getDimension() == 2)
                .flatMap(part -> partsOf(part).stream())
                .toList();
    }

    public static Geometry of(List<Polygon> parts, GeometryFactory factory) {
        return parts.isEmpty()
                ? factory.createPolygon()
                : parts.size() == 1 ? parts.get(0) : factory.createMultiPolygon(parts.toArray(Polygon[]::new));
    }

    /** The geometry of parts as {@link #ringsOf} gives them. */
    public static Geometry ofParts(List<List<double[]>> parts, GeometryFactory factory) {
        return of(
                parts.stream()
                        .map(rings -> ofRings(
                                rings.stream().map(ring -> factory.createLinearRing(coordinates(ring, true))), factory))
                        .toList(),
                factory);
    }

    /** The geometry of lines, each of x and y in turn. */
    public static MultiLineString ofLines(List<double[]> lines, GeometryFactory factory) {
        return factory.createMultiLineString(lines.stream()
                .map(line -> factory.createLineString(coordinates(line, false)))
                .toArray(LineString[]::new));
    }

    /** The points of x and y in turn, and for a ring the first of them once more. */
    public static Coordinate[] coordinates(double[] points, boolean isRing) {
        Coordinate[] listed = new Coordinate[points.length / 2 + (isRing ? 1 : 0)];
        for (int i = 0; i < listed.length; i++) {
            listed[i] = new Coordinate(points[2 * i % points.length], points[(2 * i + 1) % points.length]);
        }
        return listed;
    }

    /** The polygon whose shell is the first ring, and whose holes are the others. */
    public static Polygon ofRings(Stream<LinearRing> rings, GeometryFactory factory) {
        LinearRing[] all = rings.toArray(LinearRing[]::new);
        return factory.createPolygon(all[0], Arrays.copyOfRange(all, 1, all.length));
    }

    /** All that the polygons of a geometry cover, as one valid geometry. */
    public static Geometry repaired(Geometry geometry) {
        Geometry all = of(partsOf(geometry), FACTORY);
        return all.isValid()
                ? all
                : union(partsOf(all).stream()
                        .map(part -> part.isValid() ? part : GeometryFixer.fix(part))
                        .toList());
    }

    /** The area inside the first ring of each polygon and outside its others, given a way to fill a ring. */
    public static Geometry fillRings(Geometry polygons, Function<LinearRing, Geometry> fill) {
        List<Polygon> filled = new ArrayList<>();
        for (Polygon part : partsOf(polygons)) {
            List<Geometry> holes = IntStream.range(0, part.getNumInteriorRing())
                    .mapToObj(i -> fill.apply(part.getInteriorRingN(i)))
                    .toList();
            Geometry shell = fill.apply(part.getExteriorRing());
            filled.addAll(partsOf(holes.isEmpty() ? shell : overlay(shell, union(holes), OverlayNG.DIFFERENCE)));
        }
        return repaired(of(filled, FACTORY));
    }

    public static Geometry overlay(Geometry a, Geometry b, int operation) {
        return of(partsOf(OverlayNGRobust.overlay(a, b, operation)), FACTORY);
    }

    public static Geometry union(List<? extends Geometry> parts) {
        return parts.isEmpty()
                ? FACTORY.createPolygon()
                : of(partsOf(OverlayNGRobust.union(List.<Geometry>copyOf(parts))), FACTORY);
    }

    /** Outer rings run counter-clockwise and holes clockwise, and none repeats its first point. */
    public static List<List<double[]>> ringsOf(Geometry geometry) {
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

    public static List<RingEdge> edgesOf(Geometry geometry) {
        return edgesOf(ringsOf(geometry));
    }

    public static List<RingEdge> edgesOf(List<List<double[]>> parts) {
        List<RingEdge> edges = new ArrayList<>();
        parts.stream().flatMap(List::stream).forEach(ring -> {
            for (int at = 0; at < ring.length; at += 2) {
                edges.add(new RingEdge(
                        ring[at], ring[at + 1], ring[(at + 2) % ring.length], ring[(at + 3) % ring.length]));
            }
        });
        return edges;
    }

    /** Why a geometry is not valid, and where; nothing if it is. */
    public static Optional<String> validationError(Geometry geometry) {
        return Optional.ofNullable(new IsValidOp(geometry).getValidationError())
                .map(error -> error.getMessage().toLowerCase(Locale.ROOT) + " at " + error.getCoordinate().x + ", "
                        + error.getCoordinate().y);
    }

    /** The bounds of all points in some parts. */
    public static Envelope boundsOf(List<List<double[]>> parts) {
        Envelope bounds = new Envelope();
        for (int part = 0; part < parts.size(); part++) {
            bounds.expandToInclude(boundsOf(parts.get(part).get(0)));
        }
        return bounds;
    }

    /** The bounds of one or more points of x and y in turn. */
    public static Envelope boundsOf(double[] points) {
        double west = points[0];
        double east = west;
        double south = points[1];
        double north = south;
        for (int at = 2; at < points.length; at += 2) {
            west = Math.min(west, points[at]);
            east = Math.max(east, points[at]);
            south = Math.min(south, points[at + 1]);
            north = Math.max(north, points[at + 1]);
        }
        return new Envelope(west, east, south, north);
    }

    /**
     * Whether a ring goes once around the mean of its points, counter-clockwise and never backwards. Such a ring is
     * simple, and that is far quicker to see than by {@link #isValidShell}.
     */
    public static boolean isStarShaped(double[] ring) {
        double x = 0;
        double y = 0;
        for (int at = 0; at < ring.length; at += 2) {
            x += 2 * (ring[at] - ring[0]) / ring.length;
            y += 2 * (ring[at + 1] - ring[1]) / ring.length;
        }
        x += ring[0];
        y += ring[1];
        int rises = 0;
        for (int at = 0, last = ring.length - 2; at < ring.length; last = at, at += 2) {
            if (CGAlgorithmsDD.orientationIndex(ring[last], ring[last + 1], ring[at], ring[at + 1], x, y) <= 0) {
                return false;
            }
            rises += ring[last + 1] <= y && ring[at + 1] > y ? 1 : 0;
        }
        return rises == 1;
    }

    /** Whether a ring is simple and runs counter-clockwise. */
    public static boolean isValidShell(double[] ring) {
        Coordinate[] closed = coordinates(ring, true);
        return FACTORY.createPolygon(closed).isValid() && Orientation.isCCW(closed);
    }
}
