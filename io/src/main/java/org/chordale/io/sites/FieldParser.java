package org.chordale.io.sites;

import static org.chordale.io.text.InputException.quote;

import java.util.List;
import org.chordale.Metric;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.io.text.DecimalStyle;
import org.chordale.io.text.DegreeParser;
import org.chordale.io.text.InputException;
import org.chordale.io.text.NumberParser;

/** Parses a row's fields as coordinates, weights and sides, with errors that name the row and the column. */
final class FieldParser {
    private final String file;
    private final String unit;
    private final TableHeader header;
    private final Space space;
    private final ColumnChoice choice;
    private final DecimalStyle style;

    /** {@code unit} is the word by which messages refer to a row, such as "line" or "record". */
    FieldParser(String file, String unit, TableHeader header, Space space, ColumnChoice choice, DecimalStyle style) {
        this.file = file;
        this.unit = unit;
        this.header = header;
        this.space = space;
        this.choice = choice;
        this.style = style;
    }

    void requireFieldCount(long line, List<String> fields) {
        if (fields.size() < header.size()
                || (fields.size() > header.size()
                        && !fields.subList(header.size(), fields.size()).stream()
                                .allMatch(String::isBlank))) {
            throw new InvalidRowException(location(line) + ": " + fields.size() + " fields, but the header has "
                    + header.size()
                    + (fields.size() > header.size() ? "; put quotes around text that holds the separator" : ""));
        }
    }

    static String text(List<String> fields, int column) {
        return fields.get(column).equals(Attribute.NULL) ? "" : fields.get(column);
    }

    /** Parses and checks a weight or a radius. {@code row} is the site's number, for messages. */
    double weightOrRadius(long line, List<String> fields, int parameter, boolean radii, int row) {
        double value = number(line, fields, parameter);
        double most = radii ? Sites.MAX_SPHERICAL_RADIUS : Sites.MAX_SPHERICAL_RADIUS * Sites.MAX_SPHERICAL_RADIUS;
        if (choice.metric() == Metric.MULTIPLICATIVE && value <= 0) {
            throw invalidRow(
                    line,
                    parameter,
                    "the weight " + quote(fields.get(parameter)) + " of site " + row
                            + " is not above zero, as a multiplicative one must be");
        }
        if (radii && value < 0) {
            throw invalidRow(
                    line,
                    parameter,
                    "the radius " + quote(fields.get(parameter)) + " is negative; for negative weights use --weight");
        }
        if (space == Space.SPHERE && !choice.isCurved() && Math.abs(value) > most) {
            throw invalidRow(
                    line,
                    parameter,
                    quote(fields.get(parameter)) + " is beyond the limit on the sphere, "
                            + (radii ? "1e7 metres" : "1e14 square metres"));
        }
        return value;
    }

    /** The value of a field, or NaN if it is no number. */
    double numberOrNaN(long line, List<String> fields, int column) {
        if (TypedFields.isNumber(fields, column)) {
            return TypedFields.numberAt(fields, column);
        }
        try {
            return style.read(fields.get(column));
        } catch (InputException e) {
            throw new InputException(location(line, column) + e.getMessage(), e);
        }
    }

    double number(long line, List<String> fields, int column) {
        double value = numberOrNaN(line, fields, column);
        if (!Double.isFinite(value)) {
            String text = text(fields, column);
            throw invalidRow(
                    line,
                    column,
                    NumberParser.whyInvalid(text)
                            + (space == Space.PLANE && !Double.isNaN(DegreeParser.parse(text))
                                    ? "; for degrees give --space sphere"
                                    : ""));
        }
        return value;
    }

    /** A number that is not negative. A missing one is zero. */
    double amount(long line, List<String> fields, int column) {
        double value = isMissing(fields, column) ? 0 : number(line, fields, column);
        if (value < 0) {
            throw invalidRow(line, column, quote(fields.get(column)) + " is negative, and no cell has such an area");
        }
        return value;
    }

    double degrees(long line, List<String> fields, int column, boolean latitude) {
        String text = fields.get(column);
        double value = numberOrNaN(line, fields, column);
        if (Double.isNaN(value)) {
            if ((latitude ? "EW" : "NS").indexOf(DegreeParser.hemisphere(text)) >= 0) {
                throw invalidRow(
                        line,
                        column,
                        quote(text) + " is no " + (latitude ? "latitude" : "longitude")
                                + "; give the longitude and then the latitude with --coords");
            }
            value = DegreeParser.parse(text);
            value = Double.isNaN(value) ? number(line, fields, column) : value;
        }
        if (Math.abs(value) > (latitude ? 90 : 360)) {
            throw invalidRow(
                    line,
                    column,
                    quote(text)
                            + (latitude
                                    ? " is no latitude, which runs from -90 to 90"
                                    : " is no longitude, which runs from -360 to 360")
                            + "; check that the columns are not swapped, or give --space plane if they are not degrees");
        }
        return value;
    }

    boolean isBack(long line, List<String> fields, int side) {
        String text = fields.get(side);
        if (!text.strip().matches("(?i)front|back")) {
            throw invalidRow(line, side, quote(text) + " is no side; write front or back");
        }
        return text.strip().equalsIgnoreCase("back");
    }

    /** A row that {@code --skip-invalid} may pass over. */
    static final class InvalidRowException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        InvalidRowException(String message) {
            super(message, null, false, false);
        }
    }

    String location(long line) {
        return file + ", " + unit + " " + line;
    }

    private String location(long line, int column) {
        return location(line) + ", column " + (column + 1) + " " + label(column) + ": ";
    }

    InvalidRowException invalidRow(long line, int column, String cause) {
        return new InvalidRowException(location(line, column) + cause);
    }

    String label(int column) {
        return quote(header.name(column));
    }

    /** R, Python, spreadsheets and databases each have their own word for a missing number. */
    static boolean isMissing(List<String> fields, int column) {
        String word = text(fields, column).strip();
        return word.isEmpty()
                || (!Character.isDigit(word.charAt(word.length() - 1)) && word.matches("(?i)na|#?n/a|nan|null|none"));
    }
}
