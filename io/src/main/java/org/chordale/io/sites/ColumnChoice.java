package org.chordale.io.sites;

import java.util.List;
import org.chordale.Metric;
import org.chordale.Space;
import org.jspecify.annotations.Nullable;

/**
 * The columns that the user asked for, each by name or by number from 1.
 *
 * @param coordinates empty to go by the usual names
 * @param metric a weighted one takes a column named weight or radius where neither is asked for
 * @param keepsAttributes whether the other columns are needed
 * @param space null for the sphere if the coordinates are named as longitude and latitude, and else flat space
 */
public record ColumnChoice(
        List<String> coordinates,
        @Nullable String weight,
        @Nullable String radius,
        Metric metric,
        boolean keepsAttributes,
        @Nullable Space space,
        ReadOptions options) {

    /** For bare points. */
    public static ColumnChoice ofPoints(List<String> coordinates, @Nullable Space space, ReadOptions options) {
        return new ColumnChoice(coordinates, null, null, Metric.EUCLIDEAN, false, space, options);
    }

    /** For a second file of bare points, which has layers and columns of its own. */
    public ColumnChoice forPoints(List<String> columns, @Nullable Space where) {
        return ofPoints(columns, where, new ReadOptions(options.decimalMark(), options.skipsInvalid(), null, null));
    }

    public ColumnChoice withCoordinates(List<String> columns, @Nullable Space where) {
        return new ColumnChoice(columns, weight, radius, metric, keepsAttributes, where, options);
    }

    public boolean isCurved() {
        return metric.isCurved();
    }

    boolean isWeighted() {
        return metric != Metric.EUCLIDEAN;
    }
}
