package org.chordale.io.atoms;

import static org.chordale.io.text.InputException.quote;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.FrameReader;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.LineReader;
import org.jspecify.annotations.Nullable;

/** Reads LAMMPS text dumps, in two or three dimensions, with orthogonal and triclinic boxes. */
final class LammpsDumpReader implements FrameReader {
    private static final Pattern STEP = Pattern.compile("^\\s*(-?[0-9]{1,18})\\b");

    private final LineReader lines;
    private final ColumnChoice choice;

    LammpsDumpReader(LineReader lines, ColumnChoice choice) {
        this.lines = lines;
        this.choice = choice;
    }

    @Override
    public @Nullable SiteTable next() throws IOException {
        String line = lines.nextNonBlank();
        if (line == null) {
            return null;
        }
        int count = -1;
        SimulationCell cell = null;
        boolean hasFlags = true;
        String step = "";
        for (; !line.strip().startsWith("ITEM: ATOMS"); line = lines.expect("ITEM: ATOMS")) {
            List<String> words = LineReader.fields(line);
            if (words.isEmpty() || !words.get(0).equals("ITEM:")) {
                throw lines.error("a line that starts with ITEM: should stand here; the number of atoms may be wrong");
            } else if (line.contains("NUMBER OF ATOMS")) {
                count = lines.count(lines.expect("the number of atoms"), "a number of atoms");
            } else if (line.contains("NUMBER OF") || line.contains("GRID")) {
                throw lines.error(
                        "this is a LAMMPS dump of " + quote(words.get(words.size() - 1)) + ", and not of atoms");
            } else if (line.contains("BOX BOUNDS")) {
                List<String> flags =
                        words.stream().filter(word -> word.matches("[pfsm]{2}")).toList();
                hasFlags = flags.size() == 3;
                cell = cell(words, hasFlags ? flags : List.of("pp", "pp", "pp"));
            } else {
                String value = lines.expect("the item's value");
                step = line.contains("TIMESTEP") ? value : step;
            }
        }
        if (count < 0 || cell == null) {
            throw lines.error("NUMBER OF ATOMS and BOX BOUNDS must come before the atoms");
        }
        List<String> words = LineReader.fields(line);
        DumpColumns columns = new DumpColumns(lines, words.subList(2, words.size()), cell, choice);
        columns.rows.findTimestep(STEP, step);
        if (!hasFlags) {
            columns.rows.note("the box has no boundary flags, and is taken as periodic, as LAMMPS has it by default");
        }
        for (int atom = 0; atom < count; atom++) {
            columns.add(LineReader.fields(lines.expect("atom", atom, count)));
        }
        if (lines.endsWithinLine()) {
            columns.rows.note(
                    "warning: " + lines.location() + " has no line break, so its last number may have been cut short");
        }
        return columns.rows.build(cell);
    }

    private SimulationCell cell(List<String> words, List<String> flags) throws IOException {
        boolean[] periodic = {
            flags.get(0).equals("pp"), flags.get(1).equals("pp"), flags.get(2).equals("pp")
        };
        int width = words.contains("abc") ? 4 : words.contains("xy") ? 3 : 2;
        double[][] rows = new double[3][];
        for (int axis = 0; axis < 3; axis++) {
            List<String> fields = LineReader.fields(lines.expect("the box's bounds"));
            rows[axis] = Arrays.copyOf(lines.numbers(fields, width, "a line of the box"), 4);
        }
        double[] x = rows[0];
        double[] y = rows[1];
        double[] z = rows[2];
        if (width == 4) {
            double[] edges = {x[0], x[1], x[2], y[0], y[1], y[2], z[0], z[1], z[2]};
            return SimulationCell.of(lines.location(), new double[] {x[3], y[3], z[3]}, edges, periodic);
        }
        // A triclinic dump gives the bounding box of the tilted cell, so the tilts xy, xz and yz are subtracted.
        double[] lower = {x[0] - Math.min(0, x[2]) - Math.min(0, y[2]), y[0] - Math.min(0, z[2]), z[0]};
        double[] upper = {x[1] - Math.max(0, x[2]) - Math.max(0, y[2]), y[1] - Math.max(0, z[2]), z[1]};
        return SimulationCell.ofBounds(lines, lower, upper, new double[] {x[2], y[2], z[2]}, periodic);
    }
}
