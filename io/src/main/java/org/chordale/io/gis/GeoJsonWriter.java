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
import org.chordale.geo.Region;
import org.chordale.io.cells.CellTable;
import org.chordale.io.cells.CellWriter;
import org.chordale.io.cells.ComputedRow;
import org.chordale.io.crs.Crs;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.FieldType;
import org.chordale.io.text.Decimals;
import org.chordale.io.text.NumberParser;
import org.chordale.io.text.TextBuffer;
import org.jspecify.annotations.Nullable;

/** The cell table as a GeoJSON feature collection, a feature to a line. */
public final class GeoJsonWriter implements CellWriter {
    private static final byte[] FEATURE = "\n{\"type\":\"Feature\",\"properties\":{".getBytes(UTF_8);
    private static final byte[] GEOMETRY = "},\"geometry\":".getBytes(UTF_8);
    private static final byte[] POLYGON = "{\"type\":\"Polygon\",\"coordinates\":".getBytes(UTF_8);
    private static final int BYTES_IN_A_FEATURE = 640;

    private final OutputStream out;
    private final AtomicInteger collapsedCells = new AtomicInteger();
    private List<FieldType> types = List.of();

    /** The keys of all columns, with their comma, quotes and colon. */
    private List<byte[]> names = List.of();

    private boolean started;
    private boolean hasFeatures;

    public GeoJsonWriter(OutputStream out) {
        this.out = out;
    }

    @Override
    public void write(CellTable table) throws IOException {
        if (!started) {
            started = true;
            List<String> all = table.columns().names(table.sites());
            table.attributes().forEach(attribute -> all.add(attribute.name()));
            all.addAll(table.closingNames());
            names = IntStream.range(0, all.size())
                    .mapToObj(i -> ((i == 0 ? "" : ",") + quoted(all.get(i)) + ":").getBytes(UTF_8))
                    .toList();
            types = table.attributes().stream().map(Attribute::type).toList();
            out.write(("{\"type\":\"FeatureCollection\","
                            + table.crs()
                                    .filter(crs -> !crs.code().equals(Crs.WGS84.code()))
                                    .map(GeoJsonWriter::crsMember)
                                    .orElse("")
                            + "\"features\":[")
                    .getBytes(UTF_8));
        }
        table.forChunks(table.regions(), regions -> features(table, regions), (text, done) -> text.writeTo(out));
        hasFeatures |= table.regions().regionCount() > 0;
        if (collapsedCells.get() > 0) {
            table.note(
                    "cells too thin to survive rounding, written with a null geometry: " + collapsedCells.getAndSet(0));
        }
    }

    /** RFC 7946 has dropped this member, but GDAL and QGIS go by it. */
    private static String crsMember(Crs crs) {
        return "\"crs\":{\"type\":\"name\",\"properties\":{\"name\":" + quoted(crs.urnOrText()) + "}},";
    }

    @Override
    public void finish() throws IOException {
        out.write("\n]}\n".getBytes(UTF_8));
    }

    private TextBuffer features(CellTable table, List<Region> regions) {
        TextBuffer json = new TextBuffer(BYTES_IN_A_FEATURE * regions.size());
        for (Region region : regions) {
            if (region.index() > 0 || hasFeatures) {
                json.add(',');
            }
            json.add(FEATURE);
            ComputedRow row = table.row(region);
            List<Optional<?>> values = row.leading();
            for (int i = 0; i < values.size(); i++) {
                writeComputed(values.get(i).orElse(null), json.add(names.get(i)));
            }
            for (int i = 0; i < types.size(); i++) {
                Attribute attribute = table.attributes().get(i);
                json.add(names.get(values.size() + i))
                        .add(attributeJson(table.value(attribute, region).orElse(null), attribute, types.get(i)));
            }
            for (int i = 0; i < row.closing().size(); i++) {
                writeComputed(row.closing().get(i).orElse(null), json.add(names.get(values.size() + types.size() + i)));
            }
            writeGeometry(table, region, json.add(GEOMETRY));
            if (table.back().isPresent()) {
                writeGeometry(table, table.back().get().region(region.index()), json.add(",\"back_geometry\":"));
            }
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

    private void writeGeometry(CellTable table, Region region, TextBuffer json) {
        List<List<double[]>> parts = table.polygons(region);
        if (parts.isEmpty()) {
            collapsedCells.addAndGet(region.isEmpty() ? 0 : 1);
            json.add("null");
        } else if (parts.size() == 1) {
            writePolygon(parts.get(0), json.add(POLYGON)).add('}');
        } else {
            json.add("{\"type\":\"MultiPolygon\",\"coordinates\":");
            for (int i = 0; i < parts.size(); i++) {
                writePolygon(parts.get(i), json.add(i == 0 ? '[' : ','));
            }
            json.add(']').add('}');
        }
    }

    private static TextBuffer writePolygon(List<double[]> rings, TextBuffer json) {
        for (int i = 0; i < rings.size(); i++) {
            double[] ring = rings.get(i);
            int start = json.add(i == 0 ? '[' : ',').add('[').size();
            int firstEnd = start;
            for (int at = 0; at < ring.length; at += 2) {
                json.add('[').add(ring[at]).add(',').add(ring[at + 1]).add(']');
                firstEnd = at == 0 ? json.size() : firstEnd;
                json.add(',');
            }
            json.repeat(start, firstEnd).add(']');
        }
        return json.add(']');
    }
}
