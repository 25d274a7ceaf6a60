package org.chordale.internal.number;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import org.chordale.oracle.Family;
import org.chordale.oracle.Rational;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BigFloatsTest {
    private final Random random = new Random(Family.SEED);
    private final BigFloats numbers = new BigFloats();

    /** Runs of ones and of zeros make carries go far. */
    private double value(int spread) {
        long bits = random.nextBoolean() ? random.nextLong() >> 11 : (1L << random.nextInt(54)) - random.nextInt(2);
        return Math.scalb((double) bits, random.nextInt(2 * spread + 1) - spread - 52);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 70, 1000})
    void longSumsOfProductsHaveTheirSignsAndRoundTheirQuotients(int spread) {
        for (int round = 0; round < 300; round++) {
            numbers.clear(value(spread));
            int terms = 1 + random.nextInt(40);
            int[] factors = new int[2 * terms];
            Rational sum = Rational.ZERO;
            for (int i = 0; i < terms; i++) {
                double[] v = {value(spread), value(spread), value(spread), value(spread)};
                factors[2 * i] = numbers.difference(v[0], v[1]);
                factors[2 * i + 1] = numbers.difference(v[2], v[3]);
                sum = sum.plus(Rational.of(v[0])
                        .minus(Rational.of(v[1]))
                        .times(Rational.of(v[2]).minus(Rational.of(v[3]))));
            }
            for (int i = 0; i < terms; i++) {
                numbers.addProduct(1, factors[2 * i], factors[2 * i + 1]);
            }
            int above = numbers.sum();
            assertThat(numbers.signum(above)).isEqualTo(sum.signum());

            // The cube has hundreds of digits, and is divided by the square again.
            double divisor = Math.abs(value(spread)) + Double.MIN_VALUE;
            int square = numbers.product(above, above);
            int below = numbers.product(square, numbers.of(divisor, 1));
            if (sum.signum() != 0) {
                double rounded = numbers.roundedQuotient(numbers.product(square, above), below);
                assertThat(sum.over(Rational.of(divisor)).roundsTo(rounded)).isTrue();
            }
        }
    }

    @Test
    void aQuotientHalfwayBetweenTwoDoublesGoesToTheEvenOne() {
        numbers.clear(1);
        int two = numbers.of(BigInteger.TWO, 0);
        assertThat(numbers.roundedQuotient(numbers.difference(1, -Math.nextUp(1.0)), two))
                .isEqualTo(1);
        assertThat(numbers.roundedQuotient(numbers.difference(Math.nextUp(1.0), -1 - 0x1p-51), two))
                .isEqualTo(1 + 0x1p-51);
    }

    @Test
    void theRootOfAnIntegerIsRoundedDownOnEitherSideOfASquare() {
        for (int bits = 1; bits < 400; bits++) {
            BigInteger root = new BigInteger(bits, random).add(BigInteger.ONE);
            assertThat(SurdRounding.floorOfRoot(root.pow(2))).isEqualTo(root);
            assertThat(SurdRounding.floorOfRoot(root.pow(2).subtract(BigInteger.ONE)))
                    .isEqualTo(root.subtract(BigInteger.ONE));
        }
    }
}
