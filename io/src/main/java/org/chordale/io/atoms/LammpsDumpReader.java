package org.chordale.io.atoms;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.chordale.Box;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.FrameReader;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.sites.SiteTableBuilder;
import org.chordale.io.sites.TableHeader;
import org.chordale.io.text.LineReader;
import org.jspecify.annotations.Nullable;

/** Reads LAMMPS text dumps: orthogonal and triclinic boxes, and plain, scaled and unwrapped coordinates. */
public final class LammpsDumpReader implements FrameReader {
    private static final List<String> AXES = List.of("x", "y", "z");

    private final LineReader lines;
    private final ColumnChoice choice;

    public LammpsDumpReader(LineReader lines, ColumnChoice choice) {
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
        Box box = null;
        boolean hasFlags = true;
        for (; !line.strip().startsWith("ITEM: ATOMS"); line = lines.expect("ITEM: ATOMS")) {
            List<String> words = LineReader.fields(line);
            if (words.isEmpty() || !words.get(0).equals("ITEM:")) {
                throw lines.error("a line that starts with ITEM: should stand here; the number of atoms may be wrong");
            } else if (line.contains("NUMBER OF ATOMS")) {
                count = lines.count(lines.expect("the number of atoms"), "a number of atoms");
            } else if (line.contains("BOX BOUNDS")) {
                List<String> flags =
                        words.stream().filter(word -> word.matches("[pfsm]{2}")).toList();
                hasFlags = flags.size() == 3;
                box = box(words, hasFlags ? flags : List.of("pp", "pp", "pp"));
            } else {
                lines.expect("the item's value");
            }
        }
        if (count < 0 || box == null) {
            throw lines.error("NUMBER OF ATOMS and BOX BOUNDS must come before the atoms");
        }
        List<String> words = LineReader.fields(line);
        return atoms(words.subList(2, words.size()), count, box, hasFlags);
    }

    private Box box(List<String> words, List<String> flags) throws IOException {
        boolean[] periodic = {
            flags.get(0).equals("pp"), flags.get(1).equals("pp"), flags.get(2).equals("pp")
        };
        int width = words.contains("abc") ? 4 : words.contains("xy") ? 3 : 2;
        double[][] rows = new double[3][];
        for (int axis = 0; axis < 3; axis++) {
            rows[axis] = lines.numbers(LineReader.fields(lines.expect("the box's bounds")), width, "a line of the box");
        }
        double[] x = rows[0];
        double[] y = rows[1];
        double[] z = rows[2];
        if (width == 4) {
            double[] edges = {x[0], x[1], x[2], y[0], y[1], y[2], z[0], z[1], z[2]};
            return SimulationCell.box(lines, new double[] {x[3], y[3], z[3]}, edges, periodic);
        }
        if (!(x[0] < x[1] && y[0] < y[1] && z[0] < z[1])) {
            throw lines.error("each lower bound of the box must be below the upper one");
        }
        if (width == 2) {
            return Box.of(x[0], y[0], z[0], x[1], y[1], z[1]).withPeriodic(periodic);
        }
        // A triclinic dump gives the bounding box of the tilted cell, so the tilts xy, xz and yz are subtracted.
        double minX = x[0] - Math.min(0, x[2]) - Math.min(0, y[2]);
        double maxX = x[1] - Math.max(0, x[2]) - Math.max(0, y[2]);
        double minY = y[0] - Math.min(0, z[2]);
        double maxY = y[1] - Math.max(0, z[2]);
        double[] edges = {maxX - minX, 0, 0, x[2], maxY - minY, 0, y[2], z[2], z[1] - z[0]};
        return SimulationCell.box(lines, new double[] {minX, minY, z[0]}, edges, periodic);
    }

    private SiteTable atoms(List<String> columns, int count, Box box, boolean hasFlags) throws IOException {
        String suffix = Stream.of("", "u", "s", "su")
                .filter(end -> AXES.stream().allMatch(axis -> columns.contains(axis + end)))
                .findFirst()
                .orElse("");
        int[] positionColumns =
                AXES.stream().mapToInt(axis -> columns.indexOf(axis + suffix)).toArray();
        List<String> names = new ArrayList<>(columns);
        for (int axis = 0; axis < 3 && !suffix.isEmpty(); axis++) {
            names.set(positionColumns[axis], AXES.get(axis));
        }
        SiteTableBuilder rows = new SiteTableBuilder(lines.file, TableHeader.named(lines.location(), names), choice);
        if (!hasFlags) {
            rows.note("the box has no boundary flags, and is taken as periodic, as LAMMPS has it by default");
        }
        double[][] basis = {box.origin(), box.edge(0), box.edge(1), box.edge(2)};
        for (int atom = 0; atom < count; atom++) {
            List<String> fields = LineReader.fields(lines.expect("atom " + (atom + 1) + " of " + count));
            if (suffix.startsWith("s") && fields.size() == names.size()) {
                toCartesian(fields, positionColumns, basis);
            }
            rows.add(lines.number(), fields);
        }
        return rows.build(box);
    }

    private void toCartesian(List<String> fields, int[] positionColumns, double[][] basis) {
        double[] point = basis[0].clone();
        for (int edge = 0; edge < 3; edge++) {
            double fraction = lines.number(fields.get(positionColumns[edge]), "column " + (positionColumns[edge] + 1));
            for (int axis = 0; axis < 3; axis++) {
                point[axis] += fraction * basis[edge + 1][axis];
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            fields.set(positionColumns[axis], Double.toString(point[axis]));
        }
    }
}
