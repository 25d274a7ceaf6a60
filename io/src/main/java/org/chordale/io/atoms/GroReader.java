package org.chordale.io.atoms;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.FrameReader;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.LineReader;
import org.jspecify.annotations.Nullable;

/**
 * Reads the GRO files of GROMACS: for each frame a title, a count, a line for each atom, and the box. The columns are
 * fixed, but the width of the coordinates follows from the distance between their decimal points.
 */
final class GroReader implements FrameReader {
    private static final int LABEL_WIDTH = 20;
    private static final Pattern START = Pattern.compile(
            ".*+\\R[ \\t]*+[0-9]++[ \\t]*+\\R[ 0-9]{4}[0-9].{10}[ 0-9]{4}[0-9](?:[-0-9 ]{3}[0-9]\\.[0-9]{3}[0-9]*?){3}");
    private static final Pattern STEP = Pattern.compile("\\bstep=\\s*(-?[0-9]{1,18})\\b");
    private static final List<String> COLUMNS =
            List.of("serial", "name", "residue", "residue_number", "x", "y", "z", "vx", "vy", "vz");

    private final LineReader lines;
    private final ColumnChoice choice;

    GroReader(LineReader lines, ColumnChoice choice) {
        this.lines = lines;
        this.choice = choice;
    }

    static boolean recognizes(String start) {
        return START.matcher(start).lookingAt();
    }

    @Override
    public @Nullable SiteTable next() throws IOException {
        // A title may be blank, but the count after it is not.
        while (lines.peek(2).stream().allMatch(String::isBlank)) {
            if (lines.next() == null) {
                return null;
            }
        }
        String title = lines.expect("the title");
        int count = lines.count(lines.expect("the number of atoms"), "the number of atoms of a GRO frame");
        String first = count == 0 ? "" : String.join("", lines.peek(1)).stripTrailing();
        int point = first.indexOf('.', LABEL_WIDTH);
        int width = point < 0 ? 8 : Math.max(1, first.indexOf('.', point + 1) - point);
        int numbers = first.length() > LABEL_WIDTH + 5 * width ? 6 : 3;
        AtomRows rows = new AtomRows(lines, COLUMNS.subList(0, 4 + numbers), choice);
        rows.findTimestep(STEP, title);
        rows.note("lengths are in nanometres, as GRO has them");
        for (int atom = 0; atom < count; atom++) {
            String line = lines.expect("atom", atom, count);
            List<String> fields = new ArrayList<>(List.of(
                    PdbReader.columns(line, 15, 20),
                    PdbReader.columns(line, 10, 15),
                    PdbReader.columns(line, 5, 10),
                    PdbReader.columns(line, 0, 5)));
            if (line.length() < LABEL_WIDTH + 3 * width || !fields.get(3).matches("-?[0-9]+")) {
                throw lines.error("this is no atom in the columns of GRO; the number of atoms may be wrong");
            }
            for (int i = 0; i < numbers; i++) {
                fields.add(PdbReader.columns(line, LABEL_WIDTH + i * width, LABEL_WIDTH + (i + 1) * width));
            }
            rows.add(lines.number(), fields, fields.get(1), fields.get(2));
        }
        String box = lines.next();
        if (box == null || box.isBlank()) {
            rows.note("the frame ends without the line of its box");
            return rows.build(null);
        }
        return rows.build(cell(box));
    }

    /** The diagonal comes first, and for a tilted box the other six numbers follow. */
    private SimulationCell cell(String line) {
        List<String> fields = LineReader.fields(line.replaceAll("(?<=[0-9])-", " -"));
        if (fields.size() != 3 && fields.size() != 9 && line.stripTrailing().length() % 10 == 0) {
            // Numbers of 1000 or more fill their ten columns.
            fields = List.of(line.stripTrailing().split("(?<=\\G.{10})", 0));
        }
        double[] v = Arrays.copyOf(lines.numbers(fields, fields.size() > 3 ? 9 : 3, "the box after the atoms"), 9);
        return SimulationCell.periodic(lines.location(), v[0], v[3], v[4], v[5], v[1], v[6], v[7], v[8], v[2]);
    }
}
