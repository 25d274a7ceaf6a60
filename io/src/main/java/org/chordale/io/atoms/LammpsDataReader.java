package org.chordale.io.atoms;

import static org.chordale.io.text.InputException.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.Decimals;
import org.chordale.io.text.LineReader;

/** Reads a LAMMPS data file: a title, a header with the counts and the box, and sections, of which Atoms has the sites. */
final class LammpsDataReader {
    private static final Pattern COUNT = Pattern.compile("(?m)^[ \\t]*+[0-9]++[ \\t]++atoms[ \\t]*+(#.*)?$");
    private static final Pattern BOX_OR_ATOMS = Pattern.compile("(?m)[ \\t](xlo[ \\t]++xhi|avec)\\b|^[ \\t]*+Atoms\\b");
    private static final Pattern STEP = Pattern.compile("\\btimestep = ([0-9]{1,18})\\b");
    private static final int ROWS_TO_JUDGE = 5000;

    private final LineReader lines;

    /** The numbers of each line of the header, by the words that follow them. */
    private final Map<String, double[]> header = new HashMap<>();

    /** The name of each type, where the file has one. */
    private final Map<String, String> labels = new HashMap<>();

    private LammpsDataReader(LineReader lines) {
        this.lines = lines;
    }

    static boolean recognizes(String start) {
        return COUNT.matcher(start).find() && BOX_OR_ATOMS.matcher(start).find();
    }

    static SiteTable read(LineReader lines, ColumnChoice choice) throws IOException {
        return new LammpsDataReader(lines).read(choice);
    }

    private SiteTable read(ColumnChoice choice) throws IOException {
        String title = lines.expect("the title");
        String line = readHeader();
        SimulationCell cell = cell();
        String section = "";
        for (; !withoutComment(line).strip().equals("Atoms"); line = lines.expect("the section Atoms")) {
            List<String> fields = LineReader.fields(withoutComment(line));
            if (!fields.isEmpty() && fields.stream().allMatch(word -> word.matches("[A-Z][A-Za-z0-9]*"))) {
                section = String.join(" ", fields);
            } else if (fields.size() == 2 && section.equals("Atom Type Labels")) {
                labels.put(fields.get(0), fields.get(1));
            } else if (fields.size() == 2
                    && section.equals("Masses")
                    && comment(line).matches("\\S+")) {
                labels.putIfAbsent(fields.get(0), comment(line));
            }
        }
        return readAtoms(comment(line), title, cell, choice);
    }

    private static String withoutComment(String line) {
        int mark = line.indexOf('#');
        return mark < 0 ? line : line.substring(0, mark);
    }

    private static String comment(String line) {
        return line.substring(Math.min(line.length(), withoutComment(line).length() + 1))
                .strip();
    }

    /** Returns the line that starts the first section. */
    private String readHeader() throws IOException {
        while (true) {
            String line = lines.expect("the section Atoms");
            List<String> fields = LineReader.fields(withoutComment(line));
            int numbers = (int) fields.stream()
                    .takeWhile(field -> !Character.isLetter(field.charAt(0)))
                    .count();
            if (numbers == 0 && !fields.isEmpty()) {
                return line;
            }
            String key = String.join(" ", fields.subList(numbers, fields.size()));
            int wanted = key.matches("[xyz]lo [xyz]hi") ? 2 : key.matches("xy xz yz|[abc]vec|abc origin") ? 3 : numbers;
            header.put(key, lines.numbers(fields.subList(0, numbers), wanted, quote(key)));
        }
    }

