package org.chordale.geo;

import java.util.List;
import java.util.stream.Stream;
import org.chordale.Tiling;
import org.chordale.geo.internal.Antimeridian;
import org.chordale.geo.internal.JtsPolygons;
import org.jspecify.annotations.Nullable;

/**
 * The part of a region inside an outline or a zone.
 *
 * @param cut null if all of the region is inside
 */
record RegionPart(@Nullable MeasuredPolygon cut) {
    static final RegionPart INSIDE = new RegionPart(null);
    static final RegionPart OUTSIDE = new RegionPart(MeasuredPolygon.EMPTY);

    /** Cuts a region, whose polygons are given. One that is too thin to have any goes by its centroid. */
    static RegionPart of(Region region, List<List<double[]>> polygons, IndexedOutline outline, Tiling tiling) {
        if (polygons.isEmpty()) {
            return region.centroid()
                            .filter(point -> outline.contains(point[0], point[1]))
                            .isPresent()
                    ? INSIDE
                    : OUTSIDE;
        }
        List<List<double[]>> part = outline.cut(polygons);
        return part == null ? INSIDE : part.isEmpty() ? OUTSIDE : new RegionPart(measured(part, region, tiling));
    }

    private static MeasuredPolygon measured(List<List<double[]>> part, Region region, Tiling tiling) {
        return MeasuredPolygon.of(
                part, region.origin()::polygons, tiling.diagram().sites().space(), tiling.box());
    }

    boolean isOutside() {
        return cut != null && cut.isEmpty();
    }

    /**
     * The region's new shape, or null if it keeps its own. A curved tile becomes a polygon, so that all areas add up.
     */
    @Nullable
    RegionShape shapeOf(Region region, Tiling tiling) {
        return cut == null && tiling.diagram().isCurved() && region.tile().isPresent()
                ? measured(region.sharedPolygons(), region, tiling)
                : cut;
    }

    /** Whether the parts of two regions that were neighbors still share an edge. */
    boolean touches(RegionPart other, boolean onSphere) {
        if (cut == null || other.cut == null || isOutside() || other.isOutside()) {
            return !isOutside() && !other.isOutside();
        }
        if (cut.edges().size() > other.cut.edges().size()) {
            return other.touches(this, onSphere);
        }
        return cut.edges().forShared(other.cut.edges(), onSphere, (edge, twin) -> {})
                || (onSphere && joinAtSeam(cut, other.cut));
    }

    /** An outline may have other points on one side of the map than on the other. */
    private static boolean joinAtSeam(MeasuredPolygon a, MeasuredPolygon b) {
        return seamOf(a).anyMatch(own -> seamOf(b).anyMatch(edge -> Antimeridian.joins(own, edge)));
    }

    private static Stream<JtsPolygons.RingEdge> seamOf(MeasuredPolygon polygon) {
        return JtsPolygons.edgesOf(polygon.polygons()).stream().filter(Antimeridian::holds);
    }
}
