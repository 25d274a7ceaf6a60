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
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.chordale.Tile;
import org.chordale.io.read.Attribute;

/** The cell table as a GeoJSON feature collection, a feature to a line. */
final class GeoJsonCells implements CellWriter {
    static final JsonFactory JSON = new JsonFactoryBuilder()
            .rootValueSeparator("")
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    /** JSON's numbers, less those that are more likely to be codes, or that a reader would spoil. */
    private static final Pattern PLAIN_NUMBER =
            Pattern.compile("-?(0|[1-9][0-9]{0,14})(\\.[0-9]+)?([eE][-+]?[0-9]{1,2})?");

    private final OutputStream out;
    private final AtomicInteger vanished = new AtomicInteger();
    private boolean[] numeric = {};
    private List<String> measures = List.of();
    private boolean started;
    private boolean hasFeatures;

    GeoJsonCells(OutputStream out) {
        this.out = out;
    }

    @Override
    public void write(CellTable table) throws IOException {
        if (!started) {
            started = true;
            measures = Columns.measures(table.sites(), "");
            numeric = new boolean[table.attributes().size()];
            for (int i = 0; i < numeric.length; i++) {
                numeric[i] = table.attributes().get(i).values().stream()
                        .allMatch(value -> value.isBlank()
                                || PLAIN_NUMBER.matcher(value.strip()).matches());
            }
            out.write("{\"type\":\"FeatureCollection\",\"features\":[".getBytes(UTF_8));
        }
        table.stream(out, tiles -> features(table, tiles));
        hasFeatures |= table.tiling().tileCount() > 0;
        if (vanished.get() > 0) {
            table.note("cells too thin to survive rounding, written with a null geometry: " + vanished.getAndSet(0));
        }
    }

    @Override
    public void finish() throws IOException {
        out.write("\n]}\n".getBytes(UTF_8));
    }

    private byte[] features(CellTable table, List<Tile> tiles) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(1 << 19);
        try (JsonGenerator json = JSON.createGenerator(bytes)) {
            for (Tile tile : tiles) {
                Optional<Tile> back = table.back().map(tiling -> tiling.tile(tile.index()));
                json.writeRaw(tile.index() == 0 && !hasFeatures ? "\n" : ",\n");
                json.writeStartObject();
                json.writeStringField("type", "Feature");
                json.writeObjectFieldStart("properties");
                writeOwnColumns(table, tile, back, json);
                writeAttributes(table, tile, json);
                json.writeEndObject();
                writeGeometry("geometry", tile, json);
                if (back.isPresent()) {
                    writeGeometry("back_geometry", back.get(), json);
                }
                json.writeEndObject();
            }
        }
        return bytes.toByteArray();
    }

    private void writeOwnColumns(CellTable table, Tile tile, Optional<Tile> back, JsonGenerator json)
            throws IOException {
        if (table.columns().numbersOrders()) {
            json.writeNumberField("order", table.order());
        }
        json.writeNumberField("cell", tile.index());
        writeList("sites", tile.cell().sites(), json);
        writeMeasures(measures, tile, json);
        writeList("neighbors", table.neighbors(tile), json);
        if (back.isPresent()) {
            json.writeStringField("lies_on", CellTable.liesOn(tile.cell()));
            writeMeasures(Columns.measures(table.sites(), "back_"), back.get(), json);
        }
    }

    private static void writeMeasures(List<String> names, Tile tile, JsonGenerator json) throws IOException {
        double[] centroid = tile.centroid().orElseGet(() -> new double[] {Double.NaN, Double.NaN});
        writeFinite(names.get(0), tile.measure(), json);
        writeFinite(names.get(1), centroid[0], json);
        writeFinite(names.get(2), centroid[1], json);
    }

    private void writeAttributes(CellTable table, Tile tile, JsonGenerator json) throws IOException {
        for (int i = 0; i < numeric.length; i++) {
            Attribute attribute = table.attributes().get(i);
            String value = table.value(attribute, tile).orElse(null);
            json.writeFieldName(attribute.name());
            if (value == null || (numeric[i] && value.isBlank())) {
                json.writeNull();
            } else if (numeric[i]) {
                json.writeNumber(value.strip());
            } else {
                json.writeString(value);
            }
        }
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

    private void writeGeometry(String name, Tile tile, JsonGenerator json) throws IOException {
        List<List<double[]>> parts = tile.polygons();
        if (parts.isEmpty()) {
            vanished.addAndGet(tile.isEmpty() ? 0 : 1);
            json.writeNullField(name);
            return;
        }
        json.writeObjectFieldStart(name);
        json.writeStringField("type", parts.size() == 1 ? "Polygon" : "MultiPolygon");
        json.writeFieldName("coordinates");
        if (parts.size() == 1) {
            writePolygon(parts.get(0), json);
        } else {
            json.writeStartArray();
            for (List<double[]> part : parts) {
                writePolygon(part, json);
            }
            json.writeEndArray();
        }
        json.writeEndObject();
    }

    private static void writePolygon(List<double[]> rings, JsonGenerator json) throws IOException {
        json.writeStartArray();
        for (double[] ring : rings) {
            json.writeStartArray();
            for (int at = 0; at <= ring.length; at += 2) {
                json.writeArray(ring, at % ring.length, 2);
            }
            json.writeEndArray();
        }
        json.writeEndArray();
    }
}
