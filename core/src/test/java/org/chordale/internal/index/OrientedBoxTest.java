package org.chordale.internal.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.chordale.internal.sites.StoredSites;
import org.chordale.oracle.Family;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrientedBoxTest {
    private static OrientedBox around(int dimension, double[] places) {
        int[] all = IntStream.range(0, places.length / dimension).toArray();
        return new OrientedBox(
                new StoredSites(dimension, places, StoredSites.Weighting.NONE, new double[0], all), all, 0, all.length);
    }

    @ParameterizedTest
    @CsvSource({"2, 0", "2, 1", "2, 2", "3, 0", "3, 1", "3, 2", "3, 3"})
    void noSiteIsNearerThanTheBound(int dimension, int rank) {
        Random random = new Random(Family.SEED + 4L * dimension + rank);
        for (int round = 0; round < 300; round++) {
            double scale = Math.scalb(1.0, random.nextInt(-450, 450));
            double[] edges = random.doubles(12, -scale, scale).toArray();
            double[] places = new double[dimension * random.nextInt(1, 20)];
            for (int at = 0; at < places.length; at += dimension) {
                for (int edge = 0; edge <= rank; edge++) {
                    double share = edge == 0 ? 1 : random.nextDouble();
                    for (int axis = 0; axis < dimension; axis++) {
                        places[at + axis] += share * edges[3 * edge + axis];
                    }
                }
            }
            OrientedBox box = around(dimension, places);
            double[] point = random.doubles(dimension, -3 * scale, 3 * scale).toArray();
            for (int at = 0; at < places.length; at += dimension) {
                double squared = 0;
                double[] site = new double[dimension];
                for (int axis = 0; axis < dimension; axis++) {
                    site[axis] = places[at + axis];
                    squared += (site[axis] - point[axis]) * (site[axis] - point[axis]);
                }
                assertThat(box.squaredDistance(point)).isLessThanOrEqualTo(squared);
                assertThat(box.squaredDistance(site)).isZero();
            }
        }
    }

    @Test
    void theBoxOfADiagonalIsThin() {
        OrientedBox box = around(3, new double[] {1, 1, 1, 0, 0, 0, 2, 2, 2});
        assertThat(box.squaredDistance(new double[] {2, 0, 1})).isBetween(2 - 1e-12, 2.0);
    }
}
