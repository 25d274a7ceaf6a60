package org.chordale.io.read;

import static org.chordale.geo.internal.Polygons.FACTORY;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Geometries as well-known text: a file of them, or a column of a table. One may start with its EPSG code, as in SRID=4326;POINT (1 2). */
final class WktLayer {
    private static final int MOST_NESTING = 32;
    private static final String START =
            "(?i)\\s*+(?:SRID=([0-9]{1,6});\\s*+)?(?=(?:MULTI)?(?:POINT|POLYGON|LINESTRING)|GEOMETRYCOLLECTION)";
    private static final Pattern PREFIX = Pattern.compile(START);
    private static final Pattern FILE =
            Pattern.compile(START + "[A-Z]++\\s*+(?:Z|M|ZM)?\\s*+(?:\\([\\s(]*+(?:[-+.0-9]|POINT|POLY|MULTI)|EMPTY)");

    private final String file;
    private final List<Layer.Feature> features = new ArrayList<>();
    private String code = "";

    private WktLayer(String file) {
        this.file = file;
    }

    static boolean recognizes(String start) {
        return FILE.matcher(start).lookingAt();
    }

    /** A geometry ends with the line on which its brackets close. */
    static Layer read(Lines lines) throws IOException {
        WktLayer layer = new WktLayer(lines.file);
        for (String line = lines.nextFilled(); line != null; line = lines.nextFilled()) {
            long first = lines.number();
            StringBuilder text = new StringBuilder(line);
            for (int depth = depthAfter(line, 0, lines.place()); depth > 0; ) {
                String more = lines.expect("the rest of a geometry");
                depth = depthAfter(more, depth, lines.place());
                text.append(' ').append(more);
            }
            layer.add(lines.file + ", line " + first, first, text.toString(), List.of());
        }
        return layer.finish("line", List.of(), List.of());
    }

    static Layer ofColumn(String file, String unit, Header header, Stream<TableRow> rows, List<String> notes) {
        WktLayer layer = new WktLayer(file);
        int column = header.geometry();
        int[] others =
                IntStream.range(0, header.size()).filter(i -> i != column).toArray();
        rows.forEachOrdered(row -> {
            String place = file + ", " + unit + " " + row.line();
            // A lone column of text has commas of its own.
            List<String> fields = header.size() == 1 ? List.of(String.join(",", row.fields())) : row.fields();
            if (fields.size() == header.size()
                    || (fields.size() > header.size()
                            && fields.stream().skip(header.size()).allMatch(String::isBlank))) {
                layer.add(
                        place,
                        row.line(),
                        fields.get(column),
                        IntStream.of(others).mapToObj(fields::get).toList());
            } else if (!row.looksLikeComment()) {
                throw new InputException(place + ": " + fields.size() + " fields, but the header has " + header.size());
            }
        });
        return layer.finish(unit, IntStream.of(others).mapToObj(header::name).toList(), notes);
    }

    private static int depthAfter(String text, int before, String place) {
        int depth = before;
        for (int i = 0; i < text.length(); i++) {
            depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
            if (depth > MOST_NESTING) {
                throw new InputException(place + ": brackets nest more than " + MOST_NESTING + " deep");
            }
        }
        return depth;
    }

    private void add(String place, long number, String text, List<String> values) {
        Matcher prefix = PREFIX.matcher(text);
        String own = prefix.lookingAt() ? Objects.requireNonNullElse(prefix.group(1), code) : code;
        if (!code.isEmpty() && !own.equals(code)) {
            throw new InputException(
                    place + ": SRID " + own + " follows SRID " + code + ", but a file has one coordinate system");
        }
        code = own;
        depthAfter(text, 0, place);
        try {
            WKTReader reader = new WKTReader(FACTORY);
            reader.setFixStructure(true);
            StringReader rest = new StringReader(prefix.lookingAt() ? text.substring(prefix.end()) : text);
            Geometry geometry = text.isBlank() ? Layer.nothing() : reader.read(rest);
            if (!text.isBlank() && rest.read() >= 0 && !text.stripTrailing().matches("(?is).*(\\)|EMPTY)")) {
                throw new ParseException("there is more text after the geometry");
            }
            features.add(new Layer.Feature(number, geometry, values));
        } catch (ParseException | IllegalArgumentException | IOException e) {
            throw new InputException(
                    place + ": " + InputException.quote(text) + " is no well-known text: "
                            + InputException.quote(String.valueOf(e.getMessage())),
                    e);
        }
    }

    private Layer finish(String unit, List<String> columns, List<String> notes) {
        return new Layer(
                file,
                unit,
                columns,
                List.of(),
                features,
                code.isEmpty() || code.equals("0") ? null : Layer.crsOf(file, code),
                false,
                notes);
    }
}
