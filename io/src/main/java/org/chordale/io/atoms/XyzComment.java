package org.chordale.io.atoms;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.chordale.io.text.LineReader;
import org.jspecify.annotations.Nullable;

/** The second line of an XYZ frame: free text, or in extended XYZ the keys and values that give the box and the columns. */
final class XyzComment {
    /** As extended XYZ, LAMMPS and CP2K write it. */
    static final Pattern STEP = Pattern.compile(
            "(?i)(?:(?<![\\w-])(?:time_?step|step)\"?\\s*+[=:]|^\\s*+i\\s*+=)\\s*+\"?(-?[0-9]{1,18})(?![.\\w])");

    private static final String QUOTED = "\"((?:[^\"\\\\]++|\\\\.)*+)\"|'([^']*+)'";
    private static final String NUMBER = "[-+]?+[0-9.]++(?:[eEdD][-+]?+[0-9]++)?+";
    private static final Pattern PAIR = Pattern.compile("(?<!\\w)[\"']?+(\\w++)[\"']?+\\s*+=\\s*+(?:" + QUOTED
            + "|\\{([^}]*+)}|(\\[\\s*\\[.*?]\\s*]|\\[[^\\]]*+])|(" + NUMBER + "(?:[\\s,]++" + NUMBER + "){8}|\\S++))");
    private static final int BARE_VALUE = 6;

    /** Numbers that stand alone, or after a word such as cell. */
    private static final Pattern OTHER_BOX =
            Pattern.compile("(?i)(?:^|(?:cell|box|lattice)\\S*+)[\\s=:]*+" + NUMBER + "(?:[\\s,]++" + NUMBER + "){2}");

    private static final String PLAIN_PROPERTIES = "species:S:1:pos:R:3";
    private static final int MAX_COLUMNS = 10_000;

    private final LineReader lines;
    private final String text;
    private final Map<String, String> keys = new HashMap<>();

    /** Reads the next line. In free text, "lattice = 3.61" is no key, since its value has neither quotes nor nine numbers. */
    XyzComment(LineReader lines) throws IOException {
        this.lines = lines;
        this.text = lines.expect("the comment line");
        for (Matcher pair = PAIR.matcher(text); pair.find(); ) {
            String key = pair.group(1).toLowerCase(Locale.ROOT);
            int group = IntStream.rangeClosed(2, BARE_VALUE)
                    .filter(i -> pair.group(i) != null)
                    .findFirst()
                    .orElseThrow();
            String value = pair.group(group).replaceAll("[\\[\\],]", " ");
            boolean isProse = key.equals("lattice")
                    ? LineReader.fields(value).size() < 3 && (group == BARE_VALUE || !value.matches("(?s).*[0-9].*"))
                    : key.equals("properties") && !value.contains(":");
            if (!isProse) {
                keys.put(key, value);
            }
        }
    }

    String text() {
        return text;
    }

    boolean namesColumns() {
        return keys.containsKey("properties");
    }

    /** Whether the line seems to give a box in some way of its own, whose units and axes are not known. */
    boolean hintsAtBox() {
        return !keys.containsKey("lattice") && OTHER_BOX.matcher(text).find();
    }

    @Nullable
    SimulationCell cell() {
        String lattice = keys.get("lattice");
        return lattice == null ? null : cell(lines.numbers(LineReader.fields(lattice), 9, "Lattice"));
    }

    /** The spelling of the edges of {@link #cell()}. */
    DecimalPrecision cellDigits() {
        DecimalPrecision digits = new DecimalPrecision();
        LineReader.fields(keys.getOrDefault("lattice", "")).forEach(digits::add);
        return digits;
    }

    /** The cell is periodic unless pbc says otherwise. */
    SimulationCell cell(double[] edges) {
        double[] origin = lines.numbers(LineReader.fields(keys.getOrDefault("origin", "0 0 0")), 3, "Origin");
        List<String> flags = LineReader.fields(keys.getOrDefault("pbc", "T").toUpperCase(Locale.ROOT));
        if ((flags.size() != 3 && flags.size() != 1)
                || !flags.stream().allMatch(flag -> flag.matches("T|F|TRUE|FALSE|0|1"))) {
            throw lines.error("pbc needs three values, each T or F");
        }
        boolean[] periodic = new boolean[3];
        for (int axis = 0; axis < 3; axis++) {
            periodic[axis] = flags.get(axis % flags.size()).matches("T|TRUE|1");
        }
        return SimulationCell.of(lines.location(), origin, edges, periodic);
    }

    List<String> columns() {
        String[] parts = keys.getOrDefault("properties", PLAIN_PROPERTIES).split(":", -1);
        if (parts.length % 3 != 0) {
            throw lines.error("Properties must list name:type:count for each property");
        }
        List<String> names = new ArrayList<>();
        for (int at = 0; at < parts.length; at += 3) {
            int width = lines.count(parts[at + 2], "a number of columns in Properties");
            if (names.size() + (long) width > MAX_COLUMNS) {
                throw lines.error("Properties lists more than " + MAX_COLUMNS + " columns");
            }
            boolean isPosition =
                    parts[at].matches("(?i)pos|positions?") && (width == 2 || width == 3) && !names.contains("x");
            for (int i = 0; i < width; i++) {
                names.add(isPosition ? AtomRows.AXES.get(i) : width == 1 ? parts[at] : parts[at] + "_" + (i + 1));
            }
        }
        return names;
    }
}
