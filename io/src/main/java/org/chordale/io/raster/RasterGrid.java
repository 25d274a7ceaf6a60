package org.chordale.io.raster;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.stream.IntStream;
import org.chordale.io.text.Decimals;
import org.locationtech.jts.geom.Envelope;

/**
 * Square cells in rows from north to south. Its numbers are decimals, so that with a step of 0.1 a center is the same
 * double as the 0.35 of a file.
 */
public record RasterGrid(BigDecimal west, BigDecimal north, BigDecimal step, int columns, int rows) {
    /** Their doubles fill half of what a TIFF file can hold. */
    public static final int MOST_CELLS = 1 << 28;

    /**
     * The grid that starts at a box's north-west corner, and covers the box.
     *
     * @throws IllegalArgumentException if it would have more than {@link #MOST_CELLS}
     */
    public static RasterGrid over(Envelope box, double step) {
        return covering(decimal(box.getMinX()), decimal(box.getMaxY()), box, decimal(step));
    }

    /** The same with its lines at multiples of the step, so that grids of different data fit each other. */
    public static RasterGrid alignedAround(Envelope bounds, double step) {
        BigDecimal size = decimal(step);
        return covering(
                decimal(bounds.getMinX()).divide(size, 0, RoundingMode.FLOOR).multiply(size),
                decimal(bounds.getMaxY()).divide(size, 0, RoundingMode.CEILING).multiply(size),
                bounds,
                size);
    }

    private static RasterGrid covering(BigDecimal west, BigDecimal north, Envelope box, BigDecimal step) {
        BigDecimal columns = count(decimal(box.getMaxX()).subtract(west), step);
        BigDecimal rows = count(north.subtract(decimal(box.getMinY())), step);
        if (columns.multiply(rows).compareTo(BigDecimal.valueOf(MOST_CELLS)) > 0) {
            throw new IllegalArgumentException("the grid would have " + Decimals.of(columns.doubleValue()) + " by "
                    + Decimals.of(rows.doubleValue()) + " cells, but the limit is " + MOST_CELLS);
        }
        return new RasterGrid(west, north, step, columns.intValueExact(), rows.intValueExact());
    }

    /** A step such as a twelfth has no exact decimal, and the sliver that it leaves gets no cell. */
    private static BigDecimal count(BigDecimal length, BigDecimal step) {
        return length.divide(step, 6, RoundingMode.HALF_UP)
                .setScale(0, RoundingMode.CEILING)
                .max(BigDecimal.ONE);
    }

    private static BigDecimal decimal(double value) {
        return new BigDecimal(Decimals.of(value));
    }

    double south() {
        return north.subtract(step.multiply(BigDecimal.valueOf(rows))).doubleValue();
    }

    public double[] columnCenters() {
        return centers(west, step, columns);
    }

    public double[] rowCenters() {
        return centers(north, step.negate(), rows);
    }

    private static double[] centers(BigDecimal start, BigDecimal step, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> start.add(step.multiply(BigDecimal.valueOf(10L * i + 5, 1)))
                        .doubleValue())
                .toArray();
    }

    @Override
    public String toString() {
        return columns + " by " + rows + " cells from the north-west corner "
                + west.stripTrailingZeros().toPlainString() + ","
                + north.stripTrailingZeros().toPlainString();
    }
}
