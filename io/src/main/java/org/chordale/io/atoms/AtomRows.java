package org.chordale.io.atoms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.io.sites.AtomFrame;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.sites.SiteTableBuilder;
import org.chordale.io.sites.TableHeader;
import org.chordale.io.text.Decimals;
import org.chordale.io.text.LineReader;
import org.chordale.io.text.NumberParser;
import org.jspecify.annotations.Nullable;

/**
 * Collects one frame of atoms, in any format. Beyond what a {@link SiteTableBuilder} does, it turns fractions into
 * lengths, finds how coarsely the coordinates are rounded, and fits the file's box to the coordinates that were chosen.
 */
final class AtomRows {
    static final List<String> AXES = List.of("x", "y", "z");

    /** A cell's lengths with fewer digits than this are taken as exact, as 4.05 is. */
    private static final int FEWEST_ROUNDED_DIGITS = 5;

    private static final Pattern POSITION = Pattern.compile("[xyz](u|s|su)?");
    private static final Pattern WATER = Pattern.compile("HOH|DOD|WAT|H2O|SOL|SPCE?|TIP[345]?P?|T[345]P|SWM4|OPC3?");

    private final List<String> names;
    private final SiteTableBuilder rows;

    /** The columns of x, y and z, or -1. */
    private final int[] positions;

    private final DecimalPrecision lengths = new DecimalPrecision();
    private final DecimalPrecision fractions = new DecimalPrecision();
    private double lengthScale = 1;
    private double cellRounding;
    private OptionalLong timestep = OptionalLong.empty();
    private int waters;
    private String waterResidue = "";

    /** For a table whose position is in the columns named x, y and z. */
    AtomRows(LineReader lines, List<String> names, ColumnChoice choice) {
        this(lines, names, AXES.stream().mapToInt(names::indexOf).toArray(), choice);
    }

    AtomRows(LineReader lines, List<String> names, int[] positions, ColumnChoice choice) {
        List<String> own = Arrays.stream(positions)
                .takeWhile(column -> column >= 0)
                .mapToObj(names::get)
                .toList();
        this.names = names;
        this.positions = positions;
        this.rows = new SiteTableBuilder(
                lines.file,
                TableHeader.named(lines.number() > 0 ? lines.location() : lines.file, names),
                choice.coordinates().isEmpty() && own.size() > 1
                        ? choice.withCoordinates(own, choice.space())
                        : choice);
    }

    void note(String text) {
        rows.note(text);
    }

    /** Takes the frame's step from the first group of a pattern, if that is found in a text. */
    void findTimestep(Pattern pattern, String text) {
        Matcher step = pattern.matcher(text);
        if (step.find()) {
            timestep = OptionalLong.of(Long.parseLong(step.group(1)));
        }
    }

    /** Adds an atom whose coordinates are lengths, and returns whether it is a site. The fields may be changed. */
    boolean add(long line, List<String> fields) {
        for (int column : positions) {
            if (column >= 0 && column < fields.size()) {
                fields.set(column, NumberParser.withoutFortranExponent(fields.get(column)));
                lengths.add(fields.get(column));
            }
        }
        return rows.add(line, fields);
    }

    /** The same for an atom of a molecule, which may be the oxygen of a water. */
    void add(long line, List<String> fields, String atomName, String residue) {
        if (add(line, fields)
                && atomName.startsWith("O")
                && WATER.matcher(residue).matches()) {
            waters++;
            waterResidue = residue;
        }
    }

    /** Adds an atom whose position the reader has computed. That takes the place of its coordinates in the fields. */
    void add(long line, List<String> fields, double[] point) {
        for (int axis = 0; axis < 3; axis++) {
            if (positions[axis] >= 0) {
                fields.set(positions[axis], Decimals.of(point[axis]));
            }
        }
        rows.add(line, fields);
    }

    /** Adds a row that is no atom, which is an error unless invalid rows are skipped. */
    void addInvalid(long line, List<String> fields, String cause) {
        rows.addInvalid(line, fields, cause);
    }

    /** Parses a coordinate from which a position is to be computed. It is NaN if it is no finite number. */
    double coordinate(String text, boolean isFraction) {
        String number = NumberParser.withoutFortranExponent(text);
        (isFraction ? fractions : lengths).add(number);
        double value = NumberParser.parse(number);
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** Says that the coordinates which are lengths are multiplied by some factor. */
    void scaleLengths(double factor) {
        lengthScale = factor;
    }

    /** Allows for a cell whose rounded edges strain the positions that are given as fractions of them. */
    void roundCell(DecimalPrecision edges, double scale, int atoms) {
        cellRounding =
                edges.digits() < FEWEST_ROUNDED_DIGITS ? 0 : scale * edges.step() / Math.cbrt(Math.max(1, atoms));
    }

    SiteTable build(@Nullable SimulationCell cell) {
        return build(cell, null);
    }

    /** With a space group, the cell is a crystal's unit cell, which is used only on request. P 1 is the empty text. */
    SiteTable build(@Nullable SimulationCell cell, @Nullable String spaceGroup) {
        SiteTable table = rows.build();
        List<String> notes = new ArrayList<>();
        Box box = cell == null ? null : box(cell, table.sites(), notes::add);
        double rounding = Math.max(
                lengthScale * lengths.step(),
                cell == null ? 0 : Math.max(cellRounding, fractions.step() * cell.longestEdge()));
        AtomFrame frame = new AtomFrame(
                rounding,
                timestep,
                spaceGroup == null ? null : box,
                Objects.requireNonNullElse(spaceGroup, ""),
                waters,
                waterResidue);
        return table.withPositions(table.sites(), table.crs(), notes).withAtoms(spaceGroup == null ? box : null, frame);
    }

    /** Columns with other names than those of positions are taken as such if there are as many as the file has axes. */
    private @Nullable Box box(SimulationCell cell, Sites sites, Consumer<String> notes) {
        int[] columns = rows.coordinateColumns();
        int[] axes = Arrays.stream(columns)
                .mapToObj(names::get)
                .filter(name -> POSITION.matcher(name).matches())
                .mapToInt(name -> name.charAt(0) - 'x')
                .distinct()
                .toArray();
        boolean isWhole = columns.length == 3 || (columns.length == 2 && positions[2] < 0);
        if (sites.space() != Space.PLANE || (axes.length < columns.length && !isWhole)) {
            notes.accept("warning: the file's box is not used, since it is not in the chosen coordinates");
            return null;
        }
        return cell.toBox(
                axes.length == columns.length
                        ? axes
                        : IntStream.range(0, columns.length).toArray(),
                sites,
                notes);
    }
}
