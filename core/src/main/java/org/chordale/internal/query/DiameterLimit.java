package org.chordale.internal.query;

import org.chordale.internal.number.Filter;
import org.jspecify.annotations.Nullable;

/** Says which two sites of the plane are too far apart to be in one set. Lengths are those between the places. */
final class DiameterLimit {
    /** The square of the limit, rounded. */
    final double squared;

    /** A rounded squared distance up to this is surely allowed. */
    final double surelyAllowed;

    /** A rounded squared distance above this is surely too far. */
    final double surelyExceeded;

    private final @Nullable SitePair pair;
    private final boolean allowsEqual;

    /** The margin is twice the bound of {@link SitePair#compareTo}, which decides the cases within it. */
    private DiameterLimit(double squared, @Nullable SitePair pair, boolean allowsEqual) {
        double margin = pair == null ? 0 : 20 * Filter.U * squared + 2 * Filter.UNDERFLOW;
        this.squared = squared;
        this.surelyAllowed = squared - margin;
        this.surelyExceeded = squared + margin;
        this.pair = pair;
        this.allowsEqual = allowsEqual;
    }

    /** Allows exactly the distances up to that of a pair. */
    static DiameterLimit atMost(SitePair pair) {
        return new DiameterLimit(pair.squared, pair, true);
    }

    /** Allows exactly the distances below that of a pair. */
    static DiameterLimit below(SitePair pair) {
        return new DiameterLimit(pair.squared, pair, false);
    }

    /** Allows the rounded squared distances up to a number. It serves for bounds and guesses, and decides nothing. */
    static DiameterLimit about(double squared) {
        return new DiameterLimit(squared, null, true);
    }

    /** Whether sites c and d are too far apart, given their rounded squared distance. */
    boolean isExceeded(double other, int c, int d) {
        return other > surelyAllowed
                && (other > surelyExceeded || (pair != null && pair.compareTo(c, d) < (allowsEqual ? 0 : 1)));
    }

    boolean isExceededBy(SitePair other) {
        return isExceeded(other.squared, other.a, other.b);
    }
}
