package org.chordale.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.Diagram;
import org.chordale.Hull;
import org.chordale.Metric;
import org.chordale.Sites;
import org.chordale.TooLargeException;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.query.PowerFunctions;
import org.chordale.internal.query.RpoTree;
import org.chordale.internal.support.Workers;
import org.chordale.oracle.Family;
import org.chordale.oracle.GlobeFamily;
import org.chordale.oracle.Ranks;
import org.chordale.oracle.SpaceFamily;
import org.chordale.oracle.Unwatched;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Both indexes against sorting all sites. */
class NearestIndexTest {

    @ParameterizedTest
    @EnumSource
    void theTreeRanksAsTheDefinitionDoesInThePlane(Family family) {
        Random random = new Random(Family.SEED + family.name().hashCode());
        for (Family.Load load : Family.Load.values()) {
            assertRanks(
                    family.sites(1 + random.nextInt(family == Family.EDGE_OF_RANGE ? 30 : 120), load, random),
                    Metric.POWER,
                    random);
        }
        if (family != Family.EDGE_OF_RANGE) {
            Sites sites = family.sites(40, Family.Load.NONE, random);
            assertRanks(sites, Metric.EUCLIDEAN, random);
            assertRanks(
                    sites.withWeights(random.ints(40, 1, 4).asDoubleStream().toArray()), Metric.MULTIPLICATIVE, random);
            assertRanks(
                    sites.withWeights(random.ints(40, -1, 3).asDoubleStream().toArray()), Metric.ADDITIVE, random);
        }
    }

    @ParameterizedTest
    @EnumSource
    void andInAnyDimension(SpaceFamily family) {
        Random random = new Random(Family.SEED + family.name().hashCode());
        for (int dimension : new int[] {1, 3, 5, 40}) {
            assertRanks(family.sites(dimension, 60, Family.Load.NONE, random), Metric.EUCLIDEAN, random);
            assertRanks(family.sites(dimension, 60, Family.Load.RADII, random), Metric.POWER, random);
        }
    }

    private static void assertRanks(Sites sites, Metric metric, Random random) {
        NearestIndex index = NearestIndex.builder(sites).metric(metric).build();
        for (int round = 0; round < (metric == Metric.ADDITIVE ? 2 : 5); round++) {
            double[] point = Ranks.probe(sites, random);
            int k = round == 0 ? 1 : 1 + random.nextInt(sites.size());
            List<BigDecimal> keys = Ranks.keys(sites, metric, point);
            int[] nearest = Ranks.withTies(keys, k, 1);
            assertThat(index.nearestWithTies(point, k))
                    .as("%s at %s", metric, Arrays.toString(point))
                    .isEqualTo(nearest);
            assertThat(index.nearestOfEach(point, k)).isEqualTo(Arrays.copyOf(nearest, k));
            assertThat(index.nearest(point)).isEqualTo(nearest[0]);
            assertThat(index.farthestWithTies(point, k)).isEqualTo(Ranks.withTies(keys, k, -1));
        }
    }

    @ParameterizedTest
    @EnumSource
    void onTheSphereItAgreesWithTheDiagram(GlobeFamily family) {
        Random random = new Random(Family.SEED + family.name().hashCode());
        Sites sites = family.sites(50, random.nextBoolean(), random);
        NearestIndex index = NearestIndex.of(sites);
        Diagram near = Diagram.builder(sites).order(3).build();
        Diagram far = Diagram.builder(sites).farthest().build();
        Sites points = family.sites(20, false, random);
        for (int i = 0; i < points.size(); i++) {
            double[] point = points.point(i);
            assertThat(index.nearestWithTies(point, 3))
                    .contains(near.locate(point).sites());
            assertThat(index.farthestWithTies(point, 1))
                    .contains(far.locate(point).sites());
        }
    }

    @Test
    void distancesAreThoseOfTheMetric() {
        Sites sites = Sites.of(2, 3, 4).withRadii(2);
        assertThat(Stream.of(Metric.values())
                        .map(metric -> NearestIndex.builder(sites)
                                .metric(metric)
                                .build()
                                .distance(new double[2], 0)))
                .containsExactly(5.0, 21.0, 2.5, 3.0);
        NearestIndex globe = NearestIndex.of(Sites.onSphere(180, 0, 0, 90, -170, 0));
        assertThat(globe.distance(new double[] {0, 0}, 0)).isCloseTo(Math.PI * 6_371_008.8, within(1e-6));
        assertThat(globe.nearestWithTies(new double[] {-175, 0}, 1)).containsExactly(0, 2);
    }

