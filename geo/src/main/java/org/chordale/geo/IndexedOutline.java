package org.chordale.geo;

import java.util.List;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.geo.internal.OutlineRings;
import org.chordale.geo.internal.RingIntersection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.overlayng.OverlayNG;

/** An outline with spatial indexes, so that a cell meets only the edges near it. It is thread-safe. */
final class IndexedOutline {
    private final Geometry polygons;
    private final List<List<double[]>> parts;
    private final OutlineRings rings;

    /** The polygons by their bounds, for the few cells that need an overlay. */
    private @Nullable STRtree byBounds;

    IndexedOutline(Geometry outline) {
        this.polygons = outline;
        this.parts = JtsPolygons.ringsOf(outline);
        this.rings = new OutlineRings(parts);
    }

    List<List<double[]>> parts() {
        return parts;
    }

    /** Its boundary counts as inside. */
    boolean contains(double x, double y) {
        return rings.covers(x, y);
    }

    /** The parts of a region inside the outline, or null if that is all of it. */
    @Nullable
    List<List<double[]>> cut(List<List<double[]>> region) {
        if (region.size() == 1 && region.get(0).size() == 1) {
            double[] ring = region.get(0).get(0);
            List<List<double[]>> quick = RingIntersection.of(ring, rings);
            if (quick != null) {
                return quick.size() == 1
                                && quick.get(0).size() == 1
                                && quick.get(0).get(0) == ring
                        ? null
                        : quick;
            }
        }
        Geometry whole = JtsPolygons.ofParts(region, JtsPolygons.FACTORY);
        if (region.size() == 1 && !boundaryIntersects(whole)) {
            return contains(whole.getCoordinate().x, whole.getCoordinate().y) ? null : List.of();
        }
        List<?> near = partIndex().query(whole.getEnvelopeInternal());
        return JtsPolygons.ringsOf(JtsPolygons.overlay(
                whole,
                JtsPolygons.of(near.stream().map(Polygon.class::cast).toList(), JtsPolygons.FACTORY),
                OverlayNG.INTERSECTION));
    }

    private boolean boundaryIntersects(Geometry geometry) {
        List<double[]> near = rings.linesNear(geometry.getEnvelopeInternal());
        return !near.isEmpty()
                && PreparedGeometryFactory.prepare(geometry).intersects(JtsPolygons.ofLines(near, JtsPolygons.FACTORY));
    }

    private synchronized STRtree partIndex() {
        if (byBounds == null) {
            STRtree tree = new STRtree();
            JtsPolygons.partsOf(polygons).forEach(part -> tree.insert(part.getEnvelopeInternal(), part));
            tree.build();
            byBounds = tree;
        }
        return byBounds;
    }
}
