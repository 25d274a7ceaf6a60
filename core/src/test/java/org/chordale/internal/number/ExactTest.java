package org.chordale.internal.number;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import org.chordale.oracle.Family;
import org.chordale.oracle.Rational;

@AddLifecycleHook(value = ExactTest.Seeded.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
class ExactTest {
    /** Gives jqwik the seed of all the other tests. */
    static final class Seeded implements AroundPropertyHook {
        @Override
        public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property)
                throws Throwable {
            context.attributes().setSeed(String.valueOf(Family.SEED));
            return property.execute();
        }
    }

    /** A formula's value, both ways. */
    record Value(Exact exact, Rational expected) {}

    @Provide
    Arbitrary<Value> values() {
        Arbitrary<Integer> exponents = Arbitraries.oneOf(
                Arbitraries.integers().between(-60, 0), Arbitraries.integers().between(-1100, 970));
        Arbitrary<Value> leaves = Combinators.combine(Arbitraries.longs().between(-(1L << 53), 1L << 53), exponents)
                .as((mantissa, exponent) -> Math.scalb((double) mantissa, exponent))
                .map(value -> new Value(Exact.of(value), Rational.of(value)));
        return Arbitraries.recursive(() -> leaves, ExactTest::combined, 0, 4);
    }

    private static Arbitrary<Value> combined(Arbitrary<Value> operands) {
        return Combinators.combine(operands, operands, Arbitraries.of('+', '-', '*'))
                .as((a, b, operator) -> switch (operator) {
                    case '+' -> new Value(a.exact.plus(b.exact), a.expected.plus(b.expected));
                    case '-' -> new Value(a.exact.minus(b.exact), a.expected.minus(b.expected));
                    default -> new Value(a.exact.times(b.exact), a.expected.times(b.expected));
                });
    }

    @Property(tries = 3000)
    void quotientsOfFormulasAreRoundedCorrectly(@ForAll("values") Value a, @ForAll("values") Value b) {
        assertThat(a.exact.signum()).isEqualTo(a.expected.signum());
        Assume.that(b.expected.signum() != 0);
        assertThat(a.expected.over(b.expected).roundsTo(a.exact.over(b.exact))).isTrue();
    }

    @Property(tries = 2000)
    void nothingIsLeftOfAnIdentity(@ForAll("values") Value a, @ForAll("values") Value b) {
        Exact product = a.exact.plus(b.exact).times(a.exact.minus(b.exact));
        assertThat(product.minus(Exact.determinant(a.exact, b.exact, b.exact, a.exact))
                        .signum())
                .isZero();
    }

    @Example
    void tiesRoundToEvenAtBothEndsOfTheRange() {
        Exact two = Exact.of(2);
        assertThat(Exact.sum(1, Math.nextUp(1.0)).over(two)).isEqualTo(1);
        assertThat(Exact.of(Double.MIN_VALUE).over(two)).isZero();
        assertThat(Exact.of(3 * Double.MIN_VALUE).over(two)).isEqualTo(2 * Double.MIN_VALUE);
        assertThat(Exact.sum(Double.MAX_VALUE, Double.MAX_VALUE).over(two)).isEqualTo(Double.MAX_VALUE);
        assertThat(Exact.sum(Double.MAX_VALUE, 0x1p970).over(Exact.ONE)).isInfinite();
    }
}
