package org.chordale.balls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Cell;
import org.chordale.Sites;
import org.chordale.oracle.Family;
import org.chordale.oracle.SpaceFamily;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Balls against closed forms, sampling and rays. */
class BallsTest {
    private static Sites balls(SpaceFamily family, int dimension, int count, double size, Random random) {
        Sites centers = family.sites(dimension, count, Family.Load.NONE, random);
        Box box = Box.around(centers);
        double unit = Math.scalb(size, Math.getExponent(box.max(0) - box.min(0)));
        return centers.withRadii(
                random.ints(count, 2, 5).mapToDouble(steps -> steps * unit).toArray());
    }

    private static double distance(double[] a, double[] b) {
        return Math.sqrt(IntStream.range(0, a.length)
                .mapToDouble(i -> (a[i] - b[i]) * (a[i] - b[i]))
                .sum());
    }

    private static double[] onSphere(Sites balls, int ball, Random random) {
        double[] way = IntStream.range(0, balls.dimension())
                .mapToDouble(axis -> random.nextGaussian())
                .toArray();
        double length = distance(way, new double[way.length]);
        return IntStream.range(0, way.length)
                .mapToDouble(axis -> balls.coordinate(ball, axis) + balls.radius(ball) * way[axis] / length)
                .toArray();
    }

    private static long holding(Sites balls, double[] point, double share) {
        return IntStream.range(0, balls.size())
                .filter(ball -> distance(point, balls.point(ball)) < share * balls.radius(ball))
                .count();
    }

