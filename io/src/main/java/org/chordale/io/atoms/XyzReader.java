package org.chordale.io.atoms;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chordale.Box;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.FrameReader;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.sites.SiteTableBuilder;
import org.chordale.io.sites.TableHeader;
import org.chordale.io.text.LineReader;
import org.jspecify.annotations.Nullable;

/** Reads XYZ and extended XYZ: for each frame a count, a line of keys and values, and a line for each atom. */
public final class XyzReader implements FrameReader {
    private static final Pattern START =
            Pattern.compile("\\s*[0-9]+[ \\t]*\\R.*\\R[ \\t]*[A-Za-z]\\w*([ \\t]+[-+.0-9]\\S*){3}");
    private static final Pattern PAIR = Pattern.compile(
            "(\\w++)\\s*+=\\s*+(?:\"([^\"]*+)\"|\\{([^}]*+)}|(\\[\\s*\\[.*?]\\s*]|\\[[^\\]]*+])|(\\S++))");
    private static final int MAX_COLUMNS = 10_000;

    private final LineReader lines;
    private final ColumnChoice choice;

    public XyzReader(LineReader lines, ColumnChoice choice) {
        this.lines = lines;
        this.choice = choice;
    }

    public static boolean recognizes(String start) {
        return START.matcher(start).lookingAt();
    }

    @Override
    public @Nullable SiteTable next() throws IOException {
        String first = lines.nextNonBlank();
        if (first == null) {
            return null;
        }
        int count = lines.count(first, "the number of atoms with which an XYZ frame starts");
        Map<String, String> keys = keys(lines.expect("the comment line"));
        Box box = box(keys);
        List<String> names = columns(keys.getOrDefault("properties", "species:S:1:pos:R:3"));
        SiteTableBuilder rows = new SiteTableBuilder(lines.file, TableHeader.named(lines.location(), names), choice);
        for (int atom = 0; atom < count; atom++) {
            List<String> fields = LineReader.fields(lines.expect("atom " + (atom + 1) + " of " + count));
            // Plain XYZ may carry further columns that nothing names.
            rows.add(
                    lines.number(),
                    keys.containsKey("properties") ? fields : fields.subList(0, Math.min(4, fields.size())));
        }
        return rows.build(box);
    }

    private static Map<String, String> keys(String comment) {
        Map<String, String> keys = new HashMap<>();
        for (Matcher pair = PAIR.matcher(comment); pair.find(); ) {
            for (int group = 2; group <= 5; group++) {
                if (pair.group(group) != null) {
                    keys.put(
                            pair.group(1).toLowerCase(Locale.ROOT),
                            pair.group(group).replaceAll("[\\[\\],]", " "));
                }
            }
        }
        return keys;
    }

    /** The lattice is periodic unless pbc says otherwise. One that is all zeros and not periodic means no box. */
    private @Nullable Box box(Map<String, String> keys) {
        String lattice = keys.get("lattice");
        if (lattice == null) {
            return null;
        }
        double[] edges = lines.numbers(LineReader.fields(lattice), 9, "Lattice");
        double[] origin = lines.numbers(LineReader.fields(keys.getOrDefault("origin", "0 0 0")), 3, "Origin");
        List<String> flags = LineReader.fields(keys.getOrDefault("pbc", "T T T").toUpperCase(Locale.ROOT));
        if (flags.size() != 3 || !flags.stream().allMatch(flag -> flag.matches("T|F|TRUE|FALSE|0|1"))) {
            throw lines.error("pbc needs three values, each T or F");
        }
        boolean[] periodic = new boolean[3];
        for (int axis = 0; axis < 3; axis++) {
            periodic[axis] = flags.get(axis).matches("T|TRUE|1");
        }
        boolean unused =
                Arrays.equals(periodic, new boolean[3]) && Arrays.stream(edges).allMatch(x -> x == 0);
        return unused ? null : SimulationCell.box(lines, origin, edges, periodic);
    }

    private List<String> columns(String properties) {
        String[] parts = properties.split(":", -1);
        if (parts.length % 3 != 0) {
            throw lines.error("Properties must list name:type:count for each property");
        }
        List<String> names = new ArrayList<>();
        for (int at = 0; at < parts.length; at += 3) {
            int width = lines.count(parts[at + 2], "a number of columns in Properties");
            if (names.size() + (long) width > MAX_COLUMNS) {
                throw lines.error("Properties lists more than " + MAX_COLUMNS + " columns");
            }
            for (int i = 0; i < width; i++) {
                boolean position = parts[at].equalsIgnoreCase("pos") && width == 3;
                names.add(position ? "xyz".substring(i, i + 1) : width == 1 ? parts[at] : parts[at] + "_" + (i + 1));
            }
        }
        return names;
    }
}
