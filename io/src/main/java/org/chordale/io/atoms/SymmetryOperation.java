package org.chordale.io.atoms;

import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An affine map of fractional coordinates, which CIF writes as in "-y, x-y, z+1/2". */
final class SymmetryOperation {
    static final SymmetryOperation IDENTITY = parse("x,y,z").orElseThrow();

    /** A translation is a multiple of a twenty-fourth, which some files round, as in 0.3333. */
    private static final int DENOMINATOR = 24;

    /** For each coordinate, the factors of x, y and z, and the translation. */
    private final double[][] rows;

    private SymmetryOperation(double[][] rows) {
        this.rows = rows;
    }

    static Optional<SymmetryOperation> parse(String text) {
        Pattern terms = Pattern.compile("([-+]|^)(?:([0-9]*\\.?[0-9]+)(?:/([1-9][0-9]*))?\\*?)?([xyz])?");
        String[] parts = text.toLowerCase(Locale.ROOT).replaceAll("\\s", "").split(",", -1);
        if (parts.length != 3) {
            return Optional.empty();
        }
        double[][] rows = new double[3][4];
        for (int i = 0; i < 3; i++) {
            Matcher term = terms.matcher(parts[i]).useAnchoringBounds(false);
            for (int at = 0; at < parts[i].length(); at = term.end()) {
                if (!term.region(at, parts[i].length()).lookingAt()
                        || (term.group(2) == null && term.group(4) == null)) {
                    return Optional.empty();
                }
                double size = Double.parseDouble(Objects.requireNonNullElse(term.group(2), "1"))
                        / Double.parseDouble(Objects.requireNonNullElse(term.group(3), "1"));
                rows[i][term.group(4) == null ? 3 : term.group(4).charAt(0) - 'x'] +=
                        term.group(1).equals("-") ? -size : size;
            }
            double nearest = Math.rint(rows[i][3] * DENOMINATOR) / DENOMINATOR;
            rows[i][3] = Math.abs(nearest - rows[i][3]) < 1e-3 ? nearest : rows[i][3];
            if (rows[i][0] == 0 && rows[i][1] == 0 && rows[i][2] == 0) {
                return Optional.empty();
            }
        }
        return Optional.of(new SymmetryOperation(rows));
    }

    double[] apply(double[] point) {
        double[] image = new double[3];
        Arrays.setAll(image, i -> rows[i][0] * point[0] + rows[i][1] * point[1] + rows[i][2] * point[2] + rows[i][3]);
        return image;
    }
}
