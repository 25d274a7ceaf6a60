package org.chordale.geo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Space;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.optimize.Territory;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;

/**
 * Makes polygons from any source fit for {@link Regions#clip}. Each method takes about O(n log n) time for n points,
 * and more where sides cross.
 */
public final class Outlines {
    private Outlines() {}

    /** All that the polygons of a geometry cover, as one valid geometry. Those that cross themselves are repaired. */
    public static Geometry repaired(Geometry geometry) {
        Geometry all = JtsPolygons.of(JtsPolygons.partsOf(geometry), JtsPolygons.FACTORY);
        return all.isValid()
                ? all
                : JtsPolygons.union(JtsPolygons.partsOf(all).stream()
                        .map(part -> part.isValid() ? part : GeometryFixer.fix(part))
                        .toList());
    }

    /**
     * Polygons of longitude and latitude as RFC 7946 has them: valid, and cut at the antimeridian. Their edges are
     * straight on the map, but one that spans 270 degrees or more is taken the short way around. A ring that then
     * circles the globe encloses the nearer pole.
     */
    public static Geometry onSphere(Geometry degrees) {
        Envelope bounds = degrees.getEnvelopeInternal();
        if (bounds.getMinX() >= -180 && bounds.getMaxX() <= 180 && !JtsPolygons.crossesAntimeridian(degrees)) {
            return repaired(degrees);
        }
        return JtsPolygons.union(JtsPolygons.partsOf(degrees).stream()
                .map(part -> JtsPolygons.overlay(
                        interiorOnMap(part.getExteriorRing()),
                        JtsPolygons.union(IntStream.range(0, part.getNumInteriorRing())
                                .mapToObj(i -> interiorOnMap(part.getInteriorRingN(i)))
                                .toList()),
                        OverlayNG.DIFFERENCE))
                .toList());
    }

    private static Geometry interiorOnMap(LinearRing ring) {
        Coordinate[] given = ring.getCoordinates();
        double[] wraps = new double[given.length];
        for (int i = 1; i < given.length; i++) {
            wraps[i] = wraps[i - 1] + JtsPolygons.wrapCount(given[i - 1].x, given[i].x);
        }
        DoubleSummaryStatistics reach = IntStream.range(0, given.length)
                .mapToDouble(i -> given[i].x / 360 + wraps[i])
                .summaryStatistics();
        Geometry map = JtsPolygons.FACTORY.toGeometry(new Envelope(-180, 180, -90, 90));
        List<Geometry> pieces = new ArrayList<>();
        // Each shifted copy starts from the given longitudes, so those that need no shift are not rounded.
        for (long wrap = Math.round(reach.getMin()); wrap <= Math.round(reach.getMax()); wrap++) {
            List<Coordinate> points = new ArrayList<>();
            for (int i = 0; i < given.length; i++) {
                points.add(new Coordinate(given[i].x + 360 * (wraps[i] - (double) wrap), given[i].y));
            }
            if (wraps[given.length - 1] != 0) {
                double pole = Math.copySign(
                        90, Arrays.stream(given).mapToDouble(Coordinate::getY).sum());
                points.addAll(List.of(
                        new Coordinate(points.get(given.length - 1).x, pole),
                        new Coordinate(points.get(0).x, pole),
                        points.get(0)));
            }
            pieces.add(JtsPolygons.overlay(
                    repaired(JtsPolygons.FACTORY.createPolygon(points.toArray(Coordinate[]::new))),
                    map,
                    OverlayNG.INTERSECTION));
        }
        return JtsPolygons.union(pieces);
    }

    /**
     * A box a little larger than an outline. On the sphere it crosses the antimeridian if that makes it narrower.
     *
     * @throws IllegalArgumentException if the outline is empty, or has no extent along an axis
     */
    public static Box boxAround(Geometry outline, Space space) {
        Envelope bounds = new Envelope(outline.getEnvelopeInternal());
        if (Objects.requireNonNull(space, "space") != Space.SPHERE) {
            bounds.expandBy(bounds.getWidth() / 50, bounds.getHeight() / 50);
            return Jts.box(bounds);
        }
        double west = bounds.getMinX();
        double width = bounds.getWidth();
        double reached = west;
        for (Envelope part : JtsPolygons.partsOf(outline).stream()
                .map(Geometry::getEnvelopeInternal)
                .sorted(Comparator.comparingDouble(Envelope::getMinX))
                .toList()) {
            if (360 - (part.getMinX() - reached) < width) {
                west = part.getMinX();
                width = 360 - (west - reached);
            }
            reached = Math.max(reached, part.getMaxX());
        }
        double south = Math.max(-90, bounds.getMinY() - bounds.getHeight() / 50);
        double north = Math.min(90, bounds.getMaxY() + bounds.getHeight() / 50);
        return width > 340
                ? Box.of(-180, south, 180, north)
                : Box.of(west - width / 50, south, west + width + width / 50, north);
    }

    /**
     * An outline as the domain in which cells are balanced or relaxed.
     *
     * @throws IllegalArgumentException if it is empty or not valid
     */
    public static Territory territory(Geometry outline, Space space) {
        return new OutlineTerritory(checked(outline), space);
    }

    static Geometry checked(Geometry outline) {
        Geometry polygons = JtsPolygons.of(JtsPolygons.partsOf(outline), JtsPolygons.FACTORY);
        Optional<String> fault = JtsPolygons.validationError(polygons);
        if (fault.isPresent()) {
            throw new IllegalArgumentException("the outline is not valid: " + fault.get());
        }
        return polygons;
    }
}
