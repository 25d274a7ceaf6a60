package org.chordale.internal.number;

/**
 * An immutable number that sums, products and square roots make from doubles. A formula is written once with these
 * methods, and is then evaluated in each {@link Arithmetic} in turn until its sign is certain. The operands of a method
 * must come from one arithmetic.
 */
public abstract sealed class Algebraic permits DoubleInterval, DoubleDoubleInterval, Surd {
    public abstract Algebraic plus(Algebraic other);

    public abstract Algebraic minus(Algebraic other);

    public abstract Algebraic times(Algebraic other);

    public abstract Algebraic negated();

    public abstract Algebraic doubled();

    /** The square root of a number whose exact value is not negative. */
    public abstract Algebraic sqrt();

    /** The exact sign, or {@link Filter#UNSURE}. */
    public abstract int sign();

    /** A guess, to choose between two formulas that are both right, of which one loses fewer digits. */
    public abstract boolean seemsPositive();

    /** Writes {@code offset + this / divisor} at an index, and returns a bound on its error before that rounding. */
    public abstract double quotient(Algebraic divisor, double offset, double[] target, int at);

    public final Algebraic squared() {
        return times(this);
    }

    /** The sign of this over a divisor, or {@link Filter#UNSURE}. */
    public final int signOver(Algebraic divisor) {
        int above = sign();
        int below = above == 0 ? 1 : divisor.sign();
        return above == Filter.UNSURE || below == Filter.UNSURE ? Filter.UNSURE : above * below;
    }
}
