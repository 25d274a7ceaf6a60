package org.chordale.io.atoms;

import java.io.IOException;
import java.util.Optional;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.FrameReader;
import org.chordale.io.text.InputException;
import org.chordale.io.text.LineReader;
import org.jspecify.annotations.Nullable;

/** Tells the formats of atoms apart, by their content or else by their name. */
public final class AtomFormats {
    private AtomFormats() {}

    /**
     * The reader for a file of atoms, or nothing for any other text.
     *
     * @param name the file's name in lower case
     * @param start the first part of its text
     * @throws InputException for a format of atoms that is not read
     */
    public static Optional<FrameReader> open(LineReader lines, String name, String start, ColumnChoice choice)
            throws IOException {
        if (name.endsWith(".csv")
                && start.lines().limit(2).allMatch(line -> line.contains(",") || line.contains(";"))) {
            return Optional.empty();
        }
        if (start.stripLeading().startsWith("ITEM:")) {
            return Optional.of(new LammpsDumpReader(lines, choice));
        }
        if (GroReader.recognizes(start)) {
            return Optional.of(new GroReader(lines, choice));
        }
        if (XyzReader.recognizes(start)) {
            return Optional.of(new XyzReader(lines, choice));
        }
        if (VaspReader.recognizes(start)) {
            return Optional.of(new VaspReader(lines, choice));
        }
        if (CifReader.recognizes(start)) {
            return Optional.of(new CifReader(lines, choice));
        }
        boolean isPqr = name.endsWith(".pqr") || PdbReader.recognizesPqr(start);
        if (isPqr || name.matches(".*\\.(pdb|ent)") || PdbReader.recognizes(start)) {
            return Optional.of(new PdbReader(lines, isPqr, choice));
        }
        if (LammpsDataReader.recognizes(start)) {
            return Optional.of(FrameReader.of(LammpsDataReader.read(lines, choice)));
        }
        if (!name.matches(".*\\.[ct]sv")) {
            UnreadFormats.refuseText(lines.file, start);
        }
        return Optional.ofNullable(byName(lines, name, start, choice));
    }

    /** A file that is damaged near its start gets its errors from the reader that its name stands for. */
    private static @Nullable FrameReader byName(LineReader lines, String name, String start, ColumnChoice choice) {
        if (name.matches("(.*[/\\\\.])?(poscar|contcar|xdatcar|vasp)")) {
            return new VaspReader(lines, choice);
        }
        if (name.matches(".*\\.(mm)?cif")) {
            return new CifReader(lines, choice);
        }
        // The extension xyz is also used for plain lists of points, which do not start with a count of atoms.
        return name.endsWith(".gro")
                ? new GroReader(lines, choice)
                : name.endsWith("xyz") && startsWithOneField(start.strip()) ? new XyzReader(lines, choice) : null;
    }

    private static boolean startsWithOneField(String text) {
        return LineReader.fields(text.lines().findFirst().orElse("")).size() < 2 && !text.matches("(?s)[^\\n]*[,;].*");
    }
}
