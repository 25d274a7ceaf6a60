package org.chordale.subset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.Cell;
import org.chordale.Diagram;
import org.chordale.Sites;
import org.chordale.oracle.Family;
import org.chordale.oracle.Ranks;
import org.chordale.oracle.SpaceFamily;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The tightest k points against trying every subset. */
class ClusterTest {
    @ParameterizedTest
    @EnumSource
    void inThePlaneBothAreOptimalForEveryK(Family family) {
        Random random = new Random(Family.SEED + family.name().hashCode());
        Sites sites = family.sites(family == Family.EDGE_OF_RANGE ? 7 : 11, Family.Load.NONE, random);
        for (int k = 1; k <= sites.size(); k++) {
            assertOptimal(sites, k, Cluster.Criterion.VARIANCE);
            assertOptimal(sites, k, Cluster.Criterion.DIAMETER);
        }
    }

    @ParameterizedTest
    @EnumSource
    void soIsTheVarianceInAnyDimension(SpaceFamily family) {
        Random random = new Random(Family.SEED + family.name().hashCode());
        for (int dimension : new int[] {1, 3, 4, 15}) {
            assertOptimal(
                    family.sites(dimension, 10, Family.Load.NONE, random),
                    2 + random.nextInt(8),
                    Cluster.Criterion.VARIANCE);
        }
    }

    private static void assertOptimal(Sites sites, int k, Cluster.Criterion criterion) {
        BigDecimal[][] squares = new BigDecimal[sites.size()][sites.size()];
        IntStream.range(0, squares.length)
                .forEach(i -> Arrays.setAll(squares[i], j -> Ranks.squared(sites.point(i), sites.point(j))));
        Function<int[], BigDecimal> cost = set -> Arrays.stream(set)
                .boxed()
                .flatMap(i -> Arrays.stream(set).filter(j -> j < i).mapToObj(j -> squares[i][j]))
                .reduce(BigDecimal.ZERO, criterion == Cluster.Criterion.VARIANCE ? BigDecimal::add : BigDecimal::max);
        int[] best = Collections.min(Ranks.subsets(sites.size(), k), Comparator.comparing(cost));
        Cluster cluster = Cluster.tightest(sites, k, criterion);
        assertThat(cluster.sites()).hasSize(k).isSorted().doesNotHaveDuplicates();
        assertThat(cost.apply(cluster.sites())).as("%s of %d", criterion, k).isEqualByComparingTo(cost.apply(best));
        double value = criterion == Cluster.Criterion.VARIANCE
                ? cost.apply(best)
                        .divide(BigDecimal.valueOf(k), MathContext.DECIMAL128)
                        .doubleValue()
                : cost.apply(best).sqrt(MathContext.DECIMAL128).doubleValue();
        assertThat(cluster.value()).isCloseTo(value, within(2 * Math.ulp(Math.min(value, 1e308))));
        if (criterion == Cluster.Criterion.VARIANCE) {
            assertThat(cluster.sites()).isEqualTo(best);
        }
    }

    /** Too many sites for every subset, so the pruning is held against every cell of the order. */
    @ParameterizedTest
    @CsvSource({"2,600,9", "2,150,70", "3,120,5", "4,45,6"})
    void pruningKeepsTheBestCell(int dimension, int count, int k) {
        Sites sites = SpaceFamily.UNIFORM.sites(dimension, count, Family.Load.NONE, new Random(Family.SEED));
        ToDoubleFunction<int[]> variance = set -> IntStream.range(0, dimension)
                .mapToDouble(axis -> {
                    double mean = Arrays.stream(set)
                                    .mapToDouble(site -> sites.coordinate(site, axis))
                                    .sum()
                            / k;
                    return Arrays.stream(set)
                            .mapToDouble(site -> Math.pow(sites.coordinate(site, axis) - mean, 2))
                            .sum();
                })
                .sum();
        int[] best = Diagram.builder(sites).order(k).build().cells().stream()
                .map(Cell::sites)
                .min(Comparator.comparingDouble(variance))
                .orElseThrow();
        assertThat(Cluster.tightest(sites, k, Cluster.Criterion.VARIANCE).sites())
                .isEqualTo(best);
    }

