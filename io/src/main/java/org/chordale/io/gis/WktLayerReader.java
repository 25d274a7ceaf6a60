package org.chordale.io.gis;

import static org.chordale.geo.internal.JtsPolygons.FACTORY;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.io.sites.TableHeader;
import org.chordale.io.sites.TableRow;
import org.chordale.io.text.InputException;
import org.chordale.io.text.LineReader;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Reads well-known text from a file or a table's column, with an optional prefix such as SRID=4326;. */
public final class WktLayerReader {
    private static final int MAX_NESTING = 32;
    private static final String START =
            "(?i)\\s*+(?:SRID=([0-9]{1,6});\\s*+)?(?=(?:MULTI)?(?:POINT|POLYGON|LINESTRING)|GEOMETRYCOLLECTION)";
    private static final Pattern PREFIX = Pattern.compile(START);
    private static final Pattern FILE =
            Pattern.compile(START + "[A-Z]++\\s*+(?:Z|M|ZM)?\\s*+(?:\\([\\s(]*+(?:[-+.0-9]|POINT|POLY|MULTI)|EMPTY)");

    private final String file;
    private final List<FeatureLayer.GisFeature> features = new ArrayList<>();
    private String code = "";

    private WktLayerReader(String file) {
        this.file = file;
    }

    public static boolean recognizes(String start) {
        return FILE.matcher(start).lookingAt();
    }

    /** A geometry ends with the line on which its brackets close. */
    public static FeatureLayer read(LineReader lines) throws IOException {
        WktLayerReader layer = new WktLayerReader(lines.file);
        for (String line = lines.nextNonBlank(); line != null; line = lines.nextNonBlank()) {
            long first = lines.number();
            StringBuilder text = new StringBuilder(line);
            for (int depth = depthAfter(line, 0, lines.location()); depth > 0; ) {
                String more = lines.expect("the rest of a geometry");
                depth = depthAfter(more, depth, lines.location());
                text.append(' ').append(more);
            }
            layer.add(lines.file + ", line " + first, first, text.toString(), List.of());
        }
        return layer.finish("line", List.of(), List.of());
    }

    public static FeatureLayer ofColumn(
            String file, String unit, TableHeader header, Stream<TableRow> rows, List<String> notes) {
        WktLayerReader layer = new WktLayerReader(file);
        int column = header.geometryColumn();
        int[] others =
                IntStream.range(0, header.size()).filter(i -> i != column).toArray();
        rows.forEachOrdered(row -> {
            String location = file + ", " + unit + " " + row.line();
            // In a table of one column, the commas inside the geometry were taken for separators.
            List<String> fields = header.size() == 1 ? List.of(String.join(",", row.fields())) : row.fields();
            if (fields.size() == header.size()
                    || (fields.size() > header.size()
                            && fields.stream().skip(header.size()).allMatch(String::isBlank))) {
                layer.add(
                        location,
                        row.line(),
                        fields.get(column),
                        IntStream.of(others).mapToObj(fields::get).toList());
            } else if (!row.looksLikeComment()) {
                throw new InputException(
                        location + ": " + fields.size() + " fields, but the header has " + header.size());
            }
        });
        return layer.finish(unit, IntStream.of(others).mapToObj(header::name).toList(), notes);
    }

    private static int depthAfter(String text, int before, String location) {
        int depth = before;
        for (int i = 0; i < text.length(); i++) {
            depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
            if (depth > MAX_NESTING) {
                throw new InputException(location + ": brackets nest more than " + MAX_NESTING + " deep");
            }
        }
        return depth;
    }

    private void add(String location, long number, String text, List<String> values) {
        Matcher prefix = PREFIX.matcher(text);
        String own = prefix.lookingAt() ? Objects.requireNonNullElse(prefix.group(1), code) : code;
        if (!code.isEmpty() && !own.equals(code)) {
            throw new InputException(
                    location + ": SRID " + own + " follows SRID " + code + ", but a file has one coordinate system");
        }
        code = own;
        depthAfter(text, 0, location);
        try {
            WKTReader reader = new WKTReader(FACTORY);
            reader.setFixStructure(true);
            StringReader rest = new StringReader(prefix.lookingAt() ? text.substring(prefix.end()) : text);
            Geometry geometry = text.isBlank() ? FeatureLayer.noGeometry() : reader.read(rest);
            if (!text.isBlank() && rest.read() >= 0 && !text.stripTrailing().matches("(?is).*(\\)|EMPTY)")) {
                throw new ParseException("there is more text after the geometry");
            }
            features.add(new FeatureLayer.GisFeature(number, geometry, values));
        } catch (ParseException | IllegalArgumentException | IOException e) {
            throw new InputException(
                    location + ": " + InputException.quote(text) + " is no well-known text: "
                            + InputException.quote(String.valueOf(e.getMessage())),
                    e);
        }
    }

    private FeatureLayer finish(String unit, List<String> columns, List<String> notes) {
        return new FeatureLayer(
                file,
                unit,
                columns,
                List.of(),
                features,
                code.isEmpty() || code.equals("0") ? null : FeatureLayer.parseCrs(file, code),
                false,
                notes);
    }
}
