package org.chordale.io.gis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.chordale.io.json.JsonResults.quoted;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chordale.io.crs.Crs;
import org.chordale.io.layer.Layer;
import org.chordale.io.layer.LayerColumn;
import org.chordale.io.layer.LayerRow;
import org.chordale.io.layer.LayerSchema;
import org.chordale.io.layer.LayerWriter;
import org.chordale.io.layer.ShapeType;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.FieldType;
import org.chordale.io.text.Decimals;
import org.chordale.io.text.NumberParser;
import org.chordale.io.text.TextBuffer;
import org.jspecify.annotations.Nullable;

/** A layer as a GeoJSON feature collection, a feature to a line. */
public final class GeoJsonWriter implements LayerWriter<Layer> {
    private static final byte[] FEATURE = "\n{\"type\":\"Feature\",\"properties\":{".getBytes(UTF_8);
    private static final byte[] GEOMETRY = "},\"geometry\":".getBytes(UTF_8);
    private static final int BYTES_IN_A_FEATURE = 640;

    private final OutputStream out;
    private final AtomicInteger collapsedRows = new AtomicInteger();
    private List<FieldType> types = List.of();

    /** The keys of all columns, with their comma, quotes and colon. */
    private List<byte[]> names = List.of();

    /** The start of a geometry of one part. */
    private byte[] single = new byte[0];

    private boolean started;
    private boolean hasFeatures;

    public GeoJsonWriter(OutputStream out) {
        this.out = out;
    }

    @Override
    public void write(Layer layer) throws IOException {
        if (!started) {
            started = true;
            start(layer.schema());
        }
        layer.forRows(rows -> features(layer, rows), (text, done) -> {
            if (hasFeatures) {
                out.write(',');
            }
            hasFeatures = true;
            text.writeTo(out);
        });
        if (collapsedRows.get() > 0) {
            layer.listener()
                    .note(layer.schema().name() + " too thin to survive rounding, written with a null geometry: "
                            + collapsedRows.getAndSet(0));
        }
    }

    private void start(LayerSchema schema) throws IOException {
        List<String> all = schema.names();
        names = IntStream.range(0, all.size())
                .mapToObj(i -> ((i == 0 ? "" : ",") + quoted(all.get(i)) + ":").getBytes(UTF_8))
                .toList();
        types = schema.types();
        single = geometryStart(schema.shape().singleName()).getBytes(UTF_8);
        out.write(("{\"type\":\"FeatureCollection\","
                        + schema.crs()
                                .filter(crs -> !crs.code().equals(Crs.WGS84.code()))
                                .map(GeoJsonWriter::crsMember)
                                .orElse("")
                        + "\"features\":[")
                .getBytes(UTF_8));
    }

    private static String geometryStart(String type) {
        return "{\"type\":\"" + type + "\",\"coordinates\":";
    }

    /** RFC 7946 has dropped this member, but GDAL and QGIS go by it. */
    private static String crsMember(Crs crs) {
        return "\"crs\":{\"type\":\"name\",\"properties\":{\"name\":" + quoted(crs.urnOrText()) + "}},";
    }

    @Override
    public void finish() throws IOException {
        out.write("\n]}\n".getBytes(UTF_8));
    }

    private TextBuffer features(Layer layer, List<LayerRow> rows) {
        TextBuffer json = new TextBuffer(BYTES_IN_A_FEATURE * rows.size());
        List<LayerColumn> columns = layer.schema().columns();
        ShapeType shape = layer.schema().shape();
        for (LayerRow row : rows) {
            (json.size() > 0 ? json.add(',') : json).add(FEATURE);
            List<Optional<?>> values = row.values();
            for (int i = 0; i < values.size(); i++) {
                Attribute attribute = columns.get(i).attribute();
                Object value = values.get(i).orElse(null);
                json.add(names.get(i));
                if (attribute == null) {
                    writeComputed(value, json);
                } else {
                    json.add(attributeJson((String) value, attribute, types.get(i)));
                }
            }
            List<List<double[]>> parts = layer.partsOf(row);
            if (parts.isEmpty() && !row.isEmpty()) {
                collapsedRows.incrementAndGet();
            }
            writeGeometry(shape, parts, json.add(GEOMETRY));
            row.backParts().ifPresent(back -> writeGeometry(shape, back, json.add(",\"back_geometry\":")));
            json.add('}');
        }
        return json;
    }

