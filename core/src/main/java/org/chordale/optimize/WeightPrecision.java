package org.chordale.optimize;

import java.util.Arrays;

/**
 * How finely weights in doubles can set the cells' measures. The bisector of two very close sites moves far with the
 * last digit of either weight, so there is an error that no step can remove.
 */
final class WeightPrecision {
    private final double[] weights;

    /** For each cell, how fast its measure grows with its weight. */
    private final double[] rates;

    /** For each cell, by how much its measure changes if its weight and its neighbors' change in their last digit. */
    private final double[] resolutions;

    WeightPrecision(double[] weights, CellMeasures.Measurement cells) {
        this.weights = weights;
        this.rates = new double[weights.length];
        this.resolutions = new double[weights.length];
        for (int site = 0; site < weights.length; site++) {
            for (int i = 0; i < cells.neighbors()[site].length; i++) {
                int other = cells.neighbors()[site][i];
                double rate = cells.rates()[site][i];
                double resolution = rate * (Math.ulp(weights[site]) + Math.ulp(weights[other]));
                rates[site] += rate;
                rates[other] += rate;
                resolutions[site] += resolution;
                resolutions[other] += resolution;
            }
        }
    }

    /** Whether an error in a cell's measure is no more than the rounding of the weights can cause. */
    boolean explains(int site, double error) {
        return Math.abs(error) <= resolutions[site];
    }

    /**
     * The weights minus a constant, which changes no cell. The constant is found by bisection, and brings the weights
     * of the most sensitive cells close to zero, where doubles are finest.
     */
    double[] recentered(double[] shares) {
        double low = Arrays.stream(weights).min().orElseThrow();
        double high = Arrays.stream(weights).max().orElseThrow();
        for (int halving = 0; halving < Double.SIZE; halving++) {
            double middle = low / 2 + high / 2;
            if (weights[coarsest(middle, shares)] > middle) {
                low = middle;
            } else {
                high = middle;
            }
        }
        double center = low;
        return Arrays.stream(weights).map(weight -> weight - center).toArray();
    }

    /** The cell whose share would be set least finely if a constant were taken off the weights. */
    private int coarsest(double center, double[] shares) {
        int coarsest = 0;
        double greatest = 0;
        for (int site = 0; site < weights.length; site++) {
            double resolution = rates[site] * Math.abs(weights[site] - center) / shares[site];
            if (resolution > greatest) {
                greatest = resolution;
                coarsest = site;
            }
        }
        return coarsest;
    }
}
