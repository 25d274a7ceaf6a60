package org.chordale.io.atoms;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.FrameReader;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.LineReader;
import org.jspecify.annotations.Nullable;

/** Reads XYZ and extended XYZ: for each frame a count, an {@link XyzComment}, and a line for each atom. */
final class XyzReader implements FrameReader {
    private static final Pattern START = Pattern.compile(
            "\\s*+[0-9]++[ \\t]*+\\R(?:.*\\b(?i:properties)\"?=.*|.*+\\R[ \\t]*+[A-Za-z]\\w*+(?:[ \\t]++[-+.0-9]\\S*+){3})");

    /** With numbers in place of elements, as LAMMPS writes it. The comment is then neither a row nor a header. */
    private static final Pattern WITH_TYPES =
            Pattern.compile("\\s*+[0-9]++[ \\t]*+\\R(?![-+.0-9eE \\t]*+(?<=[0-9.] ?)\\R)"
                    + "(?!.*\\b(?i:x[ \\t]++y)\\b).*+\\R[ \\t]*+[0-9]{1,3}(?:[ \\t]++[-+.0-9]\\S*+){3}");

    /** ASE can write the edges of the box after the atoms. */
    private static final Pattern EDGE = Pattern.compile("\\s*VEC[123]\\s.*");

    private final LineReader lines;
    private final ColumnChoice choice;

    XyzReader(LineReader lines, ColumnChoice choice) {
        this.lines = lines;
        this.choice = choice;
    }

    static boolean recognizes(String start) {
        return START.matcher(start).lookingAt() || WITH_TYPES.matcher(start).lookingAt();
    }

    @Override
    public @Nullable SiteTable next() throws IOException {
        String first = lines.nextNonBlank();
        if (first == null) {
            return null;
        }
        int count = lines.count(first, "the number of atoms with which an XYZ frame starts");
        XyzComment comment = new XyzComment(lines);
        SimulationCell cell = comment.cell();
        AtomRows rows = new AtomRows(lines, comment.columns(), choice);
        rows.findTimestep(XyzComment.STEP, comment.text());
        for (int atom = 0; atom < count; atom++) {
            List<String> fields = LineReader.fields(lines.expect("atom", atom, count));
            // Plain XYZ may carry further columns that nothing names.
            rows.add(lines.number(), comment.namesColumns() ? fields : fields.subList(0, Math.min(4, fields.size())));
        }
        double[] edges = trailingEdges();
        if (edges.length > 0) {
            cell = comment.cell(Arrays.copyOf(edges, 9));
        } else if (comment.hintsAtBox()) {
            rows.note(
                    "the comment line may give a box, but only one under the key Lattice is read; give --box or --lattice");
        }
        if (count == 1) {
            // All neighbors of a lone atom are its images, so the cell's digits alone place them.
            rows.roundCell(comment.cellDigits(), 1, count);
        }
        return rows.build(cell);
    }

    private double[] trailingEdges() throws IOException {
        DoubleStream.Builder edges = DoubleStream.builder();
        while (lines.peek(1).stream().anyMatch(line -> EDGE.matcher(line).matches())) {
            List<String> fields = LineReader.fields(lines.expect("an edge"));
            Arrays.stream(lines.numbers(fields.subList(1, fields.size()), 3, fields.get(0)))
                    .forEach(edges);
        }
        return edges.build().toArray();
    }
}
