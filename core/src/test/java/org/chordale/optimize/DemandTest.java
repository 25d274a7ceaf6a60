package org.chordale.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Sites;
import org.chordale.internal.support.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Districts of a given demand, counted again by comparing all powers in exact decimals. */
class DemandTest {
    private static final Box PLANE = Box.of(-1e4, -1e4, 1e4, 1e4);

    private final Random random = new Random(Long.getLong("property.seed", 0));

    private double[] points(String kind, int count) {
        int side = (int) Math.ceil(Math.sqrt(count));
        return Vectors.of(2 * count, at -> switch (kind) {
            case "random" -> random.nextDouble();
            case "grid" -> (at % 2 == 0 ? at / 2 % side : at / 2 / side) / (double) side;
            case "repeated" -> random.nextInt(9) / 8.0;
            case "line" -> at % 2 == 0 ? 0.25 : random.nextDouble();
            case "clusters" -> at / 2 % 3 * 0.4 + 1e-3 * random.nextDouble();
            case "far" -> random.nextDouble() + (at % 6 == 0 ? 100 : 0);
            default -> throw new IllegalArgumentException(kind);
        });
    }

    private double[] amounts(String kind, int count) {
        return Vectors.of(count, point -> switch (kind) {
            case "ones" -> 1;
            case "zeros" -> random.nextInt(3);
            case "pareto" -> Math.floor(Math.pow(1 - random.nextDouble(), -0.7));
            case "giant" -> point == 7 ? count : 1;
            default -> throw new IllegalArgumentException(kind);
        });
    }

    /** The lowest of the sites with the least power. Only those that doubles cannot rule out are compared exactly. */
    private static int nearest(Sites sites, double[] point) {
        double[] rough = Vectors.of(
                sites.size(), site -> Vectors.squaredDistance(sites.point(site), 0, point, 0, 2) - sites.weight(site));
        double least = Arrays.stream(rough).min().orElseThrow();
        Function<Integer, BigDecimal> power = site -> IntStream.range(0, 2)
                .mapToObj(axis -> new BigDecimal(sites.coordinate(site, axis))
                        .subtract(new BigDecimal(point[axis]))
                        .pow(2))
                .reduce(new BigDecimal(-sites.weight(site)), BigDecimal::add);
        return IntStream.range(0, sites.size())
                .filter(site -> rough[site] < least + 1e-9)
                .boxed()
                .min(Comparator.comparing(power).thenComparing(Comparator.naturalOrder()))
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({
        "random, random, ones, 1",
        "random, random, pareto, 1",
        "random, grid, zeros, 1",
        "random, repeated, ones, 1",
        "random, clusters, ones, 1",
        "random, random, giant, 1",
        "far, random, ones, 1",
        "random, far, pareto, 1",
        "grid, grid, ones, 3",
        "grid, line, ones, 3",
        "line, grid, zeros, 3"
    })
    void eachShareIsMetToWithinTheHeaviestPoints(String siteKind, String pointKind, String amountKind, int allowed) {
        int count = 1600;
        Sites demand = Sites.of(2, points(pointKind, count));
        double[] amounts = amounts(amountKind, count);
        double[] capacities = random.doubles(16, 1, 4).toArray();
        Fit fit = Fit.builder(Sites.of(2, points(siteKind, 16)), PLANE)
                .capacities(capacities)
                .demand(demand, amounts)
                .balance();
        double[] counted = new double[16];
        Map<List<Double>, Double> byPosition = new HashMap<>();
        for (int point = 0; point < count; point++) {
            counted[nearest(fit.sites(), demand.point(point))] += amounts[point];
            byPosition.merge(
                    List.of(demand.coordinate(point, 0), demand.coordinate(point, 1)), amounts[point], Double::sum);
        }
        double heaviest = Collections.max(byPosition.values());
        double unit = Arrays.stream(amounts).sum() / Arrays.stream(capacities).sum();
        Districts districts = fit.districts().orElseThrow();
        assertThat(districts.heaviestPoint()).isEqualTo(heaviest);
        assertThat(Vectors.of(16, districts::demand)).containsExactly(counted);
        assertThat(counted)
                .containsExactly(Vectors.of(16, site -> unit * capacities[site]), within(allowed * heaviest));
    }

    @Test
    void sitesMoveOnlyIfABorderWouldRunAlongARowOfPoints() {
        Sites pair = Sites.of(2, 0, 0.5, 1, 0.5);
        Sites grid = Sites.of(2, points("grid", 400));
        Fit halves = Fit.builder(pair, PLANE).demand(grid).balance();
        assertThat(halves.districts().orElseThrow().demand(0)).isEqualTo(200);
        assertThat(halves.districts().orElseThrow().nudge()).isZero();
        assertThat(halves.sites().point(1)).containsExactly(1, 0.5);

        Fit uneven = Fit.builder(pair, PLANE).capacities(190, 210).demand(grid).balance();
        assertThat(uneven.districts().orElseThrow().demand(0)).isEqualTo(190);
        assertThat(uneven.districts().orElseThrow().nudge()).isPositive();
        assertThat(uneven.sites().point(1)).containsExactly(new double[] {1, 0.5}, within(1e-8));
    }

    /** On the sphere the site with the greatest cos d / cos r wins, where the square of r is its weight. */
    @Test
    void theGlobeIsSharedOutToThePoint() {
        IntFunction<Sites> scatter = count -> Sites.onSphere(
                Vectors.of(2 * count, at -> at % 2 == 0 ? random.nextDouble(-180, 180) : random.nextDouble(-80, 80)));
        Sites demand = scatter.apply(3000);
        Sites sites = Fit.builder(scatter.apply(30), Box.of(-180, -90, 180, 90))
                .demand(demand)
                .balance()
                .sites();
        double[] cosines = Vectors.of(30, site -> {
            double radius = Math.sqrt(Math.abs(sites.weight(site))) / Sites.EARTH_RADIUS;
            return sites.weight(site) < 0 ? Math.cosh(radius) : Math.cos(radius);
        });
        int[] counted = new int[30];
        for (int point = 0; point < demand.size(); point++) {
            double[] place = demand.unitVector(point);
            double[] ranks = Vectors.of(30, site -> Vectors.dot(sites.unitVector(site), place) / cosines[site]);
            counted[IntStream.range(0, 30).reduce(0, (a, b) -> ranks[b] > ranks[a] ? b : a)]++;
        }
        assertThat(counted).containsOnly(100);
    }

    @Test
    void sharesThatNoWeightsCanMeetAreNoSuccess() {
        // Opposite points lie on opposite sides of every great circle, so two sites always get half of these.
        Sites opposite = Sites.onSphere(IntStream.range(0, 50)
                .boxed()
                .flatMapToDouble(pair -> DoubleStream.of(3.5 * pair, pair + 0.5, 3.5 * pair - 180, -pair - 0.5))
                .toArray());
        assertThatExceptionOfType(NotConvergedException.class)
                .isThrownBy(Fit.builder(Sites.onSphere(0, 0, 60, 10), Box.of(-180, -90, 180, 90))
                        .capacities(1, 3)
                        .demand(opposite)::balance)
                .withMessageContaining("three times the heaviest point")
                .withMessageContaining("90 degrees");
    }
}