    @Test
    void twoBallsHaveTheirLens() {
        Sites discs = Sites.of(2, 0, 0, 1, 0).withRadii(1, 1);
        double lens = 2 * Math.PI / 3 - Math.sqrt(3) / 2;
        assertThat(Balls.intersection(discs).measure()).isCloseTo(lens, within(1e-14));
        assertThat(Balls.union(discs).measure()).isCloseTo(2 * Math.PI - lens, within(1e-14));
        assertThat(Balls.union(discs).ballBoundaryMeasure(1)).isCloseTo(4 * Math.PI / 3, within(1e-14));
        Sites balls = Sites.of(3, 0, 0, 0, 0, 1, 0).withRadii(0.5, 0.5);
        assertThat(Balls.intersection(balls).grown(0.5).measure()).isCloseTo(5 * Math.PI / 12, within(1e-14));
        assertThat(Balls.union(balls).grown(0.5).boundaryMeasure()).isCloseTo(6 * Math.PI, within(1e-13));
        assertThat(Balls.union(balls).measure()).isCloseTo(Math.PI / 3, within(1e-14));
        assertThat(Balls.intersection(balls).measure()).isZero();
        assertThat(Balls.intersection(balls).contains(0, 0.5, 0)).isTrue();
        assertThat(Balls.intersection(balls).contains(1e-200, 0.5, 0)).isFalse();
        Balls intervals = Balls.union(Sites.of(1, 0, 2, 9, 9).withRadii(1, 1, 2, 2));
        assertThat(List.of(intervals.measure(), intervals.boundaryMeasure())).containsExactly(8.0, 4.0);
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"ULPS_APART", "HUGE", "LARGE_OFFSET"})
    void measuresMatchSamplingAndTheBoundaryIsTheRateOfGrowth(SpaceFamily family) {
        Random random = new Random(Family.SEED + family.name().hashCode());
        for (int round = 0; round < 4; round++) {
            int dimension = 2 + round % 2;
            Sites sites = balls(family, dimension, 7, round < 2 ? 0.125 : 0.5, random);
            Balls balls = round < 2 ? Balls.union(sites) : Balls.intersection(sites);
            double reach =
                    IntStream.range(0, 7).mapToDouble(sites::radius).max().orElseThrow();
            Box box = Box.around(sites);
            Box around = Box.of(IntStream.range(0, 2 * dimension)
                    .mapToDouble(i -> i < dimension ? box.min(i) - reach : box.max(i - dimension) + reach)
                    .toArray());
            int hits = 0;
            for (int i = 0; i < 20_000; i++) {
                double[] point = IntStream.range(0, dimension)
                        .mapToDouble(axis -> random.nextDouble(around.min(axis), around.max(axis)))
                        .toArray();
                boolean inside = holding(sites, point, 1) >= (round < 2 ? 1 : 7);
                hits += inside ? 1 : 0;
                if (i < 200) {
                    assertThat(balls.contains(point)).isEqualTo(inside);
                }
            }
            assertThat(balls.measure() / around.measure() * 20_000).isCloseTo(hits, within(5 * Math.sqrt(hits + 1)));
            double step = 1e-8 * reach;
            assertThat((balls.grown(step).measure() - balls.measure()) / step)
                    .isCloseTo(balls.boundaryMeasure(), within(2e-3 * Math.pow(reach, dimension - 1)));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aRayFromSomeLightReachesEachPointOfTheBoundary(int dimension) {
        Random random = new Random(Family.SEED);
        for (int count : new int[] {1, 2, 12}) {
            Sites balls = balls(
                    count == 12 && dimension == 3 ? SpaceFamily.LATTICE : SpaceFamily.UNIFORM,
                    dimension,
                    count,
                    0.125,
                    random);
            List<double[]> lights = Balls.union(balls).illuminate();
            assertThat(lights).allMatch(light -> holding(balls, light, 1 - 1e-12) == 0);
            for (int i = 0; i < 150; i++) {
                double[] point = onSphere(balls, i % count, random);
                if (holding(balls, point, 1 - 1e-12) == 0) {
                    assertThat(lights).anyMatch(light -> isClear(balls, point, light));
                }
            }
        }
    }

    private static boolean isClear(Sites balls, double[] from, double[] to) {
        double length = distance(from, to);
        return IntStream.range(0, balls.size()).allMatch(ball -> {
            double along = IntStream.range(0, from.length)
                    .mapToDouble(i -> (balls.coordinate(ball, i) - from[i]) * (to[i] - from[i]))
                    .sum();
            double share = Math.max(0, Math.min(1, along / length / length));
            return holding(
                            balls,
                            IntStream.range(0, from.length)
                                    .mapToDouble(i -> from[i] + share * (to[i] - from[i]))
                                    .toArray(),
                            1 - 1e-9)
                    == 0;
        });
    }

    @ParameterizedTest
    @EnumSource
    void anEnvelopeIsTheHighestOrTheLowestSurface(Envelope.Kind kind) {
        Random random = new Random(Family.SEED);
        Sites sites = Sites.of(2, random.doubles(24).toArray())
                .withWeights(random.doubles(12, 0.1, 0.5).toArray());
        Envelope union = Envelope.union(sites, kind);
        Envelope intersection = Envelope.intersection(sites, kind);
        for (int i = 0; i < 50; i++) {
            double[] point = random.doubles(2, -1, 2).toArray();
            List<Double> heights = IntStream.range(0, 12)
                    .mapToObj(site -> {
                        double d = distance(point, sites.point(site));
                        double w = sites.weight(site);
                        return switch (kind) {
                            case CONES_BY_WIDTH -> -d / w;
                            case CONES_BY_HEIGHT -> w - d;
                            case PARABOLOIDS_BY_WIDTH -> -d * d / w / w;
                            case PARABOLOIDS_BY_HEIGHT -> w - d * d;
                        };
                    })
                    .toList();
            assertThat(union.heightAt(point)).isCloseTo(Collections.max(heights), within(1e-12));
            assertThat(intersection.heightAt(point)).isCloseTo(Collections.min(heights), within(1e-12));
            assertThat(intersection.visibleCells())
                    .extracting(Cell::index)
                    .contains(heights.indexOf(Collections.min(heights)));
        }
    }
}
