package org.chordale.internal.number;

import java.math.BigInteger;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An exact number of a {@link SurdField}. On level 0 it is a {@link Dyadic}. On a higher level it is a + b √r, where r
 * is that level's radicand, and a and b are on lower levels.
 */
final class Surd extends Algebraic {
    /** {@link #approximate} never cancels, so it loses only a few of these bits. */
    private static final int BITS = 128;

    private static final double APPROXIMATION_ERROR = 0x1p-100;

    private final SurdField field;
    private final int level;
    private final @Nullable Dyadic value;
    private final @Nullable Surd plain;
    private final @Nullable Surd factor;

    private Surd(SurdField field, int level, @Nullable Dyadic value, @Nullable Surd plain, @Nullable Surd factor) {
        this.field = field;
        this.level = level;
        this.value = value;
        this.plain = plain;
        this.factor = factor;
    }

    static Surd rational(SurdField field, Dyadic value) {
        return new Surd(field, 0, value, null, null);
    }

    static Surd of(int level, Surd plain, Surd factor) {
        return factor.isWrittenAsZero() ? plain : new Surd(plain.field, level, null, plain, factor);
    }

    private Dyadic value() {
        return Objects.requireNonNull(value);
    }

    private Surd plain() {
        return Objects.requireNonNull(plain);
    }

    private Surd factor() {
        return Objects.requireNonNull(factor);
    }

    /** The roots need not be independent, so a number may be zero without being written as that. */
    private boolean isWrittenAsZero() {
        return level == 0 && value().signum() == 0;
    }

    boolean isWrittenAs(Surd other) {
        return level == other.level && minus(other).isWrittenAsZero();
    }

    @Override
    public Surd plus(Algebraic other) {
        Surd that = (Surd) other;
        if (isWrittenAsZero() || that.isWrittenAsZero()) {
            return isWrittenAsZero() ? that : this;
        }
        if (level != that.level) {
            return level < that.level ? that.plus(this) : of(level, plain().plus(that), factor());
        }
        return level == 0
                ? rational(field, value().plus(that.value()))
                : of(level, plain().plus(that.plain()), factor().plus(that.factor()));
    }

    @Override
    public Surd minus(Algebraic other) {
        return plus(other.negated());
    }

    @Override
    public Surd times(Algebraic other) {
        Surd that = (Surd) other;
        if (isWrittenAsZero() || that.isWrittenAsZero()) {
            return field.zero;
        }
        if (level != that.level) {
            return level < that.level ? that.times(this) : of(level, plain().times(that), factor().times(that));
        }
        return level == 0
                ? rational(field, value().times(that.value()))
                : of(
                        level,
                        plain().times(that.plain())
                                .plus(factor().times(that.factor()).times(field.radicand(level))),
                        plain().times(that.factor()).plus(factor().times(that.plain())));
    }

    @Override
    public Surd negated() {
        return level == 0 ? rational(field, value().negated()) : of(level, plain().negated(), factor().negated());
    }

    @Override
    public Surd doubled() {
        return plus(this);
    }

    @Override
    public Surd sqrt() {
        if (sign() == 0) {
            return field.zero;
        }
        if (level == 0) {
            BigInteger square = value().mantissa.shiftLeft(value().scale & 1);
            BigInteger root = SurdRounding.floorOfRoot(square);
            if (root.multiply(root).equals(square)) {
                return rational(field, Dyadic.valueOf(root).times(Dyadic.twoTo(value().scale >> 1)));
            }
        }
        return field.adjoinRoot(this);
    }

    @Override
    public int sign() {
        if (level == 0) {
            return value().signum();
        }
        int first = plain().sign();
        int second = factor().sign();
        return first * second >= 0 ? Integer.signum(first + second) : first * norm().sign();
    }

    /** The product with the conjugate: a² - b² r. */
    private Surd norm() {
        return plain().times(plain()).minus(factor().times(factor()).times(field.radicand(level)));
    }

    @Override
    public boolean seemsPositive() {
        return sign() > 0;
    }

    @Override
    public double quotient(Algebraic divisor, double offset, double[] target, int at) {
        Surd that = (Surd) divisor;
        target[at] = plus(that.times(field.of(offset))).approximate().over(that.approximate());
        return APPROXIMATION_ERROR * Math.abs(target[at]) + Filter.UNDERFLOW;
    }

    /** Where the two terms would cancel, it divides the norm by the conjugate instead. */
    private Dyadic approximate() {
        if (level == 0) {
            return value().truncated(BITS);
        }
        Dyadic first = plain().approximate();
        Dyadic second =
                factor().approximate().times(field.radicand(level).approximate().root(BITS));
        return first.signum() * second.signum() >= 0
                ? first.plus(second).truncated(BITS)
                : norm().approximate().dividedBy(first.minus(second), BITS);
    }
}
