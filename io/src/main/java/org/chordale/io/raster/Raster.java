package org.chordale.io.raster;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.chordale.io.crs.Crs;
import org.jspecify.annotations.Nullable;

/**
 * The values at the centers of a grid's cells, row after row.
 *
 * @param values NaN where there is none
 * @param crs the grid's coordinate system, if it is known
 */
public record Raster(
        RasterGrid grid, double[] values, @Nullable Crs crs) {
    /** The statistics of the cells that have a value. */
    public DoubleSummaryStatistics range() {
        return Arrays.stream(values).filter(value -> !Double.isNaN(value)).summaryStatistics();
    }
}
