package org.chordale.io.layer;

/**
 * How a picture draws a row. Rows are drawn in their order, but the unfilled ones with a heavier line go above the
 * rest.
 *
 * @param color any number from 0, which picks a color of the palette, or {@link #UNFILLED}
 * @param lineWeight the width of its line, as a multiple of the usual one
 * @param title what SVG shows for it under the pointer, or empty
 */
public record RowStyle(int color, double lineWeight, String title) {
    public static final int UNFILLED = -1;
    public static final RowStyle PLAIN = new RowStyle(6, 1, "");
}
