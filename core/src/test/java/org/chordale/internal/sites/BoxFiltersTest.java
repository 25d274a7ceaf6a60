package org.chordale.internal.sites;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chordale.oracle.LiftedOracle.isWithin;
import static org.chordale.oracle.LiftedOracle.periodicBox;
import static org.chordale.oracle.LiftedOracle.tiltedEdges;

import java.util.Arrays;
import java.util.Random;
import org.chordale.internal.number.Exact;
import org.chordale.internal.number.Filter;
import org.chordale.oracle.Family;
import org.chordale.oracle.Rational;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The error bounds of walls and of periodic boxes, against rational arithmetic. */
class BoxFiltersTest {
    private final Random random = new Random(Family.SEED);

    @ParameterizedTest
    @ValueSource(doubles = {0x1p-500, 1, 0x1p500})
    void aCubeThatTouchesAWallIsNotClearOfIt(double scale) {
        for (int round = 0; round < 300; round++) {
            double[] point = random.doubles(2 + round % 3, -scale, scale).toArray();
            double reach = scale * random.nextDouble(0.1, 1);
            Exact[] normal = new Exact[point.length];
            Arrays.setAll(normal, axis -> Exact.sum(random.nextGaussian(), 0x1p-30 * random.nextGaussian()));
            Exact[] corner = new Exact[point.length];
            Arrays.setAll(corner, axis -> Exact.sum(point[axis], normal[axis].signum() * reach));
            Wall wall = new Wall(normal, Exact.dot(normal, corner));
            assertThat(wall.isClearOf(point, 0, reach)).isFalse();
            assertThat(wall.isClearOf(point, 0, (1 - 1e-12) * reach)).isTrue();
        }
    }

    @Test
    void theGapBetweenCloseImagesOfDistantSitesKeepsItsDigits() {
        for (int round = 0; round < 500; round++) {
            double[][] edges = tiltedEdges(3, random);
            int[] shifts = random.ints(6, -1_000_000, 1_000_000).toArray();
            double other = random.nextGaussian();
            Rational rest = Rational.of(-other);
            double permanent = Math.abs(other);
            for (int edge = 0; edge < 3; edge++) {
                double times = (double) shifts[edge] - shifts[3 + edge];
                rest = rest.plus(Rational.of(times).times(Rational.of(edges[edge][0])));
                permanent += Math.abs(times * edges[edge][0]);
            }
            double own = -rest.approximate();
            double gap = periodicBox(edges).shiftedGap(own, other, shifts, 0, 3, 0);
            double bound = Filter.U * Math.abs(gap) + 0x1p-100 * (permanent + Math.abs(own));
            assertThat(isWithin(bound, rest.plus(Rational.of(own)), gap)).isTrue();
        }
    }
}