    private SimulationCell cell() {
        boolean[] periodic = {true, true, true};
        if (header.containsKey("avec")) {
            double[] edges = Stream.of(
                            header.getOrDefault("avec", new double[0]),
                            header.getOrDefault("bvec", new double[] {0, 1, 0}),
                            header.getOrDefault("cvec", new double[] {0, 0, 1}))
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            return SimulationCell.of(
                    lines.location(), header.getOrDefault("abc origin", new double[3]), edges, periodic);
        }
        double[] lower = new double[3];
        double[] upper = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            String key = AtomRows.AXES.get(axis) + "lo " + AtomRows.AXES.get(axis) + "hi";
            if (axis < 2 && !header.containsKey(key)) {
                throw lines.error("the header ends without the line " + quote(key));
            }
            // A file of two dimensions may leave z to the default of LAMMPS.
            double[] bounds = header.getOrDefault(key, new double[] {-0.5, 0.5});
            lower[axis] = bounds[0];
            upper[axis] = bounds[1];
        }
        return SimulationCell.ofBounds(lines, lower, upper, header.getOrDefault("xy xz yz", new double[3]), periodic);
    }

    private int count(String key, int otherwise) {
        double[] numbers = header.get(key);
        return numbers == null ? otherwise : (int) numbers[0];
    }

    private SiteTable readAtoms(String comment, String title, SimulationCell cell, ColumnChoice choice)
            throws IOException {
        int count = count("atoms", -1);
        if (count < 0) {
            throw lines.error("the header does not give the number of atoms");
        }
        Optional<AtomStyle> named = AtomStyle.named(comment);
        List<AtomStyle> styles = named.isPresent() ? List.of(named.get()) : guessStyles(comment, count);
        AtomStyle style = styles.get(0);
        int type = style.columns().indexOf("type");
        int diameter = style.columns().indexOf("diameter");
        List<String> names = new ArrayList<>(style.columns());
        names.addAll(labels.isEmpty() ? List.of() : List.of("species"));
        names.addAll(diameter < 0 ? List.of() : List.of("radius"));
        AtomRows rows = new AtomRows(lines, names, choice);
        rows.findTimestep(STEP, title);
        rows.note("a data file does not say which axes repeat, so all do; --periodic=xy or =none chooses others");
        if (named.isEmpty()) {
            rows.note("the section Atoms names no style, and was read as " + style.name()
                    + (styles.size() > 1
                            ? "; if it is " + styles.get(1).name() + ", write \"Atoms # "
                                    + styles.get(1).name() + "\""
                            : ""));
        }
        for (int atom = 0; atom < count; ) {
            List<String> fields = LineReader.fields(withoutComment(lines.expect("atom", atom, count)));
            if (fields.isEmpty()) {
                continue;
            }
            if (!style.allows(fields.size())) {
                throw lines.error(
                        "atom " + (atom + 1) + " of " + count + " needs the fields " + String.join(" ", style.columns())
                                + " of the style " + style.name() + ", but has " + fields.size());
            }
            fields.subList(style.columns().size(), fields.size()).clear();
            if (!labels.isEmpty()) {
                fields.add(labels.getOrDefault(fields.get(type), fields.get(type)));
            }
            if (diameter >= 0) {
                fields.add(Decimals.of(lines.number(fields.get(diameter), "the diameter") / 2));
            }
            rows.add(lines.number(), fields);
            atom++;
        }
        if (lines.peek(1).stream().anyMatch(line -> line.matches("\\s*[0-9].*"))) {
            lines.next();
            throw lines.error("there are more atoms than the " + count + " that the header gives");
        }
        return rows.build(cell);
    }

    private List<AtomStyle> guessStyles(String comment, int count) throws IOException {
        List<List<String>> sample = lines.peek(ROWS_TO_JUDGE).stream()
                .map(line -> LineReader.fields(withoutComment(line)))
                .filter(fields -> !fields.isEmpty())
                .takeWhile(fields -> Character.isDigit(fields.get(0).charAt(0)))
                .limit(count)
                .toList();
        List<AtomStyle> styles = AtomStyle.fitting(sample, count("atom types", Integer.MAX_VALUE));
        if (styles.isEmpty() || comment.matches("smd|wavepacket|template|dielectric|tdpd|mesont|rheo.*")) {
            throw lines.error(
                    comment.isEmpty()
                            ? "the atoms fit none of the usual styles; name theirs, as in \"Atoms # full\""
                            : "the atom style " + quote(comment) + " is not read; write a dump of the atoms instead");
        }
        // Bonds need a style with molecules.
        return count("bonds", 0) > 0
                ? styles.stream()
                        .sorted(Comparator.comparing(style -> !style.columns().contains("mol")))
                        .toList()
                : styles;
    }
}
