package org.chordale.geo;

import java.util.List;
import org.chordale.geo.internal.JtsPolygons;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.overlayng.OverlayNG;

/** An outline with spatial indexes, so that only cells near its boundary need an overlay. It is thread-safe. */
final class IndexedOutline {
    private final STRtree edges = new STRtree();
    private final STRtree parts = new STRtree();
    private final IndexedPointInAreaLocator locator;

    IndexedOutline(Geometry outline) {
        for (JtsPolygons.RingEdge edge : JtsPolygons.edgesOf(outline)) {
            edges.insert(new Envelope(edge.fromX(), edge.toX(), edge.fromY(), edge.toY()), edge);
        }
        JtsPolygons.partsOf(outline).forEach(part -> parts.insert(part.getEnvelopeInternal(), part));
        edges.build();
        parts.build();
        this.locator = new IndexedPointInAreaLocator(outline);
    }

    boolean contains(double x, double y) {
        return locator.locate(new Coordinate(x, y)) != Location.EXTERIOR;
    }

    /** Whether the outline's boundary touches or crosses a geometry. */
    boolean boundaryIntersects(Geometry geometry) {
        List<?> near = edges.query(geometry.getEnvelopeInternal());
        return !near.isEmpty()
                && PreparedGeometryFactory.prepare(geometry)
                        .intersects(JtsPolygons.FACTORY.createMultiLineString(near.stream()
                                .map(JtsPolygons.RingEdge.class::cast)
                                .map(edge -> JtsPolygons.FACTORY.createLineString(new Coordinate[] {
                                    new Coordinate(edge.fromX(), edge.fromY()), new Coordinate(edge.toX(), edge.toY())
                                }))
                                .toArray(LineString[]::new)));
    }

    Geometry intersection(Geometry geometry) {
        List<?> near = parts.query(geometry.getEnvelopeInternal());
        return JtsPolygons.overlay(
                geometry,
                JtsPolygons.of(near.stream().map(Polygon.class::cast).toList(), JtsPolygons.FACTORY),
                OverlayNG.INTERSECTION);
    }
}
