package org.chordale.subset;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * The hyperplane {@code normal·x = offset}, which has some points strictly below it and all others strictly above. All
 * methods take constant time.
 */
public final class Hyperplane {
    private final BigInteger[] equation;
    private final double[] rounded;
    private final boolean survivesRounding;

    Hyperplane(BigInteger[] equation, double[] rounded, boolean survivesRounding) {
        this.equation = equation;
        this.rounded = rounded;
        this.survivesRounding = survivesRounding;
    }

    /** The normal, of about unit length. */
    public double[] normal() {
        return Arrays.copyOf(rounded, rounded.length - 1);
    }

    /** The offset that goes with the {@link #normal()}. */
    public double offset() {
        return rounded[rounded.length - 1];
    }

    /**
     * Whether those doubles, taken as exact, still separate the points. They fail only where the gap is within their
     * rounding.
     */
    public boolean survivesRounding() {
        return survivesRounding;
    }

    /** A normal followed by its offset, in integers, which always separate the points. */
    public BigInteger[] equation() {
        return equation.clone();
    }
}
