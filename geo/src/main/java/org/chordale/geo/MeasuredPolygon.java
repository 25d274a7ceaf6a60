package org.chordale.geo;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.chordale.Box;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.Tiling;
import org.chordale.geo.internal.JtsPolygons;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;

/** A clipped or dissolved polygon, with its area and centroid. A whole tile has its own measures instead. */
record MeasuredPolygon(Geometry geometry, double area, double[] centroid) {
    static final MeasuredPolygon EMPTY = new MeasuredPolygon(JtsPolygons.FACTORY.createPolygon(), 0, new double[2]);

    private static final double LONGEST_STEP = Math.toRadians(1);
    private static final double[] NODES = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)};
    private static final double[] WEIGHTS = {5.0 / 18, 8.0 / 18, 5.0 / 18};

    /** Measures {@code part}, which was cut from {@code whole}, a tile or a union of tiles. */
    static MeasuredPolygon of(Geometry part, Geometry whole, Tiling tiling) {
        return of(part, whole, tiling.diagram().sites().space(), tiling.box());
    }

    static MeasuredPolygon of(Geometry part, Geometry whole, Space space, Box box) {
        if (part.isEmpty()) {
            return EMPTY;
        }
        if (space == Space.SPHERE) {
            return onSphere(part, whole, box);
        }
        // The polygon is moved to the origin, since far from there the moments would lose digits by cancellation.
        Coordinate origin = part.getCoordinate();
        Geometry moved =
                AffineTransformation.translationInstance(-origin.x, -origin.y).transform(part);
        Coordinate center = moved.getCentroid().getCoordinate();
        return new MeasuredPolygon(part, moved.getArea(), new double[] {center.x + origin.x, center.y + origin.y});
    }

    /**
     * Measures a polygon of longitudes and latitudes. An edge that ends at a vertex of the uncut tiles is taken as a
     * great circle. The edges of the outline and of the box are straight on the map.
     */
    private static MeasuredPolygon onSphere(Geometry part, Geometry whole, Box box) {
        Set<List<Double>> corners = JtsPolygons.edgesOf(whole).stream()
                .map(edge -> List.of(edge.fromX(), edge.fromY()))
                .collect(Collectors.toSet());
        double base = Math.toRadians(part.getCoordinate().y);
        double[] sums = new double[4];
        for (JtsPolygons.RingEdge edge : JtsPolygons.edgesOf(part)) {
            boolean onBox = edge.fromY() == edge.toY() && (edge.fromY() == box.min(1) || edge.fromY() == box.max(1));
            boolean isGreatCircle = !onBox
                    && Math.abs(edge.toX() - edge.fromX()) < 90
                    && Math.max(Math.abs(edge.fromY()), Math.abs(edge.toY())) < 90
                    && (corners.contains(List.of(edge.fromX(), edge.fromY()))
                            || corners.contains(List.of(edge.toX(), edge.toY())));
            addEdgeIntegrals(edge, isGreatCircle, base, sums);
        }
        return new MeasuredPolygon(part, Math.max(0, sums[0]) * Sites.EARTH_RADIUS * Sites.EARTH_RADIUS, new double[] {
            Math.toDegrees(Math.atan2(sums[2], sums[1])),
            Math.toDegrees(Math.atan2(sums[3], Math.hypot(sums[1], sums[2])))
        });
    }

    /**
     * Adds the area, and its first moments in x, y and z, between an edge and the parallel at the latitude
     * {@code base}. It integrates over the longitude by three-point Gauss-Legendre quadrature.
     */
    private static void addEdgeIntegrals(JtsPolygons.RingEdge edge, boolean isGreatCircle, double base, double[] sums) {
        double span = Math.toRadians(edge.toX() - edge.fromX());
        double from = Math.toRadians(edge.fromY());
        double to = Math.toRadians(edge.toY());
        int steps = (int) Math.ceil((Math.abs(span) + Math.abs(to - from)) / LONGEST_STEP);
        for (int i = 0; i < NODES.length * steps && span != 0; i++) {
            int step = i / NODES.length;
            double share = (step + NODES[i % NODES.length]) / steps;
            double longitude = Math.toRadians(edge.fromX()) + share * span;
            double latitude = isGreatCircle
                    ? Math.atan((Math.tan(from) * Math.sin((1 - share) * span) + Math.tan(to) * Math.sin(share * span))
                            / Math.sin(span))
                    : from + share * (to - from);
            double weight = -span * WEIGHTS[i % NODES.length] / steps;
            double rise = 2 * Math.cos((latitude + base) / 2) * Math.sin((latitude - base) / 2);
            double outwards = (latitude - base + Math.cos(latitude + base) * Math.sin(latitude - base)) / 2;
            sums[0] += weight * rise;
            sums[1] += weight * outwards * Math.cos(longitude);
            sums[2] += weight * outwards * Math.sin(longitude);
            sums[3] += weight * rise * (Math.sin(base) + rise / 2);
        }
    }
}
