package org.chordale.io.picture;

import static org.chordale.io.text.InputException.quote;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.chordale.io.cells.CellTable;
import org.chordale.io.layer.Layer;
import org.chordale.io.layer.LayerColumn;
import org.chordale.io.layer.LayerSchema;
import org.chordale.io.layer.RowStyle;
import org.chordale.io.sites.FieldType;
import org.chordale.io.text.Decimals;
import org.chordale.io.text.InputException;
import org.chordale.io.text.NumberParser;

/**
 * One column of some layers, for their picture. Rows are numbered through all the layers.
 *
 * @param texts for each row its value, which is empty if it has none or is not drawn in color
 * @param hasMissing whether a row that is drawn in color has no value
 * @param unit that of the values, or empty
 */
record ColumnValues(LayerColumn column, List<String> texts, boolean isNumeric, boolean hasMissing, String unit) {
    /** A computed number has more digits than a label should, and its last ones are rounding. */
    private static final int LABEL_DIGITS = 3;

    /** The computed columns that are lengths and areas, with their dimensions. */
    private static final Map<String, Integer> DIMENSIONS =
            Map.of("measure", 2, "area", 2, "length", 1, "min_radius", 1, "max_radius", 1);

    /** What R, pandas, spreadsheets and databases write for a missing number. */
    private static final Set<String> GAPS = Set.of("na", "n/a", "#n/a", "nan", "null", "none");

    /** The column goes by its name, in any letter case. {@code option} names it in an error. */
    static ColumnValues of(List<? extends Layer> layers, String wanted, String option) throws IOException {
        LayerSchema schema = layers.get(0).schema();
        List<String> names = schema.names();
        int column = names.contains(wanted)
                ? names.indexOf(wanted)
                : IntStream.range(0, names.size())
                        .filter(i -> names.get(i).equalsIgnoreCase(wanted.strip()))
                        .findFirst()
                        .orElseThrow(() -> new InputException("no column " + quote(wanted) + " for " + option
                                + "; the table has "
                                + names.stream().map(InputException::quote).toList()));
        List<Optional<String>> texts = new ArrayList<>();
        for (Layer layer : layers) {
            boolean hasEmptyRows = layer instanceof CellTable;
            layer.forRows(
                    rows -> rows.stream()
                            .map(row -> (hasEmptyRows && row.isEmpty())
                                            || row.style().color() == RowStyle.UNFILLED
                                    ? Optional.<String>empty()
                                    : Optional.of(row.values()
                                            .get(column)
                                            .map(LayerColumn::asText)
                                            .orElse("")
                                            .strip()))
                            .toList(),
                    (some, done) -> texts.addAll(some));
        }
        FieldType type = schema.types().get(column);
        ColumnValues values = new ColumnValues(
                schema.columns().get(column),
                texts.stream().map(text -> text.orElse("")).toList(),
                type == FieldType.INTEGER || type == FieldType.REAL,
                texts.contains(Optional.of("")),
                "");
        return values.isNumbersWithGaps()
                ? new ColumnValues(
                        values.column,
                        values.texts.stream()
                                .map(text -> isGap(text) ? "" : text)
                                .toList(),
                        true,
                        true,
                        "")
                : values;
    }

    /** A table keeps such a column as text, but its reader sees numbers. */
    private boolean isNumbersWithGaps() {
        return !isNumeric
                && texts.stream().anyMatch(ColumnValues::isGap)
                && texts.stream()
                        .allMatch(text -> text.isEmpty() || isGap(text) || Double.isFinite(NumberParser.parse(text)));
    }

    private static boolean isGap(String text) {
        return GAPS.contains(text.toLowerCase(Locale.ROOT));
    }

    /** NaN for a row without a value. */
    double[] numbers() {
        return texts.stream()
                .mapToDouble(text -> text.isEmpty() ? Double.NaN : NumberParser.parse(text))
                .toArray();
    }

    /** A computed length or area in metres or kilometres, if the length of the map's unit is not NaN. */
    ColumnValues inUnits(double metresPerUnit) {
        int dimension = column.attribute() == null && !Double.isNaN(metresPerUnit)
                ? DIMENSIONS.getOrDefault(column.name(), 0)
                : 0;
        if (dimension == 0) {
            return this;
        }
        double[] given = numbers();
        double[] sorted = Arrays.stream(given).filter(Double::isFinite).sorted().toArray();
        boolean isLarge = sorted.length > 0 && sorted[sorted.length / 2] >= Math.pow(1000 / metresPerUnit, dimension);
        double factor = Math.pow(metresPerUnit / (isLarge ? 1000 : 1), dimension);
        return new ColumnValues(
                column,
                Arrays.stream(given)
                        .mapToObj(value -> Double.isNaN(value) ? "" : Decimals.of(factor * value))
                        .toList(),
                true,
                hasMissing,
                (isLarge ? "km" : "m") + (dimension == 2 ? "²" : ""));
    }

    String heading() {
        return unit.isEmpty() ? column.name() : column.name().replace("measure", "area") + " in " + unit;
    }

    /** An attribute is shown as the input has it. */
    String labelOf(int row) {
        String text = texts.get(row);
        boolean isRounded = column.attribute() == null && column.declared() == FieldType.REAL && !text.isEmpty();
        return isRounded ? (readable(NumberParser.parse(text), LABEL_DIGITS) + " " + unit).strip() : text;
    }

    /**
     * A number to so many digits, in plain notation unless that would be long. From five digits on they are grouped.
     */
    static String readable(double number, int digits) {
        if (!Double.isFinite(number)) {
            return String.valueOf(number);
        }
        BigDecimal rounded =
                new BigDecimal(number).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        if (exponent < -4 || exponent >= 10) {
            return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
        }
        return exponent < 4
                ? rounded.toPlainString()
                : String.format(Locale.ROOT, "%,." + Math.max(0, rounded.scale()) + "f", rounded);
    }
}
