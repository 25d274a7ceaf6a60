package org.chordale.internal.query;

import java.util.Collections;
import org.chordale.internal.number.Exact;
import org.chordale.internal.sites.StoredSites;

/** The exact sum of some sites and of their squared lengths, which give their variance after a swap in O(d) time. */
record ExactSums(int count, Exact[] sum, Exact sumOfSquares) {
    static ExactSums of(StoredSites sites, int[] rows) {
        ExactSums sums = new ExactSums(
                0, Collections.nCopies(sites.dimension(), Exact.ZERO).toArray(Exact[]::new), Exact.ZERO);
        for (int row : rows) {
            sums = sums.with(sites, row, 1);
        }
        return sums;
    }

    /** The sums with a site added, for a sign of 1, or taken away, for -1. */
    ExactSums with(StoredSites sites, int row, int sign) {
        Exact[] moved = new Exact[sum.length];
        Exact squares = sumOfSquares;
        for (int axis = 0; axis < moved.length; axis++) {
            Exact term = Exact.of(sign * sites.coordinate(row, axis));
            moved[axis] = sum[axis].plus(term);
            squares = squares.plus(term.times(Exact.of(sites.coordinate(row, axis))));
        }
        return new ExactSums(count + sign, moved, squares);
    }

    /** The count times the variance, which is the sum of the squared distances from the centroid. */
    Exact scaledVariance() {
        return sumOfSquares.times(Exact.of(count)).minus(Exact.dot(sum, sum));
    }

    /** The square root of the variance, after two roundings. */
    double rootOfVariance() {
        return Math.sqrt(scaledVariance().over(Exact.of(count)));
    }

    /** Whether the variance is at most {@code scaled / divisor}. */
    boolean hasVarianceWithin(Exact scaled, int divisor) {
        Exact own = scaledVariance().times(Exact.of(divisor));
        return own.minus(scaled.times(Exact.of(count))).signum() <= 0;
    }
}
