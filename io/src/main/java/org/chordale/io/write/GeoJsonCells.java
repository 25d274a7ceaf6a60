package org.chordale.io.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.SerializedString;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.chordale.geo.Region;
import org.chordale.io.crs.Crs;
import org.chordale.io.read.Attribute;
import org.chordale.io.read.Numbers;
import org.jspecify.annotations.Nullable;

/** The cell table as a GeoJSON feature collection, a feature to a line. */
final class GeoJsonCells implements CellWriter {
    static final JsonFactory JSON = new JsonFactoryBuilder()
            .rootValueSeparator("")
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    private final OutputStream out;
    private final AtomicInteger vanished = new AtomicInteger();
    private List<Attribute.Type> types = List.of();
    private List<SerializedString> names = List.of();
    private boolean started;
    private boolean hasFeatures;

    GeoJsonCells(OutputStream out) {
        this.out = out;
    }

    @Override
    public void write(CellTable table) throws IOException {
        if (!started) {
            started = true;
            names = table.columns().names(table.sites()).stream()
                    .map(SerializedString::new)
                    .toList();
            types = table.attributes().stream().map(Attribute::type).toList();
            out.write(("{\"type\":\"FeatureCollection\","
                            + table.crs()
                                    .filter(crs -> !crs.isSameAs(Crs.WGS84))
                                    .map(GeoJsonCells::crsMember)
                                    .orElse("")
                            + "\"features\":[")
                    .getBytes(UTF_8));
        }
        table.stream(out, regions -> features(table, regions));
        hasFeatures |= table.regions().regionCount() > 0;
        if (vanished.get() > 0) {
            table.note("cells too thin to survive rounding, written with a null geometry: " + vanished.getAndSet(0));
        }
    }

    /** RFC 7946 has dropped this member, but GDAL and QGIS go by it. */
    private static String crsMember(Crs crs) {
        String name = crs.code() != 0 ? "urn:ogc:def:crs:EPSG::" + crs.code() : crs.wellKnownText();
        return "\"crs\":{\"type\":\"name\",\"properties\":{\"name\":\""
                + new String(new SerializedString(name).asQuotedChars()) + "\"}},";
    }

    @Override
    public void finish() throws IOException {
        out.write("\n]}\n".getBytes(UTF_8));
    }

    private byte[] features(CellTable table, List<Region> regions) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(1 << 19);
        try (JsonGenerator json = JSON.createGenerator(bytes)) {
            for (Region region : regions) {
                json.writeRaw(region.index() == 0 && !hasFeatures ? "\n" : ",\n");
                json.writeStartObject();
                json.writeStringField("type", "Feature");
                json.writeObjectFieldStart("properties");
                List<Optional<?>> values = table.ownValues(region);
                for (int i = 0; i < values.size(); i++) {
                    json.writeFieldName(names.get(i));
                    writeOwn(values.get(i).orElse(null), json);
                }
                writeAttributes(table, region, json);
                json.writeEndObject();
                writeGeometry("geometry", table, region, json);
                if (table.back().isPresent()) {
                    writeGeometry("back_geometry", table, table.back().get().region(region.index()), json);
                }
                json.writeEndObject();
            }
        }
        return bytes.toByteArray();
    }

    private static void writeOwn(@Nullable Object value, JsonGenerator json) throws IOException {
        if (value instanceof Integer number) {
            json.writeNumber(number);
        } else if (value instanceof Double number && Double.isFinite(number)) {
            json.writeNumber(number);
        } else if (value instanceof int[] rows) {
            json.writeArray(rows, 0, rows.length);
        } else if (value instanceof List<?> ids) {
            json.writeArray(ids.stream().map(String::valueOf).toArray(String[]::new), 0, ids.size());
        } else if (value instanceof String text) {
            json.writeString(text);
        } else {
            json.writeNull();
        }
    }

    private void writeAttributes(CellTable table, Region region, JsonGenerator json) throws IOException {
        for (int i = 0; i < types.size(); i++) {
            Attribute attribute = table.attributes().get(i);
            Attribute.Type type = types.get(i);
            String value = table.value(attribute, region).orElse(null);
            json.writeFieldName(attribute.name());
            if (value == null || (type != Attribute.Type.TEXT && value.isBlank())) {
                json.writeNull();
                continue;
            }
            switch (type) {
                case INTEGER -> json.writeNumber(Long.parseLong(value.strip()));
                case REAL ->
                    json.writeNumber(
                            attribute.declared() == Attribute.Type.UNKNOWN
                                    ? value.strip()
                                    : Decimals.of(Numbers.parse(value)));
                case BOOLEAN -> json.writeBoolean(Boolean.parseBoolean(value.strip()));
                default -> json.writeString(value);
            }
        }
    }

    private void writeGeometry(String name, CellTable table, Region region, JsonGenerator json) throws IOException {
        List<List<double[]>> parts = table.polygons(region);

        if (parts.isEmpty()) {
            vanished.addAndGet(region.isEmpty() ? 0 : 1);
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
