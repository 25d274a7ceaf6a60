package org.chordale.io.sites;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.chordale.io.text.InputException;
import org.chordale.io.text.NumberParser;

/**
 * Applies a {@link RowCondition} to the rows of a table. Two numbers are compared as numbers, and anything else as text,
 * which puts ISO dates in their order. A blank field is neither below nor above any value.
 */
final class RowFilter {
    private static final int MOST_EXAMPLES = 8;

    /** Above this, different integers may round to the same double, so long ids are compared as text. */
    private static final double EXACT_INTEGERS = 0x1p53;

    private final RowCondition condition;
    private final int column;
    private final FieldParser parser;
    private final List<String> values;
    private final double[] numbers;
    private final boolean hasNumbers;
    private final Set<String> examples = new LinkedHashSet<>();
    private boolean hasMatched;

    RowFilter(RowCondition condition, TableHeader header, FieldParser parser) {
        this.condition = condition;
        this.column = header.resolve(condition.column(), "--where");
        this.parser = parser;
        this.values = condition.values();
        this.numbers = values.stream().mapToDouble(NumberParser::parse).toArray();
        this.hasNumbers = Arrays.stream(numbers).anyMatch(Double::isFinite);
    }

    /** A row that is too short to tell is kept, so that it gets its error. */
    boolean keeps(long line, List<String> fields) {
        if (column >= fields.size()) {
            return true;
        }
        String text = FieldParser.text(fields, column).strip();
        if (examples.size() <= MOST_EXAMPLES) {
            examples.add(text);
        }
        boolean holds = condition.isEquality()
                ? condition.holdsFor(equalsAny(line, fields, text) ? 0 : 1)
                : !text.isEmpty() && condition.holdsFor(compare(line, fields, text));
        hasMatched |= holds;
        return holds;
    }

    private boolean equalsAny(long line, List<String> fields, String text) {
        if (values.contains(text)) {
            return true;
        }
        double number = hasNumbers ? parser.numberOrNaN(line, fields, column) : Double.NaN;
        return Math.abs(number) < EXACT_INTEGERS && Arrays.stream(numbers).anyMatch(value -> value == number);
    }

    private int compare(long line, List<String> fields, String text) {
        return hasNumbers
                ? (int) Math.signum(parser.number(line, fields, column) - numbers[0])
                : text.compareTo(condition.value());
    }

    /** What the column holds, if no row has met this condition. */
    Optional<String> whyNone() {
        return hasMatched || examples.isEmpty()
                ? Optional.empty()
                : Optional.of(parser.label(column) + " holds "
                        + examples.stream()
                                .limit(MOST_EXAMPLES)
                                .map(InputException::quote)
                                .collect(Collectors.joining(", "))
                        + (examples.size() > MOST_EXAMPLES ? ", ..." : ""));
    }
}
