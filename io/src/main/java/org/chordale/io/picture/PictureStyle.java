package org.chordale.io.picture;

import java.util.List;
import org.chordale.io.crs.Crs;
import org.jspecify.annotations.Nullable;

/**
 * What the user wants a picture to show besides its geometry.
 *
 * @param colorColumn the column that gives each row its color
 * @param labelColumn the column that gives each row its label
 * @param size the size of the whole picture
 * @param backdrop lines of x and y in turn, in the system of the computation
 * @param crs that system, if it is known
 */
public record PictureStyle(
        @Nullable String colorColumn,
        @Nullable String labelColumn,
        @Nullable String title,
        @Nullable Pixels size,
        List<double[]> backdrop,
        @Nullable Crs crs) {
    public static final PictureStyle PLAIN = new PictureStyle(null, null, null, null, List.of(), null);

    /** So many categories get a color of their own. */
    public static final int MOST_COLORS = ColorClasses.PALETTE.size();

    /** A width and a height. */
    public record Pixels(int width, int height) {}

    /** The same with columns for the colors and the labels, where it has none. */
    public PictureStyle orColumns(@Nullable String color, @Nullable String label) {
        return new PictureStyle(
                colorColumn != null ? colorColumn : color,
                labelColumn != null ? labelColumn : label,
                title,
                size,
                backdrop,
                crs);
    }
}
