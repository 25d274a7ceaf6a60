package org.chordale.io.crs;

import java.util.List;
import java.util.function.UnaryOperator;
import org.chordale.Sites;
import org.chordale.geo.internal.Antimeridian;
import org.chordale.geo.internal.JtsPolygons;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.operation.overlayng.OverlayNG;

/** Transforms polygons, whose edges are straight in their own coordinate system. It is not thread-safe. */
public final class PolygonTransform {
    private static final double METRES_IN_DEGREE = Math.toRadians(Sites.EARTH_RADIUS);

    /** An outline is followed to within this share of its diameter, but never more closely than a millimetre. */
    private static final double OUTLINE_SHARE = 1e-7;

    private static final double LEAST_TOLERANCE = 1e-3;

    private final Crs to;
    private final CrsTransform points;
    private final double tolerance;

    /** A transformation to a geographic system, which follows each edge to within a tolerance in metres. */
    public PolygonTransform(Crs from, Crs degrees, double tolerance) {
        this.to = degrees;
        this.points = new CrsTransform(from, degrees);
        this.tolerance = Math.max(LEAST_TOLERANCE, tolerance) / METRES_IN_DEGREE;
    }

    /**
     * Transforms a valid outline between any two systems. In degrees it lies on the world map, before and after.
     *
     * @throws IllegalArgumentException if the target cannot show all of it
     */
    public static Geometry ofOutline(Geometry outline, Crs from, Crs to) {
        double metres = outline.getEnvelopeInternal().getDiameter()
                * (from.isGeographic() ? METRES_IN_DEGREE : from.metresPerUnit());
        double tolerance = Math.max(LEAST_TOLERANCE, OUTLINE_SHARE * metres);
        if (to.isGeographic()) {
            return new PolygonTransform(from, to, tolerance).apply(outline);
        }
        return new OutlineProjector(to, tolerance)
                .project(
                        from.isSameAs(Crs.WGS84)
                                ? outline
                                : new PolygonTransform(from, Crs.WGS84, tolerance).apply(outline));
    }

    public double[] apply(double x, double y) {
        return points.apply(x, y);
    }

    private Geometry apply(Geometry polygons) {
        return apply(polygons, longestStep(polygons));
    }

    /** Valid polygons on the world map. Those that share an edge and the longest step share its image too. */
    public Geometry apply(Geometry polygons, double longestStep) {
        RingTracer tracer = new RingTracer(this::imageOf, to, longestStep, tolerance);
        return JtsPolygons.fillRings(polygons, ring -> {
            Coordinate[] image = tracer.trace(ring.getCoordinates());
            Geometry inside = Antimeridian.interiorOf(image, Antimeridian::shortWrapCount);
            return isInsideOut(ring, this::imageOf, image, inside, tolerance)
                    ? JtsPolygons.overlay(Antimeridian.worldMap(), inside, OverlayNG.DIFFERENCE)
                    : inside;
        });
    }

    /** A line of x and y in turn, as lines on the world map. */
    public List<double[]> applyToLine(double[] line, double longestStep) {
        return Antimeridian.cutLine(
                new RingTracer(this::imageOf, to, longestStep, tolerance).trace(JtsPolygons.coordinates(line, false)));
    }

    private Coordinate imageOf(Coordinate point) {
        double[] image = points.apply(point.x, point.y);
        return new Coordinate(image[0], image[1]);
    }

    static double longestStep(Geometry outline) {
        return outline.getEnvelopeInternal().getDiameter() / 64;
    }

    /**
     * A ring parts the globe in two. This tells whether the area that was filled in its image is the wrong one, which
     * shows if a point from inside the ring lands outside it, and clear of the image.
     */
    static boolean isInsideOut(
            LinearRing ring,
            UnaryOperator<Coordinate> transform,
            Coordinate[] image,
            Geometry filled,
            double tolerance) {
        Coordinate inner = transform.apply(
                JtsPolygons.FACTORY.createPolygon(ring).getInteriorPoint().getCoordinate());
        return !SimplePointInAreaLocator.isContained(inner, filled)
                && Distance.pointToSegmentString(inner, image) > 16 * tolerance;
    }
}
