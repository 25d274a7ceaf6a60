package org.chordale.io.atoms;

import static org.chordale.io.text.InputException.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.FrameReader;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.LineReader;
import org.jspecify.annotations.Nullable;

/**
 * Reads POSCAR and CONTCAR, and the frames of XDATCAR. A header gives a scale, the cell and how many atoms each species
 * has. XDATCAR repeats it for each frame only if the cell changes. What follows the positions, such as velocities, is not
 * read.
 */
final class VaspReader implements FrameReader {
    private static final String NUMBER = "[-+]?+[0-9.]++(?:[eEdD][-+]?+[0-9]++)?+";
    private static final String REST = "[ \\t]*+(?:[!#A-Za-z].*+)?\\R";
    private static final String VECTOR = "[ \\t]*+" + NUMBER + "(?:(?:[ \\t]++|(?=-))" + NUMBER + "){2}";
    private static final Pattern START =
            Pattern.compile(".*+\\R(?:" + VECTOR + "|[ \\t]*+" + NUMBER + ")" + REST + "(?:" + VECTOR
                    + REST + "){3}(?:(?:[ \\t]*+[A-Za-z].*+\\R){1,3}[ \\t]*+[0-9]++[ \\t0-9]*+" + REST
                    + "|[ \\t]*+[0-9]++[ \\t0-9]*+"
                    + REST + "[ \\t]*+[SsDdCcKk])");
    private static final int LINES_TO_RECOGNIZE = 10;
    private static final Pattern FRAME = Pattern.compile("(?i)[kc]onfig\\w*\\s*=\\s*([0-9]{1,18})\\b");

    private final LineReader lines;
    private final ColumnChoice choice;
    private @Nullable VaspHeader header;

    /** Whether the last frame began as one of XDATCAR does, so that another may follow without a header. */
    private boolean isTrajectory;

    /** {@code scale} has a factor for each axis, which the cell includes already. */
    private record VaspHeader(
            SimulationCell cell, double[] scale, DecimalPrecision digits, List<String> species, int[] counts) {}

    VaspReader(LineReader lines, ColumnChoice choice) {
        this.lines = lines;
        this.choice = choice;
    }

    static boolean recognizes(String start) {
        return START.matcher(start).lookingAt();
    }

    @Override
    public @Nullable SiteTable next() throws IOException {
        List<String> ahead = lines.peek(LINES_TO_RECOGNIZE);
        if (header == null || recognizes(String.join("\n", ahead) + "\n")) {
            header = readHeader();
        } else if (!isTrajectory || ahead.stream().allMatch(String::isBlank)) {
            return null;
        } else if (!ahead.get(0).isBlank() && !ahead.get(0).matches("(?i)\\s*(direct|cartesian|konfig).*")) {
            lines.next();
            throw lines.error("a frame should start here; the numbers of atoms may be wrong");
        }
        return readPositions(header);
    }

    private VaspHeader readHeader() throws IOException {
        String comment = lines.expect("the comment with which POSCAR starts");
        List<String> factors = leadingNumbers(lines.expect("the scale"));
        double[] scale = lines.numbers(factors, factors.size() == 3 ? 3 : 1, "the scale");
        double[] edges = new double[9];
        DecimalPrecision digits = new DecimalPrecision();
        for (int edge = 0; edge < 3; edge++) {
            List<String> fields = leadingNumbers(lines.expect("an edge of the cell"));
            fields.forEach(digits::add);
            System.arraycopy(lines.numbers(fields, 3, "an edge of the cell"), 0, edges, 3 * edge, 3);
        }
        double[] byAxis = scaleByAxis(scale, edges);
        Arrays.setAll(edges, i -> edges[i] * byAxis[i % 3]);
        SimulationCell cell = SimulationCell.periodic(lines.location(), edges);
        List<String> species = new ArrayList<>();
        String line = lines.expect("the numbers of atoms");
        for (; line.matches("\\s*[A-Za-z].*"); line = lines.expect("the numbers of atoms")) {
            // A name may be that of a potential, as in Fe_pv/1a2b.
            LineReader.fields(line.split("[!#]", -1)[0]).forEach(name -> species.add(name.split("[_/]", -1)[0]));
        }
        List<String> counts = new ArrayList<>(leadingNumbers(line));
        while (counts.size() < species.size() && String.join("", lines.peek(1)).matches("\\s*[0-9][0-9\\s]*")) {
            counts.addAll(leadingNumbers(lines.expect("the numbers of atoms")));
        }
        int[] numbers = counts.stream()
                .mapToInt(count -> lines.count(count, "a number of atoms"))
                .toArray();
        if (numbers.length == 0 || (!species.isEmpty() && species.size() != numbers.length)) {
            throw lines.error(
                    species.size() + " species are named, but " + numbers.length + " numbers of atoms follow");
        }
        if (Arrays.stream(numbers).asLongStream().sum() > Integer.MAX_VALUE) {
            throw lines.error("there are more than " + Integer.MAX_VALUE + " atoms");
        }
        return new VaspHeader(
                cell, byAxis, digits, species.isEmpty() ? speciesIn(comment, numbers.length) : species, numbers);
    }

