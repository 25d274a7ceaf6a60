package org.chordale.subset;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chordale.Sites;
import org.chordale.oracle.Family;
import org.chordale.oracle.Ranks;
import org.chordale.oracle.SpaceFamily;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Separation against the definition. */
class KSetsTest {
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "EDGE_OF_RANGE")
    void inThePlane(Family family) {
        Random random = new Random(Family.SEED + family.name().hashCode());
        for (int count : new int[] {1, 4, 7}) {
            assertAll(family.sites(count, Family.Load.NONE, random));
        }
    }

    @ParameterizedTest
    @EnumSource
    void inOtherDimensions(SpaceFamily family) {
        Random random = new Random(Family.SEED + family.name().hashCode());
        for (int dimension : new int[] {1, 3, 4}) {
            assertAll(family.sites(dimension, 6, Family.Load.NONE, random));
        }
    }

    /** A hyperplane proves a set separable, and the diagram, which is built another way, lists no other. */
    private static void assertAll(Sites points) {
        for (int k = 1; k <= points.size(); k++) {
            List<int[]> separable = Ranks.subsets(points.size(), k).stream()
                    .filter(set -> KSets.separate(points, set)
                            .map(plane -> assertSeparates(points, set, plane))
                            .isPresent())
                    .toList();
            assertThat(KSets.all(points, k)).containsExactlyElementsOf(separable);
            assertThat(KSets.all(points, k, 1)).containsExactlyElementsOf(separable);
        }
    }

    private static Hyperplane assertSeparates(Sites points, int[] set, Hyperplane plane) {
        List<BigDecimal> rounded = DoubleStream.concat(Arrays.stream(plane.normal()), DoubleStream.of(plane.offset()))
                .mapToObj(BigDecimal::new)
                .toList();
        assertThat(separates(
                        points,
                        set,
                        Arrays.stream(plane.equation()).map(BigDecimal::new).toList()))
                .isTrue();
        assertThat(separates(points, set, rounded)).isEqualTo(plane.survivesRounding());
        return plane;
    }

    private static boolean separates(Sites points, int[] set, List<BigDecimal> equation) {
        return IntStream.range(0, points.size())
                .allMatch(site -> IntStream.range(0, points.dimension())
                                .mapToObj(axis ->
                                        equation.get(axis).multiply(new BigDecimal(points.coordinate(site, axis))))
                                .reduce(BigDecimal.ZERO, BigDecimal::add)
                                .compareTo(equation.get(points.dimension()))
                        == (Arrays.binarySearch(set, site) >= 0 ? -1 : 1));
    }

    @Test
    void theCubeHasTheThresholdFunctionsOfThreeBits() {
        Sites cube = Sites.of(
                3,
                IntStream.range(0, 24).mapToDouble(i -> (i / 3) >> (i % 3) & 1).toArray());
        assertThat(IntStream.rangeClosed(1, 8)
                        .map(k -> KSets.all(cube, k).size())
                        .sum())
                .isEqualTo(103);
        assertThat(KSets.separate(cube)).isPresent();
    }

    @Test
    void aHalfSpaceOfManyPointsInManyDimensionsIsFound() {
        Sites points = SpaceFamily.UNIFORM.sites(15, 2000, Family.Load.NONE, new Random(Family.SEED));
        int[] set = IntStream.range(0, 2000)
                .filter(site -> Arrays.stream(points.point(site)).sum() < 7)
                .toArray();
        assertThat(assertSeparates(points, set, KSets.separate(points, set).orElseThrow())
                        .survivesRounding())
                .isTrue();
        assertThat(KSets.separate(points, IntStream.range(0, 1000).toArray())).isEmpty();
    }
}
