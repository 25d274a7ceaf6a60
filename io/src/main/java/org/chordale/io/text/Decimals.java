package org.chordale.io.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.Locale;

/** Numbers as text, the same in every locale. */
public final class Decimals {
    private Decimals() {}

    /** The shortest decimal that reads back as the same double. */
    public static String of(double value) {
        return NumberOutput.toString(value, true);
    }

    /** Rounded to hundredths, without zeros at the end. */
    public static void appendHundredths(double value, StringBuilder text) {
        long rounded = Math.round(Math.abs(value) * 100);
        text.append(value < 0 && rounded > 0 ? "-" : "").append(rounded / 100);
        if (rounded % 100 != 0) {
            text.append('.').append(rounded / 10 % 10);
        }
        if (rounded % 10 != 0) {
            text.append(rounded % 10);
        }
    }

    public static String spaced(int[] numbers) {
        StringBuilder text = new StringBuilder(8 * numbers.length);
        for (int i = 0; i < numbers.length; i++) {
            (i == 0 ? text : text.append(' ')).append(numbers[i]);
        }
        return text.toString();
    }

    /** A value for a message, to so many significant digits. */
    public static String rounded(double value, int digits) {
        return of(Double.parseDouble(String.format(Locale.ROOT, "%." + (digits - 1) + "e", value)));
    }
}