    @Test
    void aBatchGivesWhatSingleQueriesGive() {
        Random random = new Random(Family.SEED);
        NearestIndex index = NearestIndex.of(SpaceFamily.UNIFORM.sites(3, 5000, Family.Load.NONE, random));
        double[] points = random.doubles(9000).toArray();
        assertThat(index.nearestOfEach(points, 4))
                .isEqualTo(IntStream.range(0, 3000)
                        .flatMap(i -> Arrays.stream(index.nearest(Arrays.copyOfRange(points, 3 * i, 3 * i + 3), 4)))
                        .toArray());
        assertThatThrownBy(() -> index.nearest(new double[] {0, 0, Double.NaN}))
                .hasMessageContaining("3 finite coordinates");
        assertThatThrownBy(() -> index.nearest(new double[3], 5001)).hasMessageContaining("5000");
    }

    /** With samples and leaves so small that few sites make a deep tree. */
    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"EDGE_OF_RANGE", "MIXED_MAGNITUDES"})
    void theRpoTreeFindsAllNearestSites(Family family) {
        Random random = new Random(Family.SEED + family.name().hashCode());
        for (Family.Load load : List.of(Family.Load.NONE, Family.Load.any(random))) {
            assertRpo(family.sites(64, load, random), 12, random);
        }
    }

    @ParameterizedTest
    @EnumSource
    void alsoInOtherDimensionsAndLowerFlats(SpaceFamily family) {
        Random random = new Random(Family.SEED + family.name().hashCode());
        assertRpo(family.sites(1, 60, Family.Load.NONE, random), 4, random);
        assertRpo(family.sites(3, 40, Family.Load.NONE, random), 24, random);
    }

    private static void assertRpo(Sites sites, int leaf, Random random) {
        PowerFunctions functions = PowerFunctions.ofPowers(Arguments.stored(sites, true), 1);
        RpoTree tree = new RpoTree(
                functions, new RpoTree.Sizes(10, leaf), random.nextLong(), new Workers(2), Unwatched.MONITOR);
        for (int round = 0; round < 40; round++) {
            double[] point = round == 0 ? new double[sites.dimension()] : Ranks.probe(sites, random);
            int[] nearest = Ranks.withTies(Ranks.keys(sites, Metric.POWER, point), 1, 1);
            assertThat(tree.first(functions.at(point), true)).isEqualTo(nearest);
            assertThat(tree.first(functions.at(point), false)).containsExactly(nearest[0]);
        }
    }

    @Test
    void onACircleTheRpoTreeTakesFewStepsAndKeepsToItsBudget() {
        Random random = new Random(Family.SEED);
        Sites sites = Sites.of(
                2,
                IntStream.range(0, 10_000)
                        .mapToDouble(i -> i % 2 == 0 ? Math.cos(i) : Math.sin(i - 1))
                        .toArray());
        PowerFunctions functions = PowerFunctions.ofPowers(Arguments.stored(sites, false), 1);
        RpoTree tree = new RpoTree(functions, RpoTree.Sizes.forDimension(2), 1, new Workers(2), Unwatched.MONITOR);
        NearestIndex plain = NearestIndex.of(sites);
        for (int round = 0; round < 100; round++) {
            double[] point = {
                random.nextGaussian() * Math.pow(10, -round / 5.0), random.nextGaussian() * Math.pow(10, -round / 5.0)
            };
            assertThat(tree.first(functions.at(point), false)).containsExactly(plain.nearest(point));
            assertThat(tree.steps(functions.at(point))).isLessThan(350);
        }
        assertThatThrownBy(() -> NearestIndex.builder(sites)
                        .kind(NearestIndex.Kind.RPO)
                        .memoryBudget(10_000)
                        .build())
                .isInstanceOf(TooLargeException.class)
                .hasMessageContaining("budget");
    }

    @ParameterizedTest
    @EnumSource(names = {"ROUNDED_SPHERE", "LATTICE", "FLAT", "LINE"})
    void theVertexNearestToAPlaneIsAnExtremeOne(SpaceFamily family) {
        Random random = new Random(Family.SEED);
        Hull hull = Hull.of(family.sites(3, 1500, Family.Load.NONE, random));
        VertexIndex index = VertexIndex.of(hull);
        for (int round = 0; round < 30; round++) {
            double[] normal = {random.nextInt(-2, 3), random.nextInt(-2, 3), round % 2 == 0 ? random.nextGaussian() : 1
            };
            Function<Integer, BigDecimal> height = site -> IntStream.range(0, 3)
                    .mapToObj(axis -> new BigDecimal(normal[axis])
                            .multiply(new BigDecimal(hull.sites().coordinate(site, axis))))
                    .reduce(BigDecimal.ZERO, BigDecimal::add);
            List<Integer> vertices = Arrays.stream(hull.vertices()).boxed().toList();
            int highest = Collections.max(vertices, Comparator.comparing(height));
            int lowest = Collections.min(vertices, Comparator.comparing(height));
            assertThat(index.nearest(normal, 1e6)).hasValue(highest);
            assertThat(index.nearest(normal, -1e6)).hasValue(lowest);
            if (height.apply(highest).compareTo(height.apply(lowest)) > 0) {
                assertThat(index.nearest(
                                normal,
                                height.apply(highest).add(height.apply(lowest)).doubleValue() / 2))
                        .isEmpty();
            }
        }
    }
}
