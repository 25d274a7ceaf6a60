package org.chordale.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Sites;
import org.junit.jupiter.api.Test;

/** What a fit refuses, and the limits of its precision. The tests of the commands check its results. */
class FitTest {
    private static final Box SHEARED = Box.tilted(new double[2], new double[] {2, 0}, new double[] {0.3, 1})
            .withPeriodic(true, true);

    @Test
    void imagesInATiltedBoxAreDuplicates() {
        assertThatIllegalArgumentException()
                .isThrownBy(Fit.builder(Sites.of(2, 0.5, 0.1, 1, 0.7, -0.9, 2.1), SHEARED)::balance)
                .withMessageContaining("site 2 is a duplicate of site 0 but for a period");
    }

    @Test
    void sitesThatMissAnImageAreNot() {
        assertThat(Fit.builder(Sites.of(2, 0.5, 0.1, 1, 0.7, -0.9, 2.100001), SHEARED)
                        .relax()
                        .error())
                .isLessThanOrEqualTo(1e-3);
    }

    /**
     * Two close pairs at the ends of a row, whose weights differ much. Either pair's weights can be near 0, but not
     * both.
     */
    private static Sites rowWithPairs(double firstGap, double lastGap) {
        return Sites.of(1, 0.1, 0.1 + firstGap, 0.15, 0.2, 0.25, 0.3, 0.3 + lastGap);
    }

    @Test
    void oneVeryClosePairIsBalanced() {
        Fit fit = Fit.builder(rowWithPairs(1e-12, 0.01), Box.of(0, 1)).balance();
        assertThat(Diagram.builder(fit.sites()).build(Box.of(0, 1)).tiles())
                .hasSize(7)
                .allSatisfy(tile -> assertThat(7 * tile.measure()).isCloseTo(1, within(1e-7)));
    }

    @Test
    void sharesThatDoublesCannotSetAreGivenUpSoon() {
        assertThatExceptionOfType(NotConvergedException.class)
                .isThrownBy(Fit.builder(rowWithPairs(1e-12, 1e-12), Box.of(0, 1))::balance)
                .withMessageContaining("weights in doubles")
                .satisfies(failure -> assertThat(failure.steps()).isLessThan(30));
    }

    @Test
    void aBoxOfAnotherDimensionIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(Fit.builder(Sites.of(2, 0, 0, 1, 0, 0, 1), Box.of(0, 0, 0, 1, 1, 1))::relax)
                .withMessageContaining("the box has 3 axes");
    }
}
