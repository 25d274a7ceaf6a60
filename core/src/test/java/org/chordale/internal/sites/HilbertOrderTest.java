package org.chordale.internal.sites;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class HilbertOrderTest {
    private static final int SIDE = 64;

    @Test
    void stepsFromEachPointOfAGridToANeighbor() {
        assertUnitSteps(HilbertOrder.of(2, grid()));
    }

    @Test
    void resolvesAClusterBesideAFarPoint() {
        double[] xy = Arrays.copyOf(grid(), 2 * SIDE * SIDE + 2);
        xy[xy.length - 1] = 1e300;
        assertUnitSteps(Arrays.stream(HilbertOrder.of(2, xy))
                .filter(point -> point < SIDE * SIDE)
                .toArray());
    }

    private static double[] grid() {
        double[] xy = new double[2 * SIDE * SIDE];
        Arrays.setAll(xy, i -> i % 2 == 0 ? i / 2 % SIDE : Math.floorDiv(i, 2 * SIDE));
        return xy;
    }

    private static void assertUnitSteps(int[] order) {
        assertThat(order).hasSize(SIDE * SIDE).doesNotHaveDuplicates();
        for (int i = 1; i < order.length; i++) {
            assertThat(Math.abs(order[i] - order[i - 1])).isIn(1, SIDE);
        }
    }
}
