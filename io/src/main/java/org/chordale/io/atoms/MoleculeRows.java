package org.chordale.io.atoms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.InputException;
import org.chordale.io.text.LineReader;
import org.jspecify.annotations.Nullable;

/** The table of one model of a molecule, which is the same for PDB, PQR and mmCIF. */
final class MoleculeRows {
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

    final AtomRows rows;
    private final Set<String> unknownElements = new TreeSet<>();
    private final Set<String> givenRadii = new HashSet<>();
    private int atoms;
    private int secondLocations;

    /** What names an atom, in the order of the columns. */
    record AtomLabel(String serial, String name, String residue, String chain, String residueNumber, String element) {}

    MoleculeRows(LineReader lines, boolean hasCharges, ColumnChoice choice) {
        List<String> names = new ArrayList<>(COLUMNS);
        if (hasCharges) {
            names.add("charge");
        }
        this.rows = new AtomRows(lines, names, choice);
        choice.radii().keySet().forEach(kind -> givenRadii.add(kind.toUpperCase(Locale.ROOT)));
    }

    boolean isEmpty() {
        return atoms == 0;
    }

    /** Counts an atom as left out if it is at another than its first location. */
    boolean skipsLocation(String location) {
        boolean isSecond = !location.isBlank() && !location.equals("A") && !location.equals("1");
        secondLocations += isSecond ? 1 : 0;
        return isSecond;
    }

    /** Adds an atom with the radius of its element. */
    void add(long line, AtomLabel atom, List<String> position) {
        if (!RADII.containsKey(atom.element()) && !givenRadii.contains(atom.element())) {
            unknownElements.add(InputException.quote(atom.element()));
        }
        add(line, atom, String.valueOf(RADII.getOrDefault(atom.element(), OTHER_RADIUS)), position);
    }

    /** {@code rest} has x, y and z, and the charge if the table has one. */
    void add(long line, AtomLabel atom, String radius, List<String> rest) {
        List<String> fields = new ArrayList<>(List.of(
                atom.serial(),
                atom.name(),
                atom.residue(),
                atom.chain(),
                atom.residueNumber(),
                atom.element(),
                radius));
        fields.addAll(rest);
        rows.add(line, fields, atom.name(), atom.residue());
        atoms++;
    }

    /** The unit cell of a structure that is no crystal has edges of 1 or 0, and is none. */
    static @Nullable SimulationCell unitCell(String location, double[] parameters) {
        return Arrays.stream(parameters, 0, 3).allMatch(length -> length == 1 || length == 0)
                ? null
                : SimulationCell.ofParameters(location, parameters);
    }

    SiteTable build(@Nullable SimulationCell unitCell, String spaceGroup) {
        if (secondLocations > 0) {
            rows.note("atoms left out as second locations of others: " + secondLocations);
        }
        if (!unknownElements.isEmpty()) {
            rows.note("elements without a listed radius, which get " + OTHER_RADIUS + ": "
                    + String.join(", ", unknownElements));
        }
        return rows.build(unitCell, spaceGroup.matches("(?i)\\s*(P\\s*1)?\\s*") ? "" : spaceGroup.strip());
    }
}
