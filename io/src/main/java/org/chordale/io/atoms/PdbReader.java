package org.chordale.io.atoms;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.FrameReader;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.LineReader;
import org.chordale.io.text.NumberParser;
import org.jspecify.annotations.Nullable;

/** Reads a PDB file one model at a time, or a PQR file, whose atoms end with their own charge and radius. */
final class PdbReader implements FrameReader {
    private static final Pattern START =
            Pattern.compile("(?m)^(ATOM  |HETATM).{24}[-0-9 ]{4}\\.|\\AHEADER {4}|^CRYST1( *+[0-9]++\\.[0-9]{2,3}){6}");

    /** The fields of PQR are apart by blanks, except where a negative number fills its columns. */
    private static final String PQR_NUMBER = "(?:\\s++|(?=-))([-+]?[0-9]*+\\.[0-9]++)";

    private static final Pattern PQR_ATOM = Pattern.compile("(?:ATOM|HETATM)\\s*+(\\S++)\\s++(\\S{1,4})\\s*+(\\S++)"
            + "\\s++(?:([A-Za-z]|\\S(?=\\s++-?[0-9]++[A-Z]?\\s))\\s*+)?(-?[0-9]++[A-Za-z]?)" + PQR_NUMBER.repeat(5)
            + "(?:\\s++([A-Za-z]{1,2}))?\\s*+");
    private static final Pattern STEP = Pattern.compile("\\bstep=\\s*(-?[0-9]{1,18})\\b");

    private final LineReader lines;
    private final boolean isPqr;
    private final ColumnChoice choice;

    /** The last record CRYST1, which holds until the next. */
    private @Nullable SimulationCell unitCell;

    private String spaceGroup = "";

    PdbReader(LineReader lines, boolean isPqr, ColumnChoice choice) {
        this.lines = lines;
        this.isPqr = isPqr;
        this.choice = choice;
    }

    static boolean recognizes(String start) {
        return START.matcher(start).find();
    }

    /** Where PDB has an occupancy and a temperature factor of two decimals each, PQR mostly has more. */
    static boolean recognizesPqr(String start) {
        return start.lines()
                .filter(PdbReader::isAtom)
                .findFirst()
                .map(PQR_ATOM::matcher)
                .filter(atom -> atom.matches() && (!atom.group(10).matches(".*\\...") || !recognizes(atom.group())))
                .isPresent();
    }

    private static boolean isAtom(String line) {
        return line.startsWith("ATOM") || line.startsWith("HETATM");
    }

    @Override
    public @Nullable SiteTable next() throws IOException {
        MoleculeRows model = new MoleculeRows(lines, isPqr, choice);
        for (String line; (line = lines.next()) != null && (model.isEmpty() || !line.startsWith("END")); ) {
            if (line.startsWith("CRYST1")) {
                readUnitCell(line);
            } else if (line.startsWith("TITLE")) {
                model.rows.findTimestep(STEP, line);
            } else if (isAtom(line) && isPqr) {
                addPqrAtom(line, model);
            } else if (isAtom(line)) {
                addAtom(line, model);
            }
        }
        return model.isEmpty() ? null : model.build(unitCell, spaceGroup);
    }

    /** Some programs do not keep to the columns of this record. */
    private void readUnitCell(String line) {
        List<String> fixed = List.of(
                columns(line, 6, 15),
                columns(line, 15, 24),
                columns(line, 24, 33),
                columns(line, 33, 40),
                columns(line, 40, 47),
                columns(line, 47, 54));
        List<String> free =
                LineReader.fields(line.substring(6)).stream().limit(6).toList();
        boolean isFree = free.size() == 6 && free.stream().allMatch(field -> NumberParser.parse(field) >= 0);
        unitCell = MoleculeRows.unitCell(lines.location(), lines.numbers(isFree ? free : fixed, 6, "CRYST1"));
        spaceGroup = free.equals(fixed) || !isFree ? columns(line, 55, 66) : "";
    }

    private void addAtom(String line, MoleculeRows model) {
        if (line.length() < 54) {
            throw lines.error(
                    "an atom's coordinates end in column 54, but this line has " + line.length() + " characters");
        }
        if (!model.skipsLocation(columns(line, 16, 17))) {
            model.add(
                    lines.number(),
                    label(line, columns(line, 76, 78)),
                    List.of(columns(line, 30, 38), columns(line, 38, 46), columns(line, 46, 54)));
        }
    }

    /** The element is the given one, or else the start of the atom's name. A hydrogen's long name starts one early. */
    private static MoleculeRows.AtomLabel label(String line, String element) {
        String guess = line.charAt(12) == 'H' && line.charAt(15) != ' '
                ? "H"
                : columns(line, 12, 14).replaceAll("[0-9]", "");
        return new MoleculeRows.AtomLabel(
                columns(line, 6, 11),
                columns(line, 12, 16),
                columns(line, 17, 21),
                columns(line, 21, 22),
                columns(line, 22, 27),
                (element.matches("[A-Za-z]+") ? element : guess).toUpperCase(Locale.ROOT));
    }

    private void addPqrAtom(String line, MoleculeRows model) {
        Matcher atom = PQR_ATOM.matcher(line);
        List<String> last = LineReader.fields(columns(line, 54, line.length()));
        if (atom.matches()) {
            // Without fixed columns, only an ion's residue tells calcium from an alpha carbon.
            String letters = atom.group(2).replaceAll("[^A-Za-z]", "");
            String guess = letters.length() > 1
                            && !atom.group(3).replaceAll("[^A-Za-z]", "").equalsIgnoreCase(letters)
                    ? letters.substring(0, 1)
                    : letters;
            MoleculeRows.AtomLabel label = new MoleculeRows.AtomLabel(
                    atom.group(1),
                    atom.group(2),
                    atom.group(3),
                    Objects.requireNonNullElse(atom.group(4), ""),
                    atom.group(5),
                    Objects.requireNonNullElse(atom.group(11), guess).toUpperCase(Locale.ROOT));
            model.add(
                    lines.number(),
                    label,
                    atom.group(10),
                    List.of(atom.group(6), atom.group(7), atom.group(8), atom.group(9)));
        } else if (recognizes(line) && last.size() >= 2) {
            model.add(
                    lines.number(),
                    label(line, last.size() > 2 ? last.get(2) : ""),
                    last.get(1),
                    List.of(columns(line, 30, 38), columns(line, 38, 46), columns(line, 46, 54), last.get(0)));
        } else {
            model.rows.addInvalid(
                    lines.number(),
                    List.of(),
                    "an atom of PQR ends with x, y, z, a charge and a radius, but this one does not");
        }
    }

    /** The text between two columns, counted from 0, without its blanks. */
    static String columns(String line, int from, int to) {
        return line.substring(Math.min(from, line.length()), Math.min(to, line.length()))
                .strip();
    }
}
