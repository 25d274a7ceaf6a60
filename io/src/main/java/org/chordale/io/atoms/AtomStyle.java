package org.chordale.io.atoms;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chordale.io.text.LineReader;
import org.chordale.io.text.NumberParser;

/** The columns that an atom has in a LAMMPS data file, before its three optional image flags. */
record AtomStyle(String name, List<String> columns) {
    private static final Map<String, String> STYLES = Map.ofEntries(
            Map.entry("atomic", "id type x y z"),
            Map.entry("oxdna", "id type x y z"),
            Map.entry("charge", "id type q x y z"),
            Map.entry("full", "id mol type q x y z"),
            Map.entry("molecular", "id mol type x y z"),
            Map.entry("bond", "id mol type x y z"),
            Map.entry("angle", "id mol type x y z"),
            Map.entry("amoeba", "id mol type q x y z"),
            Map.entry("sphere", "id type diameter density x y z"),
            Map.entry("bpm/sphere", "id mol type diameter density x y z"),
            Map.entry("ellipsoid", "id type ellipsoidflag density x y z"),
            Map.entry("body", "id type bodyflag mass x y z"),
            Map.entry("line", "id mol type lineflag density x y z"),
            Map.entry("tri", "id mol type triangleflag density x y z"),
            Map.entry("dipole", "id type q x y z mux muy muz"),
            Map.entry("spin", "id type x y z spx spy spz sp"),
            Map.entry("dpd", "id type theta x y z"),
            Map.entry("mdpd", "id type rho x y z"),
            Map.entry("edpd", "id type edpd_temp edpd_cv x y z"),
            Map.entry("sph", "id type rho esph cv x y z"),
            Map.entry("peri", "id type volume density x y z"),
            Map.entry("electron", "id type q espin eradius x y z"));

    /** In order of likelihood, for a file that does not name its style. */
    private static final List<String> USUAL = List.of("atomic", "charge", "molecular", "full", "sphere", "dipole");

    /** The style that a comment names. A hybrid starts as atomic does, and its further columns are not read. */
    static Optional<AtomStyle> named(String comment) {
        String name = comment.strip().split("\\s", -1)[0].replaceFirst("/kk$", "");
        return Optional.ofNullable(STYLES.get(name.equals("hybrid") ? "atomic" : name))
                .map(columns -> new AtomStyle(name, LineReader.fields(columns)));
    }

    /** The usual styles that some rows may have, given the file's number of types. */
    static List<AtomStyle> fitting(List<List<String>> rows, int types) {
        return USUAL.stream()
                .flatMap(name -> named(name).stream())
                .filter(style -> rows.stream().allMatch(row -> style.fits(row, types)))
                .toList();
    }

    boolean allows(int fieldCount) {
        return fieldCount == columns.size()
                || fieldCount == columns.size() + 3
                || (name.equals("hybrid") && fieldCount > columns.size());
    }

    private boolean fits(List<String> row, int types) {
        if (!allows(row.size())) {
            return false;
        }
        String type = row.get(columns.indexOf("type"));
        boolean isType = type.matches("[0-9]{1,9}")
                ? Integer.parseInt(type) >= 1 && Integer.parseInt(type) <= types
                : Character.isLetter(type.charAt(0));
        return isType
                && (!columns.contains("mol") || row.get(columns.indexOf("mol")).matches("[0-9]+"))
                && (!columns.contains("density") || NumberParser.parse(row.get(columns.indexOf("density"))) > 0)
                && row.subList(columns.size(), row.size()).stream().allMatch(flag -> flag.matches("-?[0-9]+"));
    }
}
