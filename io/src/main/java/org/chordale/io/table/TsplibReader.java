package org.chordale.io.table;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.sites.SiteTableBuilder;
import org.chordale.io.sites.TableHeader;
import org.chordale.io.text.LineReader;

/** Reads the nodes of a TSPLIB file. The type GEO has latitudes and longitudes, as degrees.minutes. */
public final class TsplibReader {
    private static final Pattern START = Pattern.compile("(?m)^\\h*+(NODE_COORD_SECTION|EDGE_WEIGHT_TYPE\\s*+:)");

    private TsplibReader() {}

    public static boolean recognizes(String start) {
        return START.matcher(start).find();
    }

    public static SiteTable read(LineReader lines, ColumnChoice choice) throws IOException {
        Map<String, String> settings = new HashMap<>();
        for (String line = "";
                !line.strip().matches("(NODE_COORD|DISPLAY_DATA)_SECTION *:?");
                line = lines.expect("a NODE_COORD_SECTION")) {
            String[] pair = line.split(":", 2);
            if (pair.length == 2) {
                settings.put(pair[0].strip(), pair[1].strip());
            }
        }
        int count = lines.count(settings.getOrDefault("DIMENSION", ""), "a DIMENSION");
        String type = settings.getOrDefault("EDGE_WEIGHT_TYPE", "");
        List<String> names = type.startsWith("GEO")
                ? List.of("node", "lat", "lon")
                : type.endsWith("3D") ? List.of("node", "x", "y", "z") : List.of("node", "x", "y");
        SiteTableBuilder rows = new SiteTableBuilder(lines.file, TableHeader.named(lines.location(), names), choice);
        for (int node = 0; node < count; node++) {
            List<String> fields = LineReader.fields(Objects.requireNonNullElse(lines.nextNonBlank(), "EOF"));
            if (fields.equals(List.of("EOF"))) {
                throw lines.error(
                        "the file promises " + count + " nodes, but has " + node + "; it may have been cut short");
            }
            for (int i = 1; i < fields.size() && type.equals("GEO"); i++) {
                double value = lines.number(fields.get(i), "a coordinate");
                fields.set(i, String.valueOf((int) value + (value - (int) value) * 5 / 3));
            }
            rows.add(lines.number(), fields);
        }
        if (Objects.requireNonNullElse(lines.nextNonBlank(), "").strip().matches("[0-9].*")) {
            throw lines.error("the file promises " + count + " nodes, but has more");
        }
        return rows.build();
    }
}
