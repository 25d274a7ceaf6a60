package org.chordale.io.atoms;

import org.chordale.io.text.NumberParser;

/** Finds from the spelling of some numbers what their last digit is worth. */
final class DecimalPrecision {
    /** A program that drops zeros at the end, as C's %g does, is taken to write at least this many digits. */
    private static final int FEWEST_DIGITS = 6;

    private int decimals = Integer.MIN_VALUE / 2;
    private int digits;
    private int magnitude = Integer.MIN_VALUE / 2;

    void add(String number) {
        int after = -1;
        int significant = 0;
        int end = 0;
        for (char c; end < number.length() && (c = number.charAt(end)) <= '9'; end++) {
            if (c == '.') {
                after = 0;
            } else if (c >= '0') {
                after += after >= 0 ? 1 : 0;
                significant += significant > 0 || c > '0' ? 1 : 0;
            }
        }
        double exponent = end < number.length() ? NumberParser.parse(number.substring(end + 1)) : 0;
        int places = Math.max(0, after) - (Math.abs(exponent) < 1000 ? (int) exponent : 0);
        decimals = Math.max(decimals, places);
        digits = Math.max(digits, significant);
        magnitude = significant > 0 ? Math.max(magnitude, significant - places) : magnitude;
    }

    /** The most significant digits that any number has. */
    int digits() {
        return digits;
    }

    /** The coarser of what a fixed number of decimals and a fixed number of digits would give; 0 without numbers. */
    double step() {
        return digits == 0 ? 0 : Math.pow(10, Math.max(-decimals, magnitude - Math.max(digits, FEWEST_DIGITS)));
    }
}