    /** A single negative scale is the volume that the cell is to have. */
    private double[] scaleByAxis(double[] scale, double[] e) {
        double volume = Math.abs(e[0] * (e[4] * e[8] - e[5] * e[7])
                - e[1] * (e[3] * e[8] - e[5] * e[6])
                + e[2] * (e[3] * e[7] - e[4] * e[6]));
        double one = scale[0] < 0 ? Math.cbrt(-scale[0] / volume) : scale[0];
        double[] byAxis = scale.length == 3 ? scale : new double[] {one, one, one};
        if (!(volume > 0 && Arrays.stream(byAxis).allMatch(factor -> factor > 0))) {
            throw lines.error("the cell's edges and its scale give no volume");
        }
        return byAxis;
    }

    /** VASP 4 names no species. Many files list them in the comment, and otherwise they are numbered from 1. */
    private static List<String> speciesIn(String comment, int count) {
        List<String> words = LineReader.fields(comment);
        return words.size() == count && words.stream().allMatch(word -> word.matches("[A-Z][a-z]?"))
                ? words
                : IntStream.rangeClosed(1, count).mapToObj(String::valueOf).toList();
    }

    /** Fortran lets a negative number run into the one before it, and a comment may follow. */
    private static List<String> leadingNumbers(String line) {
        List<String> numbers = new ArrayList<>(3);
        for (String field : LineReader.fields(line)) {
            if ("+-.0123456789".indexOf(field.charAt(0)) < 0) {
                break;
            }
            numbers.addAll(field.indexOf('-', 1) < 0 ? List.of(field) : List.of(field.split("(?<=[0-9])(?=-)", -1)));
        }
        return numbers;
    }

    private SiteTable readPositions(VaspHeader given) throws IOException {
        String mode = lines.expect("the word Direct or Cartesian").strip();
        if (mode.matches("[Ss].*")) {
            mode = lines.expect("the word Direct or Cartesian").strip();
        }
        if (!leadingNumbers(mode).isEmpty()) {
            throw lines.error("the word Direct or Cartesian should stand here");
        }
        isTrajectory = mode.isEmpty() || mode.matches("(?i).*[kc]onfig.*");
        boolean areFractions = !mode.matches("(?i)(?!konfig)[ck].*");
        int total = Arrays.stream(given.counts).sum();
        double largest = Arrays.stream(given.scale).max().orElseThrow();
        AtomRows rows = new AtomRows(lines, List.of("species", "x", "y", "z", "type"), choice);
        rows.findTimestep(FRAME, mode);
        rows.scaleLengths(largest);
        if (areFractions) {
            rows.roundCell(given.digits, largest, total);
        }
        for (int kind = 0, atom = 0; kind < given.counts.length; kind++) {
            for (int i = 0; i < given.counts[kind]; i++, atom++) {
                addAtom(lines.expect("atom", atom, total), kind, areFractions, given, rows);
            }
        }
        List<String> following = lines.peek(LINES_TO_RECOGNIZE);
        if (!following.isEmpty()
                && leadingNumbers(following.get(0)).size() >= 3
                && !recognizes(String.join("\n", following) + "\n")) {
            rows.note("warning: more positions follow than the numbers of atoms add up to, and were not read");
        }
        return rows.build(given.cell);
    }

    private void addAtom(String line, int kind, boolean areFractions, VaspHeader given, AtomRows rows) {
        List<String> fields = Arrays.asList(given.species.get(kind), "", "", "", String.valueOf(kind + 1));
        List<String> numbers = leadingNumbers(line);
        double[] values = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            values[axis] = axis < numbers.size() ? rows.coordinate(numbers.get(axis), areFractions) : Double.NaN;
            values[axis] *= areFractions ? 1 : given.scale[axis];
            if (Double.isNaN(values[axis])) {
                rows.addInvalid(
                        lines.number(),
                        List.of(),
                        "an atom needs three coordinates, but this is " + quote(line.strip()));
                return;
            }
        }
        rows.add(lines.number(), fields, areFractions ? given.cell.cartesian(values) : values);
    }
}
