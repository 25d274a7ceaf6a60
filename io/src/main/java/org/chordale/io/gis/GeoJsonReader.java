package org.chordale.io.gis;

import static org.chordale.geo.internal.JtsPolygons.FACTORY;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.io.crs.Crs;
import org.chordale.io.json.JsonValues;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.FieldType;
import org.chordale.io.text.DecodingReader;
import org.chordale.io.text.InputException;
import org.chordale.io.text.Labels;
import org.chordale.io.text.NumberParser;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;

/** Reads GeoJSON, with the older {@code crs} member, sequences of it, and arrays of points or of records. */
public final class GeoJsonReader {
    private final String file;
    private final JsonParser parser;
    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final List<FieldType> types = new ArrayList<>();
    private final List<FeatureLayer.GisFeature> features = new ArrayList<>();
    private @Nullable Crs crs;
    private boolean hasNullCrs;
    private int width;

    private GeoJsonReader(String file, JsonParser parser) {
        this.file = file;
        this.parser = parser;
    }

    public static FeatureLayer read(String file, DecodingReader text) throws IOException {
        try (JsonParser parser = JsonValues.JSON.createParser(text)) {
            GeoJsonReader reader = new GeoJsonReader(file, parser);
            while (parser.nextToken() != null) {
                reader.readTopLevel();
            }
            List<String> notes = text.usedFallback() ? List.of(DecodingReader.FALLBACK_NOTE) : List.of();
            return new FeatureLayer(
                    file,
                    reader.width > 0 ? "point" : "feature",
                    List.copyOf(reader.columns.keySet()),
                    reader.types,
                    reader.features,
                    reader.crs,
                    reader.crs == null && !reader.hasNullCrs,
                    notes);
        } catch (JsonProcessingException e) {
            JsonLocation location = e.getLocation();
            throw new InputException(
                    file
                            + (location == null
                                    ? ""
                                    : ", line " + location.getLineNr() + ", column " + location.getColumnNr())
                            + ": this JSON is damaged, cut short or beyond a limit: "
                            + e.getOriginalMessage()
                                    .replaceAll("(?s) \\((start marker|for |from `).*|, from `.*", "")
                                    .replaceAll("\\p{C}", "?"),
                    e);
        }
    }

