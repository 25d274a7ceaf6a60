package org.chordale.io.layer;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.FieldType;
import org.chordale.io.text.Decimals;
import org.chordale.io.text.NumberParser;
import org.chordale.io.text.TextBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A column of a layer. The value of a computed one is an Integer, a Long, a Double, a String, an int[], a double[] or a
 * List of names. That of an attribute is the text that the input had.
 *
 * @param attribute the input's column, or null for a computed one
 */
public record LayerColumn(
        String name, FieldType declared, @Nullable Attribute attribute) {
    public static LayerColumn integer(String name) {
        return new LayerColumn(name, FieldType.INTEGER, null);
    }

    public static LayerColumn real(String name) {
        return new LayerColumn(name, FieldType.REAL, null);
    }

    /** A column of text, or of lists, which are text in a format that has none. */
    public static LayerColumn text(String name) {
        return new LayerColumn(name, FieldType.TEXT, null);
    }

    public static LayerColumn of(Attribute attribute) {
        return new LayerColumn(attribute.name(), attribute.declared(), attribute);
    }

    /** The columns for attributes. A name that is taken, in any letter case, gets a prefix, and a note. */
    public static List<LayerColumn> after(
            List<LayerColumn> taken, List<Attribute> attributes, String prefix, Consumer<String> notes) {
        return Attribute.withUniqueNames(
                        attributes, taken.stream().map(LayerColumn::name).toList(), prefix, notes)
                .stream()
                .map(LayerColumn::of)
                .toList();
    }

    FieldType type() {
        return attribute == null ? declared : attribute.type();
    }

    /** A value as a Number, a Boolean or a String, by the column's type. Only text can be blank, and else is null. */
    public static @Nullable Object typed(Optional<?> given, FieldType type) {
        if (given.isEmpty() || given.get() instanceof Number) {
            return given.orElse(null);
        }
        String text = asText(given.get());
        if (type != FieldType.TEXT && text.isBlank()) {
            return null;
        }
        return switch (type) {
            case INTEGER -> Long.valueOf(text.strip());
            case REAL -> Double.valueOf(NumberParser.parse(text));
            case BOOLEAN -> Boolean.valueOf(text.strip());
            default -> text;
        };
    }

    /** Formats a value as text, for a format that has no lists. */
    public static String asText(Object value) {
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
