package org.chordale.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.io.crs.Crs;
import org.chordale.io.crs.CrsTransform;
import org.chordale.io.gis.FeatureLayer;
import org.chordale.io.gis.GisFeature;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.ReadOptions;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.PolygonExtracter;

/**
 * The polygons of a layer, each on its own and with its attributes. Features without a geometry are left out.
 *
 * @param polygons the rings of each, as x and y in turn. Outer rings run counter-clockwise, and holes clockwise
 * @param places where each is in the file, for messages
 * @param crs the coordinate system that the file names, or that its format implies
 */
public record PolygonFile(
        List<List<double[]>> polygons,
        List<String> places,
        List<Attribute> attributes,
        @Nullable Crs crs,
        List<String> notes) {
    public static PolygonFile read(String file, InputStream source, ReadOptions options) throws IOException {
        FeatureLayer layer = layer(file, source, options);
        List<GisFeature> kept = new ArrayList<>();
        List<GisFeature> features = layer.features();
        // A geometry library returns a whole diagram as one collection.
        if (features.size() == 1
                && features.get(0).geometry().getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION)) {
            GisFeature whole = features.get(0);
            features = IntStream.range(0, whole.geometry().getNumGeometries())
                    .mapToObj(
                            i -> new GisFeature(whole.number(), whole.geometry().getGeometryN(i), whole.values(), null))
                    .toList();
        }
        boolean isSplit = features.size() > layer.features().size();
        List<String> places = new ArrayList<>();
        for (int i = 0; i < features.size(); i++) {
            GisFeature feature = features.get(i);
            String place = layer.unit() + " " + feature.number() + (isSplit ? ", part " + (i + 1) : "");
            Geometry geometry = feature.geometry();
            if (feature.fault() != null) {
                throw new InputException(file + ", " + place + ": " + feature.fault());
            }
            if (!geometry.isEmpty()) {
                if (geometry.getDimension() < 2) {
                    throw new InputException(
                            file + ", " + place + ": a cell is a polygon, but this is a " + geometry.getGeometryType());
                }
                kept.add(feature);
                places.add(place);
            }
        }
        List<String> notes = new ArrayList<>(layer.notes());
        if (kept.size() < features.size()) {
            notes.add("features that have no geometry, and get no row: " + (features.size() - kept.size()));
        }
        if (kept.size() == 1 && kept.get(0).geometry().getNumGeometries() > 1) {
            notes.add("warning: the parts of the one multipolygon are taken as one cell; if each is a cell, give each a"
                    + " feature of its own");
        }
        return new PolygonFile(
                kept.stream().map(feature -> rings(feature.geometry())).toList(),
                places,
                IntStream.range(0, layer.columns().size())
                        .mapToObj(column -> layer.attribute(column, kept))
                        .toList(),
                layer.effectiveCrs(),
                notes);
    }

    public boolean isGeographic() {
        return crs != null && crs.isGeographic();
    }

    /**
     * The same with each vertex moved to another system. Polygons that have none are taken to be in it.
     *
     * @throws IllegalArgumentException if a vertex has no place there
     */
    public PolygonFile in(Crs other) {
        if (crs == null || crs.isSameAs(other)) {
            return new PolygonFile(polygons, places, attributes, other, notes);
        }
        CrsTransform transform = new CrsTransform(crs, other);
        List<List<double[]>> moved = polygons.stream()
                .map(rings -> rings.stream().map(ring -> moved(ring, transform)).toList())
                .toList();
        return new PolygonFile(moved, places, attributes, other, notes);
    }

    private static double[] moved(double[] ring, CrsTransform transform) {
        double[] result = new double[ring.length];
        for (int at = 0; at < ring.length; at += 2) {
            System.arraycopy(transform.apply(ring[at], ring[at + 1]), 0, result, at, 2);
        }
        return result;
    }

    static FeatureLayer layer(String file, InputStream source, ReadOptions options) throws IOException {
        return layer(file, source, options, "polygons");
    }

    /** {@code wanted} says in the error what a file without geometries lacks. */
    static FeatureLayer layer(String file, InputStream source, ReadOptions options, String wanted) throws IOException {
        try {
            if (InputFormats.open(file, source, ColumnChoice.ofPoints(List.of(), null, options))
                            instanceof FeatureLayer layer
                    && layer.hasGeometry()) {
                return layer;
            }
        } catch (InputException e) {
            // A table without geometries was read as one of sites, and advice on their columns would mislead.
            if (!String.valueOf(e.getMessage()).matches("(?s).*(--coords|such as x,y).*")) {
                throw e;
            }
        }
        throw new InputException(file + ": it has no " + wanted
                + "; give them as GeoJSON, GeoPackage, Shapefile or WKT," + " or in a table with a column wkt");
    }

    private static List<double[]> rings(Geometry geometry) {
        List<double[]> rings = new ArrayList<>();
        for (Object part : PolygonExtracter.getPolygons(geometry)) {
            Polygon polygon = (Polygon) part;
            rings.add(ring(polygon.getExteriorRing(), false));
            for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
                rings.add(ring(polygon.getInteriorRingN(hole), true));
            }
        }
        return rings;
    }

    private static double[] ring(LinearRing ring, boolean clockwise) {
        Coordinate[] points = ring.getCoordinates();
        boolean isReversed = (Area.ofRingSigned(points) > 0) != clockwise;
        double[] flat = new double[2 * points.length];
        for (int i = 0; i < points.length; i++) {
            Coordinate point = points[isReversed ? points.length - 1 - i : i];
            flat[2 * i] = point.x;
            flat[2 * i + 1] = point.y;
        }
        return flat;
    }
}
