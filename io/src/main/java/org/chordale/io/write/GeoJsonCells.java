package org.chordale.io.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.chordale.Tile;
import org.chordale.io.read.Attribute;

/** The cell table as a GeoJSON feature collection, a feature to a line. */
final class GeoJsonCells {
    private static final JsonFactory JSON = new JsonFactoryBuilder()
            .rootValueSeparator("")
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    /** JSON's numbers, less those that are more likely to be codes, or that a reader would spoil. */
    private static final Pattern PLAIN_NUMBER =
            Pattern.compile("-?(0|[1-9][0-9]{0,14})(\\.[0-9]+)?([eE][-+]?[0-9]{1,2})?");

    private final CellTable table;
    private final boolean[] numeric;
    private final AtomicInteger vanished = new AtomicInteger();

    private GeoJsonCells(CellTable table) {
        this.table = table;
        this.numeric = new boolean[table.attributes().size()];
        for (int i = 0; i < numeric.length; i++) {
            numeric[i] = table.attributes().get(i).values().stream()
                    .allMatch(value -> value.isBlank()
                            || PLAIN_NUMBER.matcher(value.strip()).matches());
        }
    }

    static void write(CellTable table, OutputStream out) throws IOException {
        GeoJsonCells writer = new GeoJsonCells(table);
        out.write("{\"type\":\"FeatureCollection\",\"features\":[".getBytes(UTF_8));
        table.stream(out, writer::features);
        out.write("\n]}\n".getBytes(UTF_8));
        if (writer.vanished.get() > 0) {
            table.note("cells too thin to survive rounding, written with a null geometry: " + writer.vanished);
        }
    }

    private byte[] features(List<Tile> tiles) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(1 << 19);
        try (JsonGenerator json = JSON.createGenerator(bytes)) {
            for (Tile tile : tiles) {
                json.writeRaw(tile.index() == 0 ? "\n" : ",\n");
                json.writeStartObject();
                json.writeStringField("type", "Feature");
                writeProperties(tile, json);
                writeGeometry(tile, json);
                json.writeEndObject();
            }
        }
        return bytes.toByteArray();
    }

    private void writeProperties(Tile tile, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("properties");
        json.writeNumberField("cell", tile.index());
        writeList("sites", tile.cell().sites(), json);
        writeFinite("measure", tile.measure(), json);
        double[] centroid = tile.centroid().orElseGet(() -> new double[] {Double.NaN, Double.NaN});
        writeFinite("centroid_x", centroid[0], json);
        writeFinite("centroid_y", centroid[1], json);
        writeList("neighbors", tile.neighbors(), json);
        for (int i = 0; i < numeric.length; i++) {
            Attribute attribute = table.attributes().get(i);
            String value = attribute.values().get(tile.index());
            json.writeFieldName(attribute.name());
            if (!numeric[i]) {
                json.writeString(value);
            } else if (value.isBlank()) {
                json.writeNull();
            } else {
                json.writeNumber(value.strip());
            }
        }
        json.writeEndObject();
    }

    private static void writeList(String name, int[] numbers, JsonGenerator json) throws IOException {
        json.writeFieldName(name);
        json.writeArray(numbers, 0, numbers.length);
    }

    private static void writeFinite(String name, double value, JsonGenerator json) throws IOException {
        if (Double.isFinite(value)) {
            json.writeNumberField(name, value);
        } else {
            json.writeNullField(name);
        }
    }

    private void writeGeometry(Tile tile, JsonGenerator json) throws IOException {
        List<double[]> rings = tile.rings();
        if (rings.isEmpty()) {
            vanished.addAndGet(tile.isEmpty() ? 0 : 1);
            json.writeNullField("geometry");
            return;
        }
        json.writeObjectFieldStart("geometry");
        json.writeStringField("type", rings.size() == 1 ? "Polygon" : "MultiPolygon");
        json.writeFieldName("coordinates");
        if (rings.size() == 1) {
            writePolygon(rings.get(0), json);
        } else {
            json.writeStartArray();
            for (double[] ring : rings) {
                writePolygon(ring, json);
            }
            json.writeEndArray();
        }
        json.writeEndObject();
    }

    private static void writePolygon(double[] ring, JsonGenerator json) throws IOException {
        json.writeStartArray();
        json.writeStartArray();
        for (int at = 0; at <= ring.length; at += 2) {
            json.writeArray(ring, at % ring.length, 2);
        }
        json.writeEndArray();
        json.writeEndArray();
    }
}
