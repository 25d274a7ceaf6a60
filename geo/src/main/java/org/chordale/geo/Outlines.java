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
import org.chordale.geo.internal.Polygons;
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
        Geometry all = Polygons.of(Polygons.partsOf(geometry), Polygons.FACTORY);
        return all.isValid()
                ? all
                : Polygons.union(Polygons.partsOf(all).stream()
                        .map(part -> part.isValid() ? part : GeometryFixer.fix(part))
                        .toList());
    }

    /**
     * Polygons of longitude and latitude as RFC 7946 has them: valid, and cut at the antimeridian. Their sides are
     * straight on the map, but one of 270 degrees or more goes the short way. A ring that thereby goes around the globe
     * holds the nearer pole.
     */
    public static Geometry onSphere(Geometry degrees) {
        Envelope bounds = degrees.getEnvelopeInternal();
        if (bounds.getMinX() >= -180 && bounds.getMaxX() <= 180 && !Polygons.leaps(degrees)) {
            return repaired(degrees);
        }
        return Polygons.union(Polygons.partsOf(degrees).stream()
                .map(part -> Polygons.overlay(
                        inside(part.getExteriorRing()),
                        Polygons.union(IntStream.range(0, part.getNumInteriorRing())
                                .mapToObj(i -> inside(part.getInteriorRingN(i)))
                                .toList()),
                        OverlayNG.DIFFERENCE))
                .toList());
    }

    private static Geometry inside(LinearRing ring) {
        Coordinate[] given = ring.getCoordinates();
        double[] laps = new double[given.length];
        for (int i = 1; i < given.length; i++) {
            laps[i] = laps[i - 1] + Polygons.turns(given[i - 1].x, given[i].x);
        }
        DoubleSummaryStatistics reach = IntStream.range(0, given.length)
                .mapToDouble(i -> given[i].x / 360 + laps[i])
                .summaryStatistics();
        Geometry map = Polygons.FACTORY.toGeometry(new Envelope(-180, 180, -90, 90));
        List<Geometry> pieces = new ArrayList<>();
        // Each copy is made from the given longitudes, so those on the map keep their bits.
        for (long lap = Math.round(reach.getMin()); lap <= Math.round(reach.getMax()); lap++) {
            List<Coordinate> points = new ArrayList<>();
            for (int i = 0; i < given.length; i++) {
                points.add(new Coordinate(given[i].x + 360 * (laps[i] - (double) lap), given[i].y));
            }
            if (laps[given.length - 1] != 0) {
                double pole = Math.copySign(
                        90, Arrays.stream(given).mapToDouble(Coordinate::getY).sum());
                points.addAll(List.of(
                        new Coordinate(points.get(given.length - 1).x, pole),
                        new Coordinate(points.get(0).x, pole),
                        points.get(0)));
            }
            pieces.add(Polygons.overlay(
                    repaired(Polygons.FACTORY.createPolygon(points.toArray(Coordinate[]::new))),
                    map,
                    OverlayNG.INTERSECTION));
        }
        return Polygons.union(pieces);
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
        for (Envelope part : Polygons.partsOf(outline).stream()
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
        return new Land(checked(outline), space);
    }

    static Geometry checked(Geometry outline) {
        Geometry polygons = Polygons.of(Polygons.partsOf(outline), Polygons.FACTORY);
        Optional<String> fault = Polygons.faultOf(polygons);
        if (fault.isPresent()) {
            throw new IllegalArgumentException("the outline is not valid: " + fault.get());
        }
        return polygons;
    }
}
