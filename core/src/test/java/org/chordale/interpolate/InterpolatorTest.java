package org.chordale.interpolate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Facet;
import org.chordale.Sites;
import org.chordale.Tiling;
import org.chordale.internal.number.Exact;
import org.chordale.internal.support.Vectors;
import org.chordale.interpolate.Interpolator.Method;
import org.chordale.oracle.Family;
import org.chordale.oracle.Family.Load;
import org.chordale.oracle.GlobeFamily;
import org.chordale.oracle.SpaceFamily;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class InterpolatorTest {
    private static final List<Method> LINEAR_METHODS = List.of(Method.SIBSON, Method.LAPLACE, Method.LINEAR);

    private final Random random = new Random(Family.SEED);

    private static Interpolator of(Method method, Sites sites, ToDoubleFunction<double[]> field) {
        double[] values = Vectors.of(sites.size(), site -> field.applyAsDouble(sites.point(site)));
        return Interpolator.builder(sites, values).method(method).build();
    }

    @ParameterizedTest
    @EnumSource(Family.class)
    void reproducesLinearFunctionsInThePlane(Family family) {
        for (int count : new int[] {1, 2, 3, 9, 40}) {
            assertReproducesCoordinates(family.sites(count, Load.NONE, random));
        }
    }

    @ParameterizedTest
    @EnumSource(SpaceFamily.class)
    void reproducesLinearFunctionsInSpace(SpaceFamily family) {
        for (int count : new int[] {2, 4, 30}) {
            assertReproducesCoordinates(family.sites(3, count, Load.NONE, random));
        }
    }

    /** The points are sites, and midpoints of sites and of midpoints. Those that are not rounded are in the hull. */
    private void assertReproducesCoordinates(Sites sites) {
        int axis = random.nextInt(sites.dimension());
        DoubleSummaryStatistics range = IntStream.range(0, sites.size())
                .mapToDouble(i -> sites.coordinate(i, axis))
                .summaryStatistics();
        double slack = 2e-9 * (range.getMax() / 2 - range.getMin() / 2);
        for (Method method : LINEAR_METHODS) {
            Interpolator interpolator = of(method, sites, point -> point[axis]);
            for (int trial = 0; trial < 12; trial++) {
                double[] point = sites.point(random.nextInt(sites.size()));
                assertThat(interpolator.valueAt(point)).isCloseTo(point[axis], within(0.0));
                boolean isExact = true;
                for (int step = 0; step < 3; step++) {
                    double[] other = sites.point(random.nextInt(sites.size()));
                    for (int i = 0; i < point.length; i++) {
                        double middle = point[i] / 2 + other[i] / 2;
                        isExact &= Exact.sum(point[i], other[i])
                                        .minus(Exact.sum(middle, middle))
                                        .signum()
                                == 0;
                        point[i] = middle;
                    }
                    double value = interpolator.valueAt(point);
                    if (isExact || !Double.isNaN(value)) {
                        assertThat(value)
                                .as("%s", method)
                                .isCloseTo(point[axis], within(slack + 2 * Math.ulp(point[axis])));
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "3, 1", "2, 1e-90", "3, 1e-90"})
    void sibsonsWeightsAreTheMeasuresThatThePointsCellTakes(int dimension, double scale) {
        double[] places = random.doubles(60L * dimension).toArray();
        double[] values = random.doubles(60).toArray();
        double[] point = random.doubles(dimension, 0.4, 0.6).toArray();
        Box box = Box.of(Vectors.of(2 * dimension, i -> i < dimension ? -20 : 20));
        Tiling before = Diagram.builder(Sites.of(dimension, places)).build(box);
        Tiling after =
                Diagram.builder(Sites.of(dimension, concat(places, point))).build(box);
        double sibson = IntStream.range(0, 60)
                .mapToDouble(i ->
                        values[i] * (before.tile(i).measure() - after.tile(i).measure()))
                .sum();
        double laplace = 0;
        double total = 0;
        for (Facet facet : after.tile(60).facets()) {
            int site = facet.neighbor().orElseThrow();
            double weight =
                    facet.measure() / Math.sqrt(Vectors.squaredDistance(places, dimension * site, point, 0, dimension));
            laplace += weight * values[site];
            total += weight;
        }

        // At the small scale, doubles would underflow, and the exact sums take over.
        Sites sites =
                Sites.of(dimension, Arrays.stream(places).map(x -> x * scale).toArray());
        double[] scaled = Arrays.stream(point).map(x -> x * scale).toArray();
        assertThat(Interpolator.of(sites, values).valueAt(scaled))
                .isCloseTo(sibson / after.tile(60).measure(), within(1e-7));
        assertThat(Interpolator.builder(sites, values)
                        .method(Method.LAPLACE)
                        .build()
                        .valueAt(scaled))
                .isCloseTo(laplace / total, within(1e-10));
    }

    private static double[] concat(double[] first, double[] second) {
        return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void sitesThatCrowdAlongLinesKeepTheAccuracy(int dimension) {
        double[] lines = random.doubles(12 * 2L * dimension).toArray();
        Sites sites = Sites.of(dimension, Vectors.of(dimension * 12 * 100, i -> {
            int at = 2 * (dimension * (i / dimension / 100) + i % dimension);
            return lines[at] + 1e-3 * (i / dimension % 100) * (lines[at + 1] - 0.5);
        }));
        double[] middle = Vectors.of(
                dimension,
                axis -> IntStream.range(0, 1200)
                                .mapToDouble(site -> sites.coordinate(site, axis))
                                .sum()
                        / 1200);
        assertThat(of(Method.SIBSON, sites, point -> point[1]).valueAt(middle)).isCloseTo(middle[1], within(1e-12));
    }

    @Test
    void laplaceIsBilinearOnAGrid() {
        Sites grid = Family.GRID.sites(36, Load.NONE, random);
        Interpolator product = of(Method.LAPLACE, grid, point -> point[0] * point[1]);
        assertThat(product.valueAt(2.5, 1.5)).isCloseTo(3.75, within(1e-14));
        assertThat(product.valueAt(5, 1.25)).isEqualTo(6.25);
        assertThat(product.valueAt(Math.nextUp(5.0), 1.25)).isNaN();
    }

    @ParameterizedTest
    @EnumSource(names = {"SIBSON", "LAPLACE"})
    void onAFaceOfTheHullItIsTheLimitFromInside(Method method) {
        double[] cube = Vectors.of(3 * 64, i -> ((i / 3) >> (2 * (i % 3))) & 3);
        ToDoubleFunction<double[]> field = point -> Math.sin(point[0] + 3 * point[1] * point[1]);
        Interpolator solid = of(method, Sites.of(3, cube), point -> field.applyAsDouble(point) + point[2]);
        Interpolator flat = of(method, Family.GRID.sites(16, Load.NONE, random), field);
        Interpolator layer = of(method, Sites.of(3, Arrays.copyOf(cube, 3 * 16)), field);
        for (double[] at : new double[][] {{1.5, 1.5}, {1, 1.25}, {0.3, 2.1}, {0, 0.5}}) {
            assertThat(layer.valueAt(at[0], at[1], 0)).isCloseTo(flat.valueAt(at), within(1e-12));
            assertThat(solid.valueAt(at[0], at[1], 0)).isCloseTo(solid.valueAt(at[0], at[1], 1e-12), within(1e-9));
            assertThat(solid.valueAt(at[0], at[1], -Double.MIN_VALUE)).isNaN();
        }
    }

    @Test
    void onTheSphereSibsonsWeightsAreTrueAreas() {
        double[] places =
                Vectors.of(80, i -> i % 2 == 0 ? 360 * random.nextDouble() - 180 : 170 * random.nextDouble() - 85);
        double[] values = random.doubles(40).toArray();
        Diagram before = Diagram.builder(Sites.onSphere(places)).build();
        Interpolator interpolator = Interpolator.of(Sites.onSphere(places), values);
        for (double[] point : new double[][] {{180, 3}, {-179.5, -40}, {12, 90}, {0, -90}, {300, 20}}) {
            Diagram after =
                    Diagram.builder(Sites.onSphere(concat(places, point))).build();
            double sum = IntStream.range(0, 40)
                    .mapToDouble(i -> values[i]
                            * (before.cell(i).measure() - after.cell(i).measure()))
                    .sum();
            assertThat(interpolator.valueAt(point))
                    .isCloseTo(sum / after.cell(40).measure(), within(1e-7));
        }
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aPatchOfAMetreOnTheAntimeridianIsAsThePlane(Method method) {
        double[] flat = Vectors.of(60, i -> (random.nextInt(1 << 20) - (1 << 19)) * 0x1p-36);
        double[] values = random.doubles(30).toArray();
        Sites sphere = Sites.onSphere(Vectors.of(60, i -> flat[i] + (i % 2 == 0 ? 180 : 0)));
        double[] points = Vectors.of(200, i -> (random.nextInt(1 << 20) - (1 << 19)) * 0x1p-36);
        double[] expected = Interpolator.builder(Sites.of(2, flat), values)
                .method(method)
                .build()
                .valuesAt(points);
        double[] found = Interpolator.builder(sphere, values)
                .method(method)
                .build()
                .valuesAt(Vectors.of(200, i -> points[i] - (i % 2 == 0 ? 180 : 0)));
        assertThat(found).containsExactly(expected, within(1e-6));
    }

    @ParameterizedTest
    @EnumSource(GlobeFamily.class)
    void onTheSphereItIsExactAtTheSitesAndDefinedBetweenThem(GlobeFamily family) {
        for (int count : new int[] {1, 2, 3, 4, 24}) {
            Sites sites = family.sites(count, false, random);
            ToDoubleFunction<double[]> height = point -> Math.sin(Math.toRadians(point[1]));
            for (Method method : Method.values()) {
                Interpolator interpolator = of(method, sites, height);
                for (int site = 0; site < sites.size(); site++) {
                    double[] point = sites.point(site);
                    assertThat(interpolator.valueAt(point)).isCloseTo(height.applyAsDouble(point), within(0.0));
                    double[] other = sites.point(random.nextInt(sites.size()));
                    if (other[0] == point[0] && Math.abs(other[1] - point[1]) < 180) {
                        assertThat(interpolator.valueAt(point[0], point[1] / 2 + other[1] / 2))
                                .isBetween(-1.0, 1.0);
                    }
                }
            }
        }
    }

    @Test
    void sitesOnTheEquatorHaveValuesAlongTheShortArcs() {
        Interpolator line = Interpolator.of(Sites.onSphere(170, 0, -170, 0, 100, 0), 1, 3, 8);
        assertThat(line.valuesAt(new double[] {180, 0, 135, 0, 0, 0, 180, 1}))
                .containsExactly(new double[] {2, 4.5, Double.NaN, Double.NaN}, within(1e-12));
    }

    @Test
    void sitesAtOnePlaceAreAveraged() {
        Interpolator merged = Interpolator.of(Sites.of(2, 0, 0, 2, 0, -0.0, 0, 0, 2, 2, 0), 1, 5, 2, 7, 5);
        assertThat(merged.valueAt(0, 0)).isEqualTo(1.5);
        assertThat(merged.averagedSites()).containsExactly(0, 2);
        assertThat(Interpolator.of(Sites.onSphere(0, 90, 77, 90), 1, 2).valueAt(5, 90))
                .isEqualTo(1.5);
    }

    @Test
    void theNearestSiteCountsInsideTheHullOnly() {
        Interpolator nearest = of(Method.NEAREST, Sites.of(2, 2, 0, 0, 0, 0, 2), point -> point[0] - point[1]);
        assertThat(nearest.valuesAt(new double[] {1, 1, 0.1, 1.5, 2, 2})).containsExactly(2, -2, Double.NaN);
    }

    @Test
    void theResultsDoNotDependOnTheThreads() {
        Sites grid = Family.DECIMAL_GRID.sites(400, Load.NONE, random);
        Interpolator.Builder builder =
                Interpolator.builder(grid, random.doubles(400).toArray());
        double[] points = Vectors.of(20_000, i -> (i % 2 == 0 ? 6.5 : 53.4) + 0.05 * random.nextInt(42));
        assertThat(builder.threads(3).build().valuesAt(points))
                .isEqualTo(builder.threads(1).build().valuesAt(points));
    }

    @Test
    void refusesWhatItCannotInterpolate() {
        Sites two = Sites.of(2, 0, 0, 1, 1);
        assertThat(Interpolator.of(Sites.of(2)).valueAt(0, 0)).isNaN();
        assertThat(Interpolator.of(Sites.onSphere()).valueAt(0, 0)).isNaN();
        assertThatIllegalArgumentException().isThrownBy(() -> Interpolator.of(two, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> Interpolator.of(two, 1, Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> Interpolator.of(two.withWeights(1, 2), 1, 2));
        assertThatIllegalArgumentException().isThrownBy(() -> Interpolator.of(Sites.of(1, 0), 1));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Interpolator.of(two, 1, 2).valuesAt(new double[3]));
    }
}
