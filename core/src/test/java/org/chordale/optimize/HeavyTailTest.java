package org.chordale.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Sites;
import org.chordale.Tile;
import org.chordale.internal.support.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Relaxing with capacities of very different sizes, judged by the diagram of the result. */
class HeavyTailTest {
    private static final Box BOX = Box.of(0, 0, 4, 3);

    private static void assertCentroidalWithShares(Box box, Sites start, double[] values) {
        Sites sites = Fit.builder(start, box).capacities(values).relax().sites();
        double unit = box.measure() / Arrays.stream(values).sum();
        double spacing = Math.sqrt(box.measure() / values.length);
        for (Tile tile : Diagram.builder(sites).build(box).tiles()) {
            assertThat(tile.measure() / (unit * values[tile.index()])).isCloseTo(1, within(1.1e-7));
            assertThat(tile.centroid().orElseThrow())
                    .containsExactly(sites.point(tile.index()), within(1e-3 * spacing));
        }
    }

    @Test
    void oneValueMayDominate() {
        for (int seed = 0; seed < 5; seed++) {
            Random random = new Random(seed);
            double[] values = random.doubles(12, 1, 5).toArray();
            values[seed] = 1e4;
            assertCentroidalWithShares(BOX, Sites.of(2, random.doubles(24, 0, 3).toArray()), values);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void paretoValuesMaySpanSixOrdersOfMagnitude(boolean periodic) {
        Random random = new Random(Long.getLong("property.seed", 0));
        int count = periodic ? 20 : 60;
        double[] values = IntStream.range(0, count)
                .mapToDouble(rank -> Math.pow(1e6, 1 - Math.log(rank + 1) / Math.log(count)))
                .toArray();
        assertCentroidalWithShares(
                BOX.withPeriodic(periodic, periodic),
                Sites.of(2, random.doubles(2L * count, 0, 3).toArray()),
                values);
    }

    @Test
    void aRelaxationThatIsCutShortStillHasItsShares() {
        Sites start = Sites.of(2, new Random(1).doubles(40, 0, 3).toArray());
        Fit fit = Fit.builder(start, BOX)
                .capacities(Vectors.of(20, site -> 1 + site % 2))
                .relaxUpTo(2, 1e-7);
        assertThat(fit.steps()).isEqualTo(2);
        assertThat(fit.error()).isGreaterThan(1e-3);
        assertThat(Diagram.builder(fit.sites()).build(BOX).tiles())
                .allSatisfy(tile ->
                        assertThat(tile.measure() / (1 + tile.index() % 2)).isCloseTo(0.4, within(1e-7)));
    }
}
