package org.chordale.internal.number;

import java.util.function.ToIntFunction;

/** A way to compute with {@link Algebraic} numbers: in doubles, in double-doubles, or exactly. */
public interface Arithmetic {
    Arithmetic DOUBLES = DoubleInterval::difference;
    Arithmetic DOUBLE_DOUBLES = DoubleDoubleInterval::difference;

    /** Its numbers are for one thread, and get slower with each new square root. So each formula takes its own. */
    static Arithmetic exact() {
        return new SurdField();
    }

    /** The sign that a formula gives in the first arithmetic in which it is not {@link Filter#UNSURE}. */
    static int decide(ToIntFunction<Arithmetic> formula) {
        int sign = formula.applyAsInt(DOUBLES);
        return sign != Filter.UNSURE ? sign : decidePrecisely(formula);
    }

    /** The same for a formula that doubles are known to leave open. */
    static int decidePrecisely(ToIntFunction<Arithmetic> formula) {
        int sign = formula.applyAsInt(DOUBLE_DOUBLES);
        return sign != Filter.UNSURE ? sign : formula.applyAsInt(exact());
    }

    Algebraic difference(double a, double b);

    default Algebraic of(double value) {
        return difference(value, 0);
    }

    default AlgebraicVector vector(double fromX, double fromY, double toX, double toY) {
        return new AlgebraicVector(difference(toX, fromX), difference(toY, fromY));
    }

    /** Some positive multiple of the {@link #vector}, chosen to keep the numbers short. */
    default AlgebraicVector direction(double fromX, double fromY, double toX, double toY) {
        return vector(fromX, fromY, toX, toY);
    }
}
