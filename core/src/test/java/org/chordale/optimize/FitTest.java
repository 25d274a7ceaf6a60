package org.chordale.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.chordale.Box;
import org.chordale.Sites;
import org.junit.jupiter.api.Test;

/** What a fit refuses. The commands' tests judge its results. */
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

    @Test
    void aBoxOfAnotherDimensionIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(Fit.builder(Sites.of(2, 0, 0, 1, 0, 0, 1), Box.of(0, 0, 0, 1, 1, 1))::relax)
                .withMessageContaining("the box has 3 axes");
    }
}
