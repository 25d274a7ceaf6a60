package org.chordale.geo;

import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import org.chordale.Box;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.geo.internal.Antimeridian;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.optimize.Territory;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * Makes polygons from any source fit for {@link Regions#clip}. Each method takes about O(n log n) time for n points,
 * and more where sides cross.
 */
public final class Outlines {
    private Outlines() {}

    /** All that the polygons of a geometry cover, as one valid geometry. Those that cross themselves are repaired. */
    public static Geometry repaired(Geometry geometry) {
        return JtsPolygons.repaired(geometry);
    }

    /**
     * Polygons of longitude and latitude as RFC 7946 has them: valid, and cut at the antimeridian. Their edges are
     * straight on the map, but one that spans 270 degrees or more is taken the short way around. A ring that then
     * circles the globe encloses the nearer pole.
     */
    public static Geometry onSphere(Geometry degrees) {
        Envelope bounds = degrees.getEnvelopeInternal();
        if (bounds.getMinX() >= -180 && bounds.getMaxX() <= 180 && !Antimeridian.isCrossedBy(degrees)) {
            return repaired(degrees);
        }
        return JtsPolygons.fillRings(
                degrees, ring -> Antimeridian.interiorOf(ring.getCoordinates(), Antimeridian::wrapCount));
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

    /**
     * The bounds of some sites with a margin of a tenth on each side, and at least so wide that it holds all that is
     * within a distance of them. On the sphere that is in metres, and the box crosses the antimeridian if that makes it
     * narrower.
     *
     * @throws IllegalArgumentException if the distance is negative or not finite
     */
    public static Box boxAround(Sites sites, double distance) {
        if (!(distance >= 0 && Double.isFinite(distance))) {
            throw new IllegalArgumentException("the distance must be 0 or more, but is " + distance);
        }
        return SiteBounds.around(sites, distance);
    }
}
