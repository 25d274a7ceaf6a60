package org.chordale.internal.number;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The three arithmetics of {@link Algebraic} numbers, against each other and against identities of square roots. */
class AlgebraicTest {
    /** √(a + b + 2 √(a b)) - √a - √b, which is 0, with a shift of the last b. */
    private static Algebraic denested(Arithmetic numbers, double a, double b, double shifted) {
        Algebraic x = numbers.of(a);
        Algebraic y = numbers.of(b);
        return x.plus(y)
                .plus(x.times(y).sqrt().doubled())
                .sqrt()
                .minus(x.sqrt())
                .minus(numbers.of(shifted).sqrt());
    }

    @Test
    void noFilterGivesAWrongSignNearATie() {
        Random random = new Random(Long.getLong("property.seed", 0));
        for (int i = 0; i < 500; i++) {
            double scale = Math.scalb(1.0, i % 5 == 0 ? random.nextInt(-1000, 1000) : 0);
            double a = scale * (i % 2 == 0 ? random.nextInt(9) : random.nextDouble());
            double b = scale * (i % 3 == 0 ? 1 + random.nextInt(9) : random.nextDouble());
            for (double shifted : new double[] {b, Math.nextUp(b), Math.nextDown(b), 1.001 * b}) {
                int sign = Double.compare(b, shifted);
                assertThat(denested(Arithmetic.exact(), a, b, shifted).sign()).isEqualTo(sign);
                assertThat(denested(Arithmetic.DOUBLES, a, b, shifted).sign()).isIn(sign, Filter.UNSURE);
                assertThat(denested(Arithmetic.DOUBLE_DOUBLES, a, b, shifted).sign())
                        .isIn(sign, Filter.UNSURE);
            }
        }
    }

    @Test
    void eachStageDecidesWhatItIsFor() {
        assertThat(denested(Arithmetic.DOUBLES, 2, 3, 3.001).sign()).isEqualTo(-1);
        assertThat(denested(Arithmetic.DOUBLES, 9, 16, 16).sign()).isZero();
        assertThat(denested(Arithmetic.DOUBLES, 2, 3, Math.nextUp(3.0)).sign()).isEqualTo(Filter.UNSURE);
        assertThat(denested(Arithmetic.DOUBLE_DOUBLES, 2, 3, Math.nextUp(3.0)).sign())
                .isEqualTo(-1);
        assertThat(denested(Arithmetic.DOUBLE_DOUBLES, 2, 3, 3).sign()).isEqualTo(Filter.UNSURE);
        assertThat(Arithmetic.decide(numbers -> denested(numbers, 2, 3, 3).sign()))
                .isZero();
    }

    @Test
    void aQuotientIsWithinItsBoundThoughItsTermsCancel() {
        double shifted = Math.nextUp(3.0);
        double expected = (3 - shifted) / (Math.sqrt(3) + Math.sqrt(shifted)) / 7;
        double[] found = new double[1];
        for (Arithmetic numbers : List.of(Arithmetic.DOUBLES, Arithmetic.DOUBLE_DOUBLES, Arithmetic.exact())) {
            double bound = denested(numbers, 2, 3, shifted).quotient(numbers.of(7), 0, found, 0);
            assertThat(found[0]).isCloseTo(expected, within(bound + 4 * Math.ulp(expected)));
        }
        assertThat(found[0]).isCloseTo(expected, within(4 * Math.ulp(expected)));
    }
}
