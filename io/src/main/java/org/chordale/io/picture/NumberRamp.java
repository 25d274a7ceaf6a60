package org.chordale.io.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chordale.io.raster.RasterPicture;

/**
 * Colors for numbers, from light for the least to dark for the greatest. A few extreme values would leave all others
 * alike, so a skewed column gets a logarithmic scale, and values far beyond the rest get the color of the ramp's end.
 *
 * @param low the value at the light end
 */
record NumberRamp(double[] values, double low, double high, boolean isLogarithmic) implements ColorScale {
    /** The share of the values at each end that may lie beyond the ramp. */
    private static final double TAIL = 0.02;

    private static final int MOST_TICKS = 6;

    /** A value in the legend, and its place on the ramp from 0 to 1. */
    record Tick(double share, String text) {}

    /** There must be two or more different finite values. */
    static NumberRamp of(double[] values) {
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        int tail = (int) (TAIL * sorted.length);
        double lower = sorted[tail];
        double upper = sorted[sorted.length - 1 - tail];
        double greatest = sorted[sorted.length - 1];
        boolean isLogarithmic =
                sorted[0] > 0 && upper > 10 * lower && sorted[sorted.length / 2] - lower < (upper - lower) / 5;
        DoubleUnaryOperator scaled = value -> isLogarithmic ? Math.log(value) : value / 2;
        double spread = scaled.applyAsDouble(upper) - scaled.applyAsDouble(lower);
        boolean cutsLow = spread > 0 && scaled.applyAsDouble(lower) - scaled.applyAsDouble(sorted[0]) > spread / 2;
        boolean cutsHigh = spread > 0 && scaled.applyAsDouble(greatest) - scaled.applyAsDouble(upper) > spread / 2;
        return new NumberRamp(values, cutsLow ? lower : sorted[0], cutsHigh ? upper : greatest, isLogarithmic);
    }

    /** The darkest colors of the ramp are left out, so that lines and dots show on all. */
    static int colorAt(double share) {
        return RasterPicture.color(1 - 0.75 * share) & 0xffffff;
    }

    private double shareOf(double value) {
        return isLogarithmic
                ? (Math.log(value) - Math.log(low)) / (Math.log(high) - Math.log(low))
                : (value / 2 - low / 2) / (high / 2 - low / 2);
    }

    @Override
    public int colorOf(int row) {
        return Double.isFinite(values[row]) ? colorAt(Math.max(0, Math.min(1, shareOf(values[row])))) : MISSING;
    }

    @Override
    public List<Swatch> swatches() {
        return List.of();
    }

    /** Both ends, which say whether values lie beyond them, and round numbers between. */
    List<Tick> ticks() {
        int digits = Math.max(
                3, (int) Math.ceil(Math.log10(Math.max(Math.abs(low), Math.abs(high)) / (high / 2 - low / 2))) + 1);
        List<Tick> ticks = new ArrayList<>();
        ticks.add(new Tick(
                0,
                (Arrays.stream(values).anyMatch(value -> value < low) ? "≤ " : "")
                        + ColumnValues.readable(low, digits)));
        roundValues()
                .filter(value -> shareOf(value) > 0.08 && shareOf(value) < 0.92)
                .forEach(value -> ticks.add(new Tick(shareOf(value), ColumnValues.readable(value, digits))));
        ticks.add(new Tick(
                1,
                (Arrays.stream(values).anyMatch(value -> value > high) ? "≥ " : "")
                        + ColumnValues.readable(high, digits)));
        return ticks;
    }

    private DoubleStream roundValues() {
        if (isLogarithmic) {
            int first = (int) Math.floor(Math.log10(low));
            int decades = (int) Math.ceil(Math.log10(high)) - first;
            return IntStream.iterate(
                            first, power -> power <= first + decades, power -> power + 1 + decades / (MOST_TICKS + 1))
                    .mapToDouble(power -> Math.pow(10, power))
                    .flatMap(power -> decades <= 3 ? DoubleStream.of(power, 3 * power) : DoubleStream.of(power));
        }
        double step = ScaleBar.roundNumberBelow((high / 2 - low / 2) / 1.4);
        return IntStream.rangeClosed(0, 2 * MOST_TICKS).mapToDouble(i -> (Math.ceil(low / step) + i) * step);
    }
}
