package org.chordale.io.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decimal numbers as people write them, to the nearest double, whatever the locale. */
public final class NumberParser {
    private static final Pattern WITH_COMMA = Pattern.compile("[-+]?[0-9.]*,[0-9.,]+([eE][-+]?[0-9]+)?");

    private static final Pattern FORTRAN = Pattern.compile("([-+]?[0-9]*\\.?[0-9]+\\.?)[dD]([-+]?[0-9]+)");

    private NumberParser() {}

    /** Rewrites a number such as 1.5D+02 with the usual letter. Any other text stays as it is. */
    public static String withoutFortranExponent(String text) {
        if (text.indexOf('D') < 0 && text.indexOf('d') < 0) {
            return text;
        }
        Matcher number = FORTRAN.matcher(text);
        return number.matches() ? number.group(1) + "E" + number.group(2) : text;
    }

    /** The number's value, which is infinite if it is too large, or NaN if the text is no decimal number. */
    public static double parse(String text) {
        String stripped = text.strip();
        for (int i = 0; i < stripped.length(); i++) {
            char c = stripped.charAt(i);
            // The parser would also take Java's hexadecimal forms and suffixes, as in 5d.
            if (c > '9' && c != 'e' && c != 'E') {
                return Double.NaN;
            }
        }
        try {
            return JavaDoubleParser.parseDouble(stripped);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    /**
     * Spells a number in ASCII, without blanks around it. That covers full-width forms, the digits of other scripts,
     * the dashes that stand for a minus, and the invisible marks that come along when a number is copied.
     */
    public static String inAscii(String text) {
        int first = 0;
        while (first < text.length() && text.charAt(first) < 0x80) {
            first++;
        }
        if (first == text.length()) {
            return text.strip();
        }
        StringBuilder ascii = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            if (Character.getType(text.charAt(i)) != Character.FORMAT) {
                ascii.append(inAscii(text.charAt(i)));
            }
        }
        return ascii.toString().strip();
    }

    private static char inAscii(char c) {
        if (c >= '！' && c <= '～') {
            return (char) (c - '！' + '!');
        }
        return switch (c) {
            case '−', '‐', '‑', '‒', '–', '﹣' -> '-';
            // The ideographic full stop, and the Arabic decimal separator.
            case '。', '\u066b' -> '.';
            default ->
                Character.isDigit(c)
                        ? Character.forDigit(Character.digit(c, 10), 10)
                        : Character.isSpaceChar(c) ? ' ' : c;
        };
    }

    /** Why {@link #parse} gives no finite value for this text. */
    public static String whyInvalid(String text) {
        if (text.isBlank()) {
            return "the value is missing";
        }
        String shown = InputException.quote(text);
        if (Double.isInfinite(parse(text))) {
            return shown + " is too large; the limit is about 1.8e308";
        }
        return WITH_COMMA.matcher(text.strip()).matches()
                ? shown + " has a comma; write numbers with a decimal point and no thousands separators"
                : shown + " is not a finite number";
    }
}
