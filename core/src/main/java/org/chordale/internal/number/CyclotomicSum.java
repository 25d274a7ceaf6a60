package org.chordale.internal.number;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;

/**
 * A sum of roots of unity with exact coefficients. Any polynomial in the sines and cosines of doubles, taken as
 * degrees, can be written so, and whether it is zero can then be decided exactly.
 *
 * @param scale angles are counted in units of {@code 2^-scale} degrees
 * @param terms the coefficient of the root at each angle
 */
record CyclotomicSum(int scale, Map<BigInteger, Exact> terms) {
    /** The cyclotomic polynomial of the 30th roots of unity, from its constant term up. */
    private static final int[] CYCLOTOMIC = {1, 1, 0, -1, -1, -1, 0, 1, 1};

    private static final int ROOTS = 30;

    static CyclotomicSum of(Exact constant) {
        return new CyclotomicSum(0, Map.of(BigInteger.ZERO, constant));
    }

    /** The sine of an angle plus some quarter turns. */
    static CyclotomicSum sine(double degrees, int quarters) {
        BigInteger[] ratio = Exact.integers(new Exact[] {Exact.sum(degrees, 90.0 * (quarters - 1)), Exact.ONE});
        Map<BigInteger, Exact> terms = new HashMap<>();
        terms.put(ratio[0], Exact.of(0.5));
        terms.merge(ratio[0].negate(), Exact.of(0.5), Exact::plus);
        return new CyclotomicSum(ratio[1].bitLength() - 1, terms);
    }

    CyclotomicSum plus(CyclotomicSum other, int sign) {
        int common = Math.max(scale, other.scale);
        Map<BigInteger, Exact> sum = new HashMap<>();
        terms.forEach((angle, factor) -> sum.put(angle.shiftLeft(common - scale), factor));
        other.terms.forEach((angle, factor) ->
                add(sum, angle.shiftLeft(common - other.scale), sign > 0 ? factor : Exact.ZERO.minus(factor)));
        return new CyclotomicSum(common, sum);
    }

    CyclotomicSum times(CyclotomicSum other) {
        int common = Math.max(scale, other.scale);
        Map<BigInteger, Exact> product = new HashMap<>();
        terms.forEach((angle, factor) -> other.terms.forEach((otherAngle, otherFactor) -> add(
                product,
                angle.shiftLeft(common - scale).add(otherAngle.shiftLeft(common - other.scale)),
                factor.times(otherFactor))));
        return new CyclotomicSum(common, product);
    }

    private static void add(Map<BigInteger, Exact> terms, BigInteger angle, Exact factor) {
        Exact sum = terms.getOrDefault(angle, Exact.ZERO).plus(factor);
        if (sum.signum() == 0) {
            terms.remove(angle);
        } else {
            terms.put(angle, sum);
        }
    }

    /**
     * The order of every root here has no prime factors but 2, 3 and 5. So the roots at angles below 12 degrees are
     * linearly independent over the field of the 30th roots, and the sum is zero exactly if each of them has the
     * coefficient zero in that field.
     */
    boolean isZero() {
        BigInteger turn = BigInteger.valueOf(360).shiftLeft(scale);
        BigInteger step = BigInteger.valueOf(360 / ROOTS).shiftLeft(scale);
        Map<BigInteger, Exact[]> polynomials = new HashMap<>();
        terms.forEach((angle, factor) -> {
            BigInteger[] parts = angle.mod(turn).divideAndRemainder(step);
            Exact[] polynomial = polynomials.computeIfAbsent(
                    parts[1], rest -> Collections.nCopies(ROOTS, Exact.ZERO).toArray(Exact[]::new));
            polynomial[parts[0].intValue()] = polynomial[parts[0].intValue()].plus(factor);
        });
        return polynomials.values().stream().allMatch(CyclotomicSum::vanishes);
    }

    /** Whether a polynomial is zero at a primitive 30th root, that is, whether the cyclotomic polynomial divides it. */
    private static boolean vanishes(Exact[] polynomial) {
        int degree = CYCLOTOMIC.length - 1;
        for (int top = ROOTS - 1; top >= degree; top--) {
            for (int i = 0; i < degree && polynomial[top].signum() != 0; i++) {
                int at = top - degree + i;
                polynomial[at] = polynomial[at].minus(polynomial[top].times(Exact.of(CYCLOTOMIC[i])));
            }
        }
        return Arrays.stream(polynomial, 0, degree).allMatch(rest -> rest.signum() == 0);
    }
}
