package org.chordale.io.layer;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** A row of a {@link Layer}. A writer asks only for what its format holds. */
public interface LayerRow {
    /** A row whose geometry is made when it is asked for. */
    static LayerRow of(List<Optional<?>> values, Supplier<List<List<double[]>>> parts) {
        return new PlainRow(values, parts, RowStyle.PLAIN);
    }

    static LayerRow of(List<Optional<?>> values, Supplier<List<List<double[]>>> parts, RowStyle style) {
        return new PlainRow(values, parts, style);
    }

    /** A value for each column, which is empty if it is missing. */
    List<Optional<?>> values();

    /**
     * Its geometry as it was computed, in arrays of x and y in turn. A part of a polygon is an outer ring, which runs
     * counter-clockwise, and its holes; none repeats its first point. A part of a line or a point is a single array,
     * which the z of its points may follow.
     */
    List<List<double[]>> parts();

    /** In the two-sided plane, the parts on the back. */
    default Optional<List<List<double[]>>> backParts() {
        return Optional.empty();
    }

    /** Whether it has no extent. If it has some and no parts, those were too small to survive rounding. */
    default boolean isEmpty() {
        return true;
    }

    default RowStyle style() {
        return RowStyle.PLAIN;
    }
}