    private void readTopLevel() throws IOException {
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            readFeatures();
            return;
        }
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            throw error("an object or an array was expected");
        }
        Map<String, Object> members = new LinkedHashMap<>();
        boolean isCollection = false;
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            if (parser.nextToken() == JsonToken.START_ARRAY && name.equals("features")) {
                isCollection = true;
                readFeatures();
            } else {
                members.put(name, JsonValues.read(parser));
            }
        }
        hasNullCrs |= JsonValues.NULL.equals(members.get("crs"));
        if (members.get("crs") instanceof Map<?, ?> system
                && system.get("properties") instanceof Map<?, ?> properties) {
            crs = FeatureLayer.parseCrs(
                    file,
                    JsonValues.text(Objects.requireNonNullElse(
                            properties.get(properties.containsKey("code") ? "code" : "name"), "")));
        }
        if (!isCollection) {
            add(members);
        }
    }

    private void readFeatures() throws IOException {
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            add(JsonValues.read(parser));
        }
    }

    private void add(Object item) throws IOException {
        Map<Object, Object> properties = new LinkedHashMap<>();
        Geometry geometry = FeatureLayer.noGeometry();
        if (item instanceof List<?> point && !point.isEmpty() && (width == 0 || width == point.size())) {
            width = point.size();
            IntStream.range(0, width).forEach(axis -> properties.put(Labels.axis(axis, width), point.get(axis)));
        } else if (!(item instanceof Map<?, ?> members)) {
            throw error(
                    width == 0
                            ? "a feature, a record or an array of coordinates was expected"
                            : "an array of " + width + " coordinates was expected, like those before");
        } else if ("Feature".equals(members.get("type"))) {
            Optional.ofNullable(members.get("id")).ifPresent(id -> properties.put("id", id));
            if (members.get("properties") instanceof Map<?, ?> own) {
                properties.putAll(own);
            }
            geometry = geometry(members.get("geometry"));
        } else if (members.containsKey("coordinates") || members.containsKey("geometries")) {
            geometry = geometry(members);
        } else {
            properties.putAll(members);
        }
        List<String> values = new ArrayList<>();
        for (Map.Entry<Object, Object> property : properties.entrySet()) {
            set(values, property.getKey().toString(), property.getValue());
        }
        features.add(new FeatureLayer.GisFeature(features.size() + 1L, geometry, values));
    }

    private void set(List<String> values, String name, Object value) throws IOException {
        int column = columns.computeIfAbsent(name, unseen -> types.size());
        types.addAll(Collections.nCopies(Math.max(0, column + 1 - types.size()), FieldType.UNKNOWN));
        values.addAll(Collections.nCopies(Math.max(0, column + 1 - values.size()), Attribute.NULL));
        if (!JsonValues.NULL.equals(value)) {
            FieldType own = value instanceof JsonValues.JsonLiteral literal ? literal.type() : FieldType.TEXT;
            FieldType before = types.get(column);
            boolean numbers = EnumSet.of(FieldType.INTEGER, FieldType.REAL).containsAll(List.of(own, before));
            types.set(
                    column,
                    before == FieldType.UNKNOWN || before == own ? own : numbers ? FieldType.REAL : FieldType.TEXT);
            values.set(column, JsonValues.text(value));
        }
    }

    private Geometry geometry(@Nullable Object value) {
        if (!(value instanceof Map<?, ?> members)) {
            return FeatureLayer.noGeometry();
        }
        Object points = members.get("coordinates");
        String type = String.valueOf(members.get("type"));
        return switch (type) {
            case "Point" -> items(points).isEmpty() ? FeatureLayer.noGeometry() : FACTORY.createPoint(position(points));
            case "MultiPoint" ->
                FACTORY.createMultiPointFromCoords(positions(points).toArray(Coordinate[]::new));
            case "LineString" -> line(points);
            case "MultiLineString" -> collection(items(points).stream().map(this::line));
            case "Polygon" -> polygon(points);
            case "MultiPolygon" -> collection(items(points).stream().map(this::polygon));
            case "GeometryCollection" ->
                collection(items(members.get("geometries")).stream().map(this::geometry));
            default -> throw error(InputException.quote(type) + " is no type of geometry in GeoJSON");
        };
    }

    private static Geometry collection(Stream<Geometry> parts) {
        return FACTORY.buildGeometry(parts.toList());
    }

    private Geometry line(@Nullable Object points) {
        return items(points).size() < 2
                ? FeatureLayer.noGeometry()
                : FACTORY.createLineString(positions(points).toArray(Coordinate[]::new));
    }

    private Geometry polygon(@Nullable Object value) {
        List<LinearRing> rings = items(value).stream()
                .map(ring -> FeatureLayer.closedRing(positions(ring)))
                .toList();
        return rings.isEmpty() || rings.get(0).isEmpty()
                ? FACTORY.createPolygon()
                : JtsPolygons.ofRings(rings.stream().filter(ring -> !ring.isEmpty()), FACTORY);
    }

    private List<Coordinate> positions(@Nullable Object value) {
        return items(value).stream().map(this::position).toList();
    }

    private Coordinate position(@Nullable Object value) {
        double[] numbers = items(value).stream()
                .limit(2)
                .mapToDouble(item -> item instanceof JsonValues.JsonLiteral literal
                        ? NumberParser.parse(literal.text())
                        : Double.NaN)
                .toArray();
        if (numbers.length < 2 || !Double.isFinite(numbers[0]) || !Double.isFinite(numbers[1])) {
            throw error("a position needs two finite numbers");
        }
        return new Coordinate(numbers[0], numbers[1]);
    }

    private List<?> items(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return list;
        }
        throw error("the coordinates do not nest as the type of the geometry says");
    }

    private InputException error(String cause) {
        return new InputException(file + ", line " + parser.currentLocation().getLineNr() + ", item "
                + (features.size() + 1) + ": " + cause);
    }
}
