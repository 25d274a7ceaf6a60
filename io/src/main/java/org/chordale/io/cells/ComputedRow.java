package org.chordale.io.cells;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.chordale.io.text.Decimals;
import org.chordale.io.text.TextBuffer;

/**
 * The values that are computed for one row of a cell table. Each is an Integer, a Long, a Double, a String, an int[], a
 * double[] or a List of names, or is empty if it is missing.
 *
 * @param leading those for {@link CellColumns#names}
 * @param closing those for {@link CellTable#closingNames}
 */
public record ComputedRow(List<Optional<?>> leading, List<Optional<?>> closing) {
    /** Formats a value as text, for a format that has no lists. */
    public static String text(Object value) {
        if (value instanceof double[] numbers) {
            return new TextBuffer(24 * numbers.length + 40)
                    .addJoined(numbers, ' ')
                    .toString();
        }
        return value instanceof Double number
                ? Decimals.of(number)
                : value instanceof int[] rows
                        ? Decimals.spaced(rows)
                        : value instanceof List<?> names
                                ? names.stream().map(String::valueOf).collect(Collectors.joining("|"))
                                : value.toString();
    }
}
