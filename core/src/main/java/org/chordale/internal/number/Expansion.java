package org.chordale.internal.number;

/**
 * A sum of doubles whose bits do not overlap, from the smallest to the largest, without zeros. The sum and the product
 * follow Shewchuk, "Adaptive precision floating-point arithmetic and fast robust geometric predicates".
 */
public final class Expansion extends Exact {
    /** Two values below this add up without overflow. */
    private static final double LARGEST = 0x1p1000;

    /** The rounding error of a product above this is a multiple of 2^-1074, and so a double. */
    private static final double SMALLEST_PRODUCT = 0x1p-960;

    /** Beyond this many partial products, integers are faster. */
    private static final int MOST_PARTIAL_PRODUCTS = 64;

    private final double[] terms;
    private final int length;

    Expansion(double[] terms, int length) {
        this.terms = terms;
        this.length = length;
    }

    static Exact sumOf(double a, double b) {
        double sum = a + b;
        if (!(Math.abs(a) < LARGEST && Math.abs(b) < LARGEST)) {
            return Dyadic.valueOf(a).plus(Dyadic.valueOf(b));
        }
        double error = roundoff(a, b, sum);
        return error == 0 ? of(sum) : new Expansion(new double[] {error, sum}, 2);
    }

    /** The exact rounding error of {@code sum = a + b} (Knuth's two-sum). */
    public static double roundoff(double a, double b, double sum) {
        double bPart = sum - a;
        return (a - (sum - bPart)) + (b - bPart);
    }

    @Override
    public Exact plus(Exact other) {
        return other instanceof Expansion that && top() < LARGEST && that.top() < LARGEST
                ? merge(that, 1)
                : toDyadic().plus(other);
    }

    @Override
    public Exact minus(Exact other) {
        return other instanceof Expansion that && top() < LARGEST && that.top() < LARGEST
                ? merge(that, -1)
                : toDyadic().minus(other);
    }

    @Override
    public Exact times(Exact other) {
        if (length == 0 || other.signum() == 0) {
            return ZERO;
        }
        if (!(other instanceof Expansion that)
                || length * that.length > MOST_PARTIAL_PRODUCTS
                || top() * that.top() >= LARGEST
                || Math.abs(terms[0] * that.terms[0]) < SMALLEST_PRODUCT) {
            return toDyadic().times(other);
        }
        Expansion longer = length >= that.length ? this : that;
        Expansion shorter = length >= that.length ? that : this;
        Expansion product = longer.scale(shorter.terms[0]);
        for (int i = 1; i < shorter.length; i++) {
            product = product.merge(longer.scale(shorter.terms[i]), 1);
        }
        return product;
    }

    @Override
    public int signum() {
        return length == 0 ? 0 : terms[length - 1] > 0 ? 1 : -1;
    }

    @Override
    Dyadic toDyadic() {
        Dyadic sum = Dyadic.valueOf(length == 0 ? 0 : terms[0]);
        for (int i = 1; i < length; i++) {
            sum = sum.plus(Dyadic.valueOf(terms[i]));
        }
        return sum;
    }

    private double top() {
        return length == 0 ? 0 : Math.abs(terms[length - 1]);
    }

    /** Adds up the terms of both by rising magnitude, and keeps every rounding error. */
    private Expansion merge(Expansion that, double sign) {
        if (that.length == 0) {
            return this;
        }
        double[] result = new double[length + that.length];
        int count = 0;
        double carry = 0;
        for (int i = 0, j = 0; i < length || j < that.length; ) {
            boolean mine = j == that.length || (i < length && Math.abs(terms[i]) < Math.abs(that.terms[j]));
            double term = mine ? terms[i++] : sign * that.terms[j++];
            double sum = carry + term;
            count = keep(result, count, roundoff(carry, term, sum));
            carry = sum;
        }
        return new Expansion(result, keep(result, count, carry));
    }

    private Expansion scale(double factor) {
        double[] result = new double[2 * length];
        double carry = terms[0] * factor;
        int count = keep(result, 0, Math.fma(terms[0], factor, -carry));
        for (int i = 1; i < length; i++) {
            double high = terms[i] * factor;
            double low = Math.fma(terms[i], factor, -high);
            double sum = carry + low;
            count = keep(result, count, roundoff(carry, low, sum));
            carry = high + sum;
            count = keep(result, count, roundoff(high, sum, carry));
        }
        return new Expansion(result, keep(result, count, carry));
    }

    private static int keep(double[] terms, int count, double term) {
        if (term == 0) {
            return count;
        }
        terms[count] = term;
        return count + 1;
    }
}
