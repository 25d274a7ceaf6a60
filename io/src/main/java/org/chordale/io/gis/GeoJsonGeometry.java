package org.chordale.io.gis;

import static org.chordale.geo.internal.JtsPolygons.FACTORY;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.io.gis.GisFeature.InvalidGeometryException;
import org.chordale.io.json.JsonValues;
import org.chordale.io.text.InputException;
import org.chordale.io.text.NumberParser;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;

/** Turns a geometry object of GeoJSON into a geometry. Heights are ignored. */
final class GeoJsonGeometry {
    private GeoJsonGeometry() {}

    static Geometry read(Object value) {
        if (!(value instanceof Map<?, ?> members)) {
            return GisFeature.noGeometry();
        }
        Object points = members.get("coordinates");
        if (!(members.get("type") instanceof String type)) {
            throw new InvalidGeometryException("the geometry has no type");
        }
        if (JsonValues.NULL.equals(points)) {
            return GisFeature.noGeometry();
        }
        return switch (type.toLowerCase(Locale.ROOT)) {
            case "point" -> items(points).isEmpty() ? GisFeature.noGeometry() : FACTORY.createPoint(position(points));
            case "multipoint" ->
                FACTORY.createMultiPointFromCoords(positions(points).toArray(Coordinate[]::new));
            case "linestring" -> line(points);
            case "multilinestring" -> collection(items(points).stream().map(GeoJsonGeometry::line));
            case "polygon" -> polygon(points);
            case "multipolygon" -> collection(items(points).stream().map(GeoJsonGeometry::polygon));
            case "geometrycollection" ->
                collection(items(members.get("geometries")).stream().map(GeoJsonGeometry::read));
            default ->
                throw new InvalidGeometryException(InputException.quote(type) + " is no type of geometry in GeoJSON");
        };
    }

    private static Geometry collection(Stream<Geometry> parts) {
        return FACTORY.buildGeometry(parts.toList());
    }

    private static Geometry line(@Nullable Object points) {
        return items(points).size() < 2
                ? GisFeature.noGeometry()
                : FACTORY.createLineString(positions(points).toArray(Coordinate[]::new));
    }

    private static Geometry polygon(@Nullable Object value) {
        List<LinearRing> rings = items(value).stream()
                .map(ring -> FeatureLayer.closedRing(positions(ring)))
                .toList();
        return rings.isEmpty() || rings.get(0).isEmpty()
                ? FACTORY.createPolygon()
                : JtsPolygons.ofRings(rings.stream().filter(ring -> !ring.isEmpty()), FACTORY);
    }

    private static List<Coordinate> positions(@Nullable Object value) {
        return items(value).stream().map(GeoJsonGeometry::position).toList();
    }

    private static Coordinate position(@Nullable Object value) {
        List<?> numbers = items(value);
        Coordinate position = new Coordinate(number(numbers, 0), number(numbers, 1), number(numbers, 2));
        if (!position.isValid()) {
            throw new InvalidGeometryException("a position needs two finite numbers");
        }
        return position;
    }

    /** NaN if there is none. */
    private static double number(List<?> items, int index) {
        Object item = index < items.size() ? items.get(index) : JsonValues.NULL;
        return item instanceof String text ? NumberParser.parse(text) : JsonValues.number(item);
    }

    private static List<?> items(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return list;
        }
        throw new InvalidGeometryException("the coordinates do not nest as the type of the geometry says");
    }
}