    private static void writeComputed(@Nullable Object value, TextBuffer json) {
        if (value instanceof Integer number) {
            json.add(number.intValue());
        } else if (value instanceof Double number && Double.isFinite(number)) {
            json.add(number.doubleValue());
        } else if (value instanceof int[] rows) {
            json.add('[').addJoined(rows, ',').add(']');
        } else if (value instanceof double[] numbers) {
            json.add('[');
            for (int i = 0; i < numbers.length; i++) {
                writeComputed(numbers[i], i == 0 ? json : json.add(','));
            }
            json.add(']');
        } else if (value instanceof Long number) {
            json.add(number.toString());
        } else if (value instanceof List<?> ids) {
            json.add(ids.stream().map(id -> quoted(id.toString())).collect(Collectors.joining(",", "[", "]")));
        } else {
            json.add(value instanceof String text ? quoted(text) : "null");
        }
    }

    private static String attributeJson(@Nullable String value, Attribute attribute, FieldType type) {
        if (value == null || (type != FieldType.TEXT && value.isBlank())) {
            return "null";
        }
        return switch (type) {
            case INTEGER -> String.valueOf(Long.parseLong(value.strip()));
            case REAL ->
                attribute.declared() == FieldType.UNKNOWN ? value.strip() : Decimals.of(NumberParser.parse(value));
            case BOOLEAN -> value.strip();
            default -> quoted(value);
        };
    }

    private void writeGeometry(ShapeType shape, List<List<double[]>> parts, TextBuffer json) {
        if (parts.isEmpty()) {
            json.add("null");
        } else if (parts.size() == 1) {
            writePart(shape, parts.get(0), json.add(single)).add('}');
        } else {
            json.add(geometryStart("Multi" + shape.singleName()));
            for (int i = 0; i < parts.size(); i++) {
                writePart(shape, parts.get(i), json.add(i == 0 ? '[' : ','));
            }
            json.add(']').add('}');
        }
    }

    private static TextBuffer writePart(ShapeType shape, List<double[]> part, TextBuffer json) {
        if (shape == ShapeType.LINE_WITH_Z) {
            for (int i = 0; i < part.get(1).length; i++) {
                json.add(i == 0 ? '[' : ',')
                        .add('[')
                        .add(part.get(0)[2 * i])
                        .add(',')
                        .add(part.get(0)[2 * i + 1]);
                json.add(',').add(part.get(1)[i]).add(']');
            }
            return json.add(']');
        }
        if (shape != ShapeType.POLYGON) {
            return shape == ShapeType.POINT ? writePoint(part.get(0), 0, json) : writePoints(part.get(0), false, json);
        }
        for (int i = 0; i < part.size(); i++) {
            writePoints(part.get(i), true, json.add(i == 0 ? '[' : ','));
        }
        return json.add(']');
    }

    private static TextBuffer writePoints(double[] points, boolean isRing, TextBuffer json) {
        int start = json.add('[').size();
        int firstEnd = writePoint(points, 0, json).size();
        for (int at = 2; at < points.length; at += 2) {
            writePoint(points, at, json.add(','));
        }
        return (isRing ? json.add(',').repeat(start, firstEnd) : json).add(']');
    }

    private static TextBuffer writePoint(double[] points, int at, TextBuffer json) {
        return json.add('[').add(points[at]).add(',').add(points[at + 1]).add(']');
    }
}
