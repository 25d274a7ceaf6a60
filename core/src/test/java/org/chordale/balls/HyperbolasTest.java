package org.chordale.balls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.TreeSet;
import org.chordale.Box;
import org.chordale.LoneCell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HyperbolasTest {
    private static final double[] ORIGIN = {0, 0};

    /** Seen from the common focus, each hyperbola has a polar equation, and the intersection is their minimum. */
    @ParameterizedTest
    @ValueSource(ints = {6, 7, 20, 200})
    void theIntersectionHasTheAreaAndTheArcsOfThePolarEquations(int count) {
        Random random = new Random(count);
        double[] focus = {3, -2};
        double[] foci = new double[2 * count];
        double[] differences = new double[count];
        for (int i = 0; i < count; i++) {
            double distance = 2 + random.nextDouble();
            double angle = 2 * Math.PI * (i + random.nextDouble()) / count;
            foci[2 * i] = focus[0] + distance * Math.cos(angle);
            foci[2 * i + 1] = focus[1] + distance * Math.sin(angle);
            differences[i] = distance * (random.nextDouble() - 0.3);
        }
        int rays = 20_000;
        double area = 0;
        TreeSet<Integer> seen = new TreeSet<>();
        for (int ray = 0; ray < rays; ray++) {
            double cos = Math.cos(2 * Math.PI * ray / rays);
            double sin = Math.sin(2 * Math.PI * ray / rays);
            double least = Double.POSITIVE_INFINITY;
            int nearest = -1;
            for (int i = 0; i < count; i++) {
                double x = foci[2 * i] - focus[0];
                double y = foci[2 * i + 1] - focus[1];
                double reach =
                        (x * x + y * y - differences[i] * differences[i]) / (2 * (differences[i] + x * cos + y * sin));
                if (reach > 0 && reach < least) {
                    least = reach;
                    nearest = i;
                }
            }
            area += Math.PI * least * least / rays;
            seen.add(nearest + 1);
        }
        LoneCell region = Hyperbolas.intersection(focus, foci, differences);
        assertThat(region.cell().measure()).isCloseTo(area, withinPercentage(1e-4));
        assertThat(region.swaps().stream().map(swap -> swap[1])).containsExactlyElementsOf(seen);
    }

    @Test
    void degenerateHyperbolasGiveAHalfPlaneNothingOrEverything() {
        double[] other = {4, 0};
        Box box = Box.of(0, 0, 10, 1);
        assertThat(Hyperbolas.intersection(ORIGIN, other, new double[] {0})
                        .clip(box)
                        .tile(0)
                        .measure())
                .isEqualTo(2);
        assertThat(Hyperbolas.intersection(ORIGIN, other, new double[] {4})
                        .cell()
                        .isEmpty())
                .isTrue();
        assertThat(Hyperbolas.intersection(ORIGIN, other, new double[] {-4})
                        .clip(box)
                        .tile(0)
                        .measure())
                .isEqualTo(10);
        assertThat(Hyperbolas.intersection(ORIGIN, new double[0], new double[0])
                        .cell()
                        .isBounded())
                .isFalse();
        assertThatThrownBy(() -> Hyperbolas.intersection(ORIGIN, other, new double[2]))
                .hasMessageContaining("2 differences need 4 coordinates");
    }
}
