package org.chordale.io.picture;

import java.util.List;

/** Gives each row a color by its value in a column, and says what the legend shows. */
sealed interface ColorScale permits NumberRamp, ColorClasses {
    /** For a row without a value. */
    int MISSING = 0xf2f2f2;

    /** A color of the legend and what it stands for. */
    record Swatch(int color, String text) {}

    static ColorScale of(ColumnValues column) {
        if (!column.isNumeric()) {
            return ColorClasses.ofCategories(column.texts());
        }
        double[] values = column.numbers();
        return ColorClasses.ofFewNumbers(values).map(ColorScale.class::cast).orElseGet(() -> NumberRamp.of(values));
    }

    int colorOf(int row);

    /** The colors that are listed one by one. */
    List<Swatch> swatches();
}
