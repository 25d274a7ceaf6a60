package org.chordale.internal.query;

import java.util.Collections;
import org.chordale.internal.number.Exact;
import org.chordale.internal.sites.StoredSites;

/** The exact sums of some sites and of their squares, which give their variance after any swap in constant time. */
record ExactSums(int count, Exact[] first, Exact second) {
    static ExactSums of(StoredSites sites, int[] rows) {
        ExactSums sums = new ExactSums(
                0, Collections.nCopies(sites.dimension(), Exact.ZERO).toArray(Exact[]::new), Exact.ZERO);
        for (int row : rows) {
            sums = sums.with(sites, row, 1);
        }
        return sums;
    }

    /** With a site added, or for a sign of -1 taken away. */
    ExactSums with(StoredSites sites, int row, int sign) {
        Exact[] moved = new Exact[first.length];
        Exact squares = second;
        for (int axis = 0; axis < moved.length; axis++) {
            Exact term = Exact.of(sign * sites.coordinate(row, axis));
            moved[axis] = first[axis].plus(term);
            squares = squares.plus(term.times(Exact.of(sites.coordinate(row, axis))));
        }
        return new ExactSums(count + sign, moved, squares);
    }

    /** The variance times the count. */
    Exact spread() {
        return second.times(Exact.of(count)).minus(Exact.dot(first, first));
    }
}