    /**
     * On a grid the search compares copies of the best shapes, which differ only by their roundings, or not at all.
     */
    @ParameterizedTest
    @CsvSource({"2, 1, 0, 5", "2, 0.1, 0, 7", "2, 0.8, 0.6, 6", "3, 0.1, 0, 3"})
    void onAGridTheBestOfAllCopiesIsFound(int dimension, double along, double across, int k) {
        int side = dimension == 2 ? 34 : 13;
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < Math.pow(side, dimension); i++) {
            int[] at = {i % side, i / side % side, i / side / side};
            points.add(Arrays.copyOf(
                    new double[] {along * at[0] - across * at[1], across * at[0] + along * at[1], along * at[2]},
                    dimension));
        }
        Collections.shuffle(points, new Random(Family.SEED));
        Sites sites = Sites.of(
                dimension, points.stream().flatMapToDouble(Arrays::stream).toArray());
        List<int[]> cells = Diagram.builder(sites).order(k).build().cells().stream()
                .map(Cell::sites)
                .toList();
        Function<int[], Stream<BigDecimal>> squares = set -> IntStream.range(0, k * k)
                .filter(pair -> pair / k < pair % k)
                .mapToObj(pair -> Ranks.squared(sites.point(set[pair / k]), sites.point(set[pair % k])));
        int[] best = cells.stream()
                .map(set -> Map.entry(squares.apply(set).reduce(BigDecimal.ZERO, BigDecimal::add), set))
                .min(Map.Entry.<BigDecimal, int[]>comparingByKey().thenComparing(Map.Entry::getValue, Arrays::compare))
                .orElseThrow()
                .getValue();
        assertThat(Cluster.tightest(sites, k, Cluster.Criterion.VARIANCE).sites())
                .isEqualTo(best);
        if (dimension == 2) {
            Function<int[], BigDecimal> diameter = set -> squares.apply(set).reduce(BigDecimal.ZERO, BigDecimal::max);
            assertThat(diameter.apply(Cluster.tightest(sites, k, Cluster.Criterion.DIAMETER)
                            .sites()))
                    .isLessThanOrEqualTo(cells.stream()
                            .map(diameter)
                            .min(Comparator.naturalOrder())
                            .orElseThrow());
        }
    }

    /** No k sites are all closer to each other than the diameter that was found. */
    @ParameterizedTest
    @EnumSource(names = {"UNIFORM", "GRID", "LATTICE_WITH_DUPLICATES", "ROUNDED_CIRCLE"})
    void pruningKeepsTheLeastDiameter(Family family) {
        Sites sites = family.sites(400, Family.Load.NONE, new Random(Family.SEED));
        Cluster cluster = Cluster.tightest(sites, 8, Cluster.Criterion.DIAMETER);
        assertThat(hasClique(sites, Arrays.stream(cluster.sites()).boxed().toList(), 8, cluster.value() * (1 + 1e-12)))
                .isTrue();
        assertThat(hasClique(sites, IntStream.range(0, 400).boxed().toList(), 8, cluster.value() * (1 - 1e-12)))
                .isFalse();
        assertThat(Cluster.tightest(sites, 8, Cluster.Criterion.DIAMETER, 1).sites())
                .isEqualTo(cluster.sites());
    }

    private static boolean hasClique(Sites sites, List<Integer> among, int size, double limit) {
        return size == 0
                || among.stream()
                        .anyMatch(a -> hasClique(
                                sites,
                                among.stream()
                                        .filter(b -> b > a
                                                && Math.hypot(
                                                                sites.coordinate(a, 0) - sites.coordinate(b, 0),
                                                                sites.coordinate(a, 1) - sites.coordinate(b, 1))
                                                        < limit)
                                        .toList(),
                                size - 1,
                                limit));
    }

    /**
     * Imai and Katoh, section 3.1: three pairs at alternate corners of a hexagon, and single sites just inside the
     * others.
     */
    @Test
    void theSetOfLeastDiameterNeedHaveNoCell() {
        double[] xy = new double[18];
        for (int site = 0; site < 9; site++) {
            double angle =
                    site < 6 ? site % 3 * 2 * Math.PI / 3 + (site < 3 ? 0 : 0.001) : (2 * site + 1) * Math.PI / 3;
            xy[2 * site] = (site < 6 ? 1 : 0.98) * Math.cos(angle);
            xy[2 * site + 1] = (site < 6 ? 1 : 0.98) * Math.sin(angle);
        }
        Sites sites = Sites.of(2, xy);
        assertThat(Cluster.tightest(sites, 6, Cluster.Criterion.DIAMETER).sites())
                .containsExactly(0, 1, 2, 3, 4, 5);
        assertThat(Diagram.builder(sites).buildCell(0, 1, 2, 3, 4, 5).cell().isEmpty())
                .isTrue();
    }
}
