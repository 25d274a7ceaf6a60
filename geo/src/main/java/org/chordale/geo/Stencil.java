package org.chordale.geo;

import java.util.List;
import org.chordale.geo.internal.Polygons;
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

/** An outline with its indexes, which cuts only what comes near its boundary. It is safe to share between threads. */
final class Stencil {
    private final STRtree sides = new STRtree();
    private final STRtree parts = new STRtree();
    private final IndexedPointInAreaLocator locator;

    Stencil(Geometry outline) {
        for (Polygons.Link link : Polygons.linksOf(outline)) {
            sides.insert(new Envelope(link.fromX(), link.toX(), link.fromY(), link.toY()), link);
        }
        Polygons.partsOf(outline).forEach(part -> parts.insert(part.getEnvelopeInternal(), part));
        sides.build();
        parts.build();
        this.locator = new IndexedPointInAreaLocator(outline);
    }

    boolean holds(double x, double y) {
        return locator.locate(new Coordinate(x, y)) != Location.EXTERIOR;
    }

    /** Whether the boundary may pass through a polygon. */
    boolean crosses(Geometry geometry) {
        List<?> near = sides.query(geometry.getEnvelopeInternal());
        return !near.isEmpty()
                && PreparedGeometryFactory.prepare(geometry)
                        .intersects(Polygons.FACTORY.createMultiLineString(near.stream()
                                .map(Polygons.Link.class::cast)
                                .map(link -> Polygons.FACTORY.createLineString(new Coordinate[] {
                                    new Coordinate(link.fromX(), link.fromY()), new Coordinate(link.toX(), link.toY())
                                }))
                                .toArray(LineString[]::new)));
    }

    Geometry cut(Geometry geometry) {
        List<?> near = parts.query(geometry.getEnvelopeInternal());
        return Polygons.overlay(
                geometry,
                Polygons.of(near.stream().map(Polygon.class::cast).toList(), Polygons.FACTORY),
                OverlayNG.INTERSECTION);
    }
}
