package org.chordale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the diagram of half-spaces against their heights, in integers that are full of ties. */
class HalfSpaceSitesTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aCellIsWhereItsHalfSpaceIsHighest(int dimension) {
        Random random = new Random(dimension);
        int count = 12;
        double[] planes =
                random.ints(count * (dimension + 1L), -6, 7).asDoubleStream().toArray();
        Sites sites = Sites.ofHalfSpaces(dimension, planes);
        Diagram upper = Diagram.builder(sites).build();
        Diagram lower = Diagram.builder(sites).farthest().build();
        for (int trial = 0; trial < 200; trial++) {
            double[] point =
                    random.ints(dimension, -20, 21).mapToDouble(i -> i / 8.0).toArray();
            double[] heights = IntStream.range(0, count)
                    .mapToDouble(plane -> IntStream.rangeClosed(0, dimension)
                            .mapToDouble(i -> planes[plane * (dimension + 1) + i] * (i < dimension ? point[i] : 1))
                            .sum())
                    .toArray();
            for (double height : heights) {
                assertThat(height)
                        .isBetween(
                                heights[lower.locate(point).sites()[0]],
                                heights[upper.locate(point).sites()[0]]);
            }
        }
    }

    @Test
    void aHalfSpaceThatGivesNoFacetHasNoCell() {
        Diagram diagram =
                Diagram.builder(Sites.ofHalfSpaces(1, -1, 0, 1, 0, 0, 0)).build();
        assertThat(diagram.cells()).extracting(Cell::isEmpty).containsExactly(false, false, true);
    }

    @Test
    void badCoefficientsAreNamed() {
        assertThatThrownBy(() -> Sites.ofHalfSpaces(2, 1, 2)).hasMessageContaining("whole half-spaces");
        assertThatThrownBy(() -> Sites.ofHalfSpaces(1, 0, 0, 1, Double.NaN))
                .hasMessageContaining("coefficient 1 of half-space 1");
    }
}
