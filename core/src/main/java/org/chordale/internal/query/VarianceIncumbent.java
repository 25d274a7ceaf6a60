package org.chordale.internal.query;

import java.util.Arrays;
import org.chordale.internal.number.BigFloats;
import org.chordale.internal.number.DoubleDouble;
import org.chordale.internal.number.Expansion;
import org.chordale.internal.number.Filter;
import org.chordale.internal.sites.StoredSites;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the set of least variance among those that it is offered, and of equal ones the first in dictionary order. It
 * is made for sets that differ by little more than rounding, so its filter has twice the precision of doubles. One
 * thread's scratch space.
 */
final class VarianceIncumbent {
    private static final int NOT_MADE = -1;

    private final StoredSites sites;

    /** Every cost is a multiple of this. */
    private final double step;

    private final DoubleDouble cost = new DoubleDouble();
    private final DoubleDouble term = new DoubleDouble();
    private final DoubleDouble count = new DoubleDouble();
    private final BigFloats numbers = new BigFloats();

    private int[] best = {};
    private final DoubleDouble bestCost = new DoubleDouble();
    private double bestError;
    private int bestExactCost = NOT_MADE;

    /** Takes the {@link StoredSites#quantum} of the sites too. */
    VarianceIncumbent(StoredSites sites, double quantum) {
        this.sites = sites;
        this.step = quantum * quantum;
    }

    /** Takes k rows in any order, and leaves their array as it is. */
    void offer(int[] rows) {
        double error = estimate(rows);
        double gap = (cost.high() - bestCost.high()) + (cost.low() - bestCost.low());
        int order = best.length == 0 ? -1 : Filter.sign(gap, error + bestError, step);
        order = order == Filter.UNSURE ? compareExactly(rows) : order;
        if (order > 0 || (order == 0 && least(rows) > best[0])) {
            return;
        }
        int[] sorted = rows.clone();
        Arrays.sort(sorted);
        if (order < 0 || Arrays.compare(sorted, best) < 0) {
            best = sorted;
            bestCost.set(cost);
            bestError = error;
            bestExactCost = order < 0 ? NOT_MADE : bestExactCost;
        }
    }

    /** The best set, or null if none was offered. */
    @Nullable
    BestSubset best() {
        return best.length == 0
                ? null
                : new BestSubset(best, ExactSums.of(sites, best).scaledVariance());
    }

    private static int least(int[] rows) {
        int least = Integer.MAX_VALUE;
        for (int row : rows) {
            least = Math.min(least, row);
        }
        return least;
    }

    /**
     * Sets {@link #cost} to k Q - |S|², where Q and S add up the squares of the offsets to the first site and those
     * offsets. Returns a bound on its error.
     *
     * <p>The high parts are added exactly. With m terms, the low parts add up to at most (m + 3) u of the permanent,
     * and take under 2m + 4 roundings. So Q errs by under 2 (m + 3)² u² Q. An error in S counts twice in its square,
     * and the square of its permanent is at most k Q. That makes 6 (m + 3)² u² k Q in all.
     */
    private double estimate(int[] rows) {
        int dimension = sites.dimension();
        double[] coordinates = sites.coordinates();
        double squares = 0;
        double squaresLow = 0;
        cost.setSum(0, 0);
        for (int axis = 0; axis < dimension; axis++) {
            double origin = coordinates[dimension * rows[0] + axis];
            double sum = 0;
            double sumLow = 0;
            for (int row : rows) {
                double value = coordinates[dimension * row + axis];
                double gap = value - origin;
                double gapLow = Expansion.roundoff(value, -origin, gap);
                double square = gap * gap;
                double nextSum = sum + gap;
                double nextSquares = squares + square;
                sumLow += Expansion.roundoff(sum, gap, nextSum) + gapLow;
                squaresLow += Expansion.roundoff(squares, square, nextSquares)
                        + (Math.fma(gap, gap, -square) + 2 * gap * gapLow);
                sum = nextSum;
                squares = nextSquares;
            }
            term.setSum(sum, sumLow);
            cost.addProduct(-1, term, term);
        }
        term.setSum(squares, squaresLow);
        count.setSum(rows.length, 0);
        cost.addProduct(1, count, term);
        double terms = (double) dimension * rows.length + 8;
        return 8 * terms * terms * (Filter.U * Filter.U * rows.length * squares + Filter.UNDERFLOW) + 2 * cost.error();
    }

    private int compareExactly(int[] rows) {
        if (bestExactCost == NOT_MADE) {
            double size = 4 * Math.sqrt(sites.squaredDistance(best[0], best[best.length - 1]));
            numbers.clear(size > 0 && size < Double.POSITIVE_INFINITY ? size : 1);
            bestExactCost = exactCost(best);
        }
        int mark = numbers.mark();
        numbers.addMultiple(1, exactCost(rows));
        numbers.addMultiple(-1, bestExactCost);
        int order = numbers.signum(numbers.sum());
        numbers.release(mark);
        return order;
    }

    /** As {@link ExactSums#scaledVariance}, but quicker: in {@link BigFloats}, from the offsets to the first site. */
    private int exactCost(int[] rows) {
        int dimension = sites.dimension();
        int[] gaps = new int[dimension * rows.length];
        for (int at = 0; at < gaps.length; at++) {
            gaps[at] = numbers.difference(
                    sites.coordinate(rows[at / dimension], at % dimension), sites.coordinate(rows[0], at % dimension));
        }
        int[] sums = new int[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            for (int at = axis; at < gaps.length; at += dimension) {
                numbers.addMultiple(1, gaps[at]);
            }
            sums[axis] = numbers.sum();
        }
        int size = numbers.of(rows.length, 0);
        for (int gap : gaps) {
            numbers.addProduct(1, gap, gap);
        }
        numbers.addProduct(1, size, numbers.sum());
        for (int sum : sums) {
            numbers.addProduct(-1, sum, sum);
        }
        return numbers.sum();
    }
}
