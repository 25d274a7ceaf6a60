package org.chordale.io.sites;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.chordale.io.text.InputException;
import org.chordale.io.text.NumberParser;

/**
 * A column of the input other than a coordinate, with each site's text as it stood there.
 *
 * @param declared its type, where the file has types
 * @param nulls the sites that have no value, and whose text is empty
 */
public record Attribute(String name, List<String> values, FieldType declared, BitSet nulls) {
    /** Marks a missing value in the rows that a reader passes on. No text that is read holds this character. */
    public static final String NULL = "\0";

    /** JSON's numbers, except those with so many digits that they are likely ids, or would be rounded. */
    private static final Pattern PLAIN_NUMBER =
            Pattern.compile("-?(0|[1-9][0-9]{0,14}|[1-9][0-9]{15,16}(?=\\.))(\\.[0-9]+)?([eE][-+]?[0-9]{1,3})?");

    public Attribute(String name, List<String> values) {
        this(name, values, FieldType.UNKNOWN, new BitSet());
    }

    public Attribute renamed(String other) {
        return new Attribute(other, values, declared, nulls);
    }

    /** A site's text, unless it has no value. */
    public Optional<String> valueOf(int site) {
        return nulls.get(site) ? Optional.empty() : Optional.of(values.get(site));
    }

    /** Its values as numbers, with NaN for a blank or for text. */
    public double[] numbers() {
        return values instanceof NumberColumn column
                ? column.toNumbers()
                : values.stream().mapToDouble(NumberParser::parse).toArray();
    }

    Attribute select(int[] sites) {
        BitSet missing = new BitSet();
        IntStream.range(0, sites.length).filter(i -> nulls.get(sites[i])).forEach(missing::set);
        return new Attribute(name, Arrays.stream(sites).mapToObj(values::get).toList(), declared, missing);
    }

    /** The declared type if all values fit it. Without one, plain numbers are numeric. It scans all values. */
    public FieldType type() {
        return switch (declared) {
            case UNKNOWN ->
                !all(value -> PLAIN_NUMBER.matcher(value).matches() && Double.isFinite(NumberParser.parse(value)))
                        ? FieldType.TEXT
                        : all(Attribute::isInteger) ? FieldType.INTEGER : FieldType.REAL;
            case INTEGER, REAL ->
                declared == FieldType.INTEGER && all(Attribute::isInteger)
                        ? declared
                        : all(value -> Double.isFinite(NumberParser.parse(value))) ? FieldType.REAL : FieldType.TEXT;
            case BOOLEAN -> all(value -> value.equals("true") || value.equals("false")) ? declared : FieldType.TEXT;
            default -> declared;
        };
    }

    private boolean all(Predicate<String> test) {
        return values.stream().map(String::strip).allMatch(value -> value.isEmpty() || test.test(value));
    }

    static boolean isInteger(String text) {
        int start = text.startsWith("-") ? 1 : 0;
        return text.length() > start
                && text.length() <= 20
                && text.chars().skip(start).allMatch(c -> c >= '0' && c <= '9')
                && (text.length() < 19 || new BigInteger(text).bitLength() < Long.SIZE);
    }

    /** The same attributes, with a prefix before each name that is taken, in any letter case. */
    public static List<Attribute> withUniqueNames(
            List<Attribute> given, List<String> others, String prefix, Consumer<String> notes) {
        List<Attribute> listed = new ArrayList<>();
        Set<String> taken = new HashSet<>();
        others.forEach(name -> taken.add(name.toLowerCase(Locale.ROOT)));
        for (Attribute attribute : given) {
            String name = attribute.name();
            while (!taken.add(name.toLowerCase(Locale.ROOT))) {
                name = prefix + name;
            }
            if (!name.equals(attribute.name())) {
                notes.accept("the column " + InputException.quote(attribute.name()) + " is kept as "
                        + InputException.quote(name));
            }
            listed.add(attribute.renamed(name));
        }
        return listed;
    }
}
