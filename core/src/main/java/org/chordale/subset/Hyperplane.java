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

    /** The normal, rounded to doubles, of about unit length. */
    public double[] normal() {
        return Arrays.copyOf(rounded, rounded.length - 1);
    }

    /** The offset that goes with the {@link #normal()}. */
    public double offset() {
        return rounded[rounded.length - 1];
    }

    /**
     * Whether {@link #normal()} and {@link #offset()}, taken as exact, still separate the points. They can fail only if
     * the gap between the two sets is about as small as their rounding.
     */
    public boolean survivesRounding() {
        return survivesRounding;
    }

    /** The exact hyperplane: a normal followed by its offset, in integers. It always separates the points. */
    public BigInteger[] equation() {
        return equation.clone();
    }
}
