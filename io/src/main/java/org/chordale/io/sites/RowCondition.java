package org.chordale.io.sites;

import static org.chordale.io.text.InputException.quote;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chordale.io.text.InputException;

/** One {@code --where}: a column, one of the operators =, !=, &lt;, &lt;=, &gt; and &gt;=, and a value. */
public record RowCondition(String column, String operator, String value) {
    private static final Pattern FORM = Pattern.compile("(?s)([^=<>]*?[^=<>!\\s])\\s*(!=|<=|>=|==?|<|>)(?![=<>])(.*)");

    public static RowCondition parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new InputException(
                    "--where " + quote(text)
                            + " is no condition; write COLUMN=VALUE, or use !=, <, <=, > or >=, with quotes around it for the shell");
        }
        RowCondition condition = new RowCondition(
                parts.group(1).strip(),
                parts.group(2).replace("==", "="),
                parts.group(3).strip());
        if (!condition.isEquality() && (condition.value.isEmpty() || condition.value.contains(","))) {
            throw new InputException("--where " + quote(text) + ": " + condition.operator
                    + " takes one value, and a number has a decimal point");
        }
        return condition;
    }

    boolean isEquality() {
        return operator.equals("=") || operator.equals("!=");
    }

    /** The values to compare with. A text with commas is a list, but may also be one value. */
    List<String> values() {
        return Stream.concat(Stream.of(value), Arrays.stream(value.split(",", -1)))
                .map(String::strip)
                .distinct()
                .toList();
    }

    /** Whether a field meets the condition, given the sign of its comparison with the value. */
    boolean holdsFor(int sign) {
        return switch (operator) {
            case "=" -> sign == 0;
            case "!=" -> sign != 0;
            case "<" -> sign < 0;
            case "<=" -> sign <= 0;
            case ">" -> sign > 0;
            default -> sign >= 0;
        };
    }
}
