package org.chordale.io.atoms;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.FrameReader;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.sites.SiteTableBuilder;
import org.chordale.io.sites.TableHeader;
import org.chordale.io.text.InputException;
import org.chordale.io.text.LineReader;
import org.jspecify.annotations.Nullable;

/** Reads a PDB file, one model at a time. The unit cell is ignored, since the listed atoms do not fill it. */
public final class PdbReader implements FrameReader {
    private static final Pattern ATOM = Pattern.compile("(?m)^(ATOM  |HETATM).{24}[-0-9 ]{4}\\.");
    private static final List<String> COLUMNS =
            List.of("serial", "name", "residue", "chain", "residue_number", "element", "radius", "x", "y", "z");

    /** Van der Waals radii in ångströms, from Bondi, "Van der Waals volumes and radii". */
    private static final Map<String, Double> RADII = Map.ofEntries(
            Map.entry("H", 1.2),
            Map.entry("D", 1.2),
            Map.entry("C", 1.7),
            Map.entry("N", 1.55),
            Map.entry("O", 1.52),
            Map.entry("F", 1.47),
            Map.entry("P", 1.8),
            Map.entry("S", 1.8),
            Map.entry("CL", 1.75),
            Map.entry("BR", 1.85),
            Map.entry("I", 1.98),
            Map.entry("SE", 1.9),
            Map.entry("SI", 2.1),
            Map.entry("LI", 1.82),
            Map.entry("NA", 2.27),
            Map.entry("K", 2.75),
            Map.entry("MG", 1.73),
            Map.entry("NI", 1.63),
            Map.entry("CU", 1.4),
            Map.entry("ZN", 1.39));

    private static final double OTHER_RADIUS = 2;

    private final LineReader lines;
    private final ColumnChoice choice;

    public PdbReader(LineReader lines, ColumnChoice choice) {
        this.lines = lines;
        this.choice = choice;
    }

    public static boolean recognizes(String start) {
        return ATOM.matcher(start).find();
    }

    @Override
    public @Nullable SiteTable next() throws IOException {
        SiteTableBuilder rows = new SiteTableBuilder(lines.file, TableHeader.named(lines.file, COLUMNS), choice);
        Set<String> unknown = new TreeSet<>();
        int atoms = 0;
        int alternateLocations = 0;
        for (String line = lines.next(); line != null && !(atoms > 0 && line.startsWith("END")); line = lines.next()) {
            if (!line.startsWith("ATOM") && !line.startsWith("HETATM")) {
                continue;
            }
            if (line.length() < 54) {
                throw lines.error(
                        "an atom's coordinates end in column 54, but this line has " + line.length() + " characters");
            }
            if (" A1".indexOf(line.charAt(16)) < 0) {
                alternateLocations++;
                continue;
            }
            String element = element(line);
            if (!RADII.containsKey(element)) {
                unknown.add(InputException.quote(element));
            }
            rows.add(
                    lines.number(),
                    List.of(
                            columns(line, 6, 11),
                            columns(line, 12, 16),
                            columns(line, 17, 20),
                            columns(line, 21, 22),
                            columns(line, 22, 27),
                            element,
                            String.valueOf(RADII.getOrDefault(element, OTHER_RADIUS)),
                            columns(line, 30, 38),
                            columns(line, 38, 46),
                            columns(line, 46, 54)));
            atoms++;
        }
        if (alternateLocations > 0) {
            rows.note("atoms left out as second locations of others: " + alternateLocations);
        }
        if (!unknown.isEmpty()) {
            rows.note(
                    "elements without a listed radius, which get " + OTHER_RADIUS + ": " + String.join(", ", unknown));
        }
        return atoms == 0 ? null : rows.build(null);
    }

    /** Reads columns 77 and 78, or else the start of the atom's name. A hydrogen's long name starts one early. */
    private static String element(String line) {
        String given = columns(line, 76, 78);
        String guess = line.charAt(12) == 'H' && line.charAt(15) != ' '
                ? "H"
                : columns(line, 12, 14).replaceAll("[0-9]", "");
        return (given.matches("[A-Za-z]+") ? given : guess).toUpperCase(Locale.ROOT);
    }

    private static String columns(String line, int from, int to) {
        return line.substring(Math.min(from, line.length()), Math.min(to, line.length()))
                .strip();
    }
}
