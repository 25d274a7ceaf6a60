package org.chordale.io.picture;

import java.text.Normalizer;
import java.util.Map;

/**
 * A line of text in a picture. Its width comes from a table and not from a font, so the layout is the same on every
 * machine, and a renderer fits its own font to it.
 *
 * @param x where it starts
 * @param y its baseline
 * @param hasHalo whether it has a white outline, to be read on any color
 */
public record Caption(String text, double x, double y, double size, boolean isBold, boolean hasHalo) {
    /** Each width, in ems, is about that of a sans-serif font such as Helvetica. */
    private static final Map<String, Double> WIDTHS = Map.of(
            "ijl'|",
            0.23,
            " ftI.,:;!/\\[]",
            0.28,
            "r()-\"",
            0.34,
            "cksvxyzJ",
            0.5,
            "wCDGHNOQRU",
            0.74,
            "mMW%@",
            0.87,
            "…",
            1.0);

    private static final double BOLD = 1.08;

    /** From here on, the scripts of East Asia and most symbols are a whole em wide. */
    private static final int FIRST_WIDE = 0x2e80;

    double width() {
        return size * widthOf(text, isBold);
    }

    /** The width at the size 1. */
    static double widthOf(String text, boolean isBold) {
        return (isBold ? BOLD : 1)
                * Normalizer.normalize(text, Normalizer.Form.NFC)
                        .codePoints()
                        .mapToDouble(Caption::widthOf)
                        .sum();
    }

    private static double widthOf(int character) {
        for (Map.Entry<String, Double> kind : WIDTHS.entrySet()) {
            if (kind.getKey().indexOf(character) >= 0) {
                return kind.getValue();
            }
        }
        return character >= FIRST_WIDE ? 1 : Character.isUpperCase(character) ? 0.66 : 0.56;
    }

    /** A user's text on one line. */
    static String oneLine(String text) {
        return text.replaceAll("[\\s\\p{Cc}]+", " ").strip();
    }

    /** The same, cut short with an ellipsis if it is wider than so many ems. */
    static String shortened(String text, double ems) {
        String line = oneLine(text);
        if (widthOf(line, false) <= ems) {
            return line;
        }
        int end = 0;
        for (double width = 1; width < ems; end = line.offsetByCodePoints(end, 1)) {
            width += widthOf(line.codePointAt(end));
        }
        return line.substring(0, end).stripTrailing() + "…";
    }
}
