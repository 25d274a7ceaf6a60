package org.chordale.internal.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.chordale.Sites;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.number.Exact;
import org.chordale.internal.query.SubsetSearch.SitesOfBox;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.Workers;
import org.chordale.oracle.Family;
import org.chordale.oracle.Unwatched;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The searches for the tightest sites against the paper's methods, which try every pair and every cell. */
class ClusterSearchTest {
    private static final Workers WORKERS = new Workers(3);

    /** Layouts of 256 points or more, most of them full of sets that tie or differ by rounding. */
    enum Layout {
        INTEGERS,
        DECIMALS,
        ROTATED,
        SIX_DIGITS,
        JITTERED,
        SHAKEN,
        HONEYCOMB,
        DOUBLED,
        HOLES,
        STRAYS,
        TINY,
        STRIP,
        RING,
        CLUMPS,
        RANDOM;

        StoredSites sites(Random random) {
            List<double[]> points = new ArrayList<>();
            double angle = random.nextDouble();
            for (int i = 0; i < 256; i++) {
                place(i, angle, random, points::add);
            }
            return shuffled(points, random);
        }

        private void place(int i, double angle, Random random, Consumer<double[]> points) {
            int x = i % 16;
            int y = i / 16;
            double[] decimal = {0.1 * x, 0.1 * y};
            double[] rotated = {x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)};
            points.accept(
                    switch (this) {
                        case INTEGERS -> new double[] {x, y};
                        case DECIMALS, DOUBLED, STRAYS -> decimal;
                        case ROTATED -> rotated;
                        case SIX_DIGITS ->
                            Arrays.stream(rotated)
                                    .map(value -> Math.rint(1e6 * value) / 1e6)
                                    .toArray();
                        case JITTERED -> new double[] {x + 0.01 * random.nextDouble(), y + 0.01 * random.nextDouble()};
                        case SHAKEN -> new double[] {x + 0.2 * random.nextDouble(), y + 0.2 * random.nextDouble()};
                        case HONEYCOMB -> new double[] {Math.sqrt(0.75) * x, 1.5 * y + 0.5 * ((x + y) % 2)};
                        case HOLES -> random.nextInt(12) == 0 ? new double[] {-1 - i, 0} : decimal;
                        case TINY -> new double[] {1e-200 * x, 1e-200 * y};
                        case STRIP -> new double[] {0.1 * (i >> 1), 0.1 * (i & 1)};
                        case RING -> new double[] {Math.cos(i * Math.PI / 128), Math.sin(i * Math.PI / 128)};
                        case CLUMPS ->
                            new double[] {x % 7 + 1e-13 * random.nextDouble(), y % 7 + 1e-13 * random.nextDouble()};
                        case RANDOM -> new double[] {random.nextDouble(), random.nextDouble()};
                    });
            if (this == DOUBLED && i % 50 > 0) {
                points.accept(decimal);
            } else if (this == STRAYS && i % 90 == 0) {
                points.accept(new double[] {2 * random.nextDouble(), 2 * random.nextDouble()});
            }
        }
    }

    private static StoredSites shuffled(List<double[]> points, Random random) {
        Collections.shuffle(points, random);
        double[] coordinates = points.stream().flatMapToDouble(Arrays::stream).toArray();
        return Arguments.stored(Sites.of(points.get(0).length, coordinates), false);
    }

    @ParameterizedTest
    @EnumSource
    void noShorterPairHasALuneThatHoldsKSites(Layout layout) {
        Random random = new Random(Family.SEED + layout.name().hashCode());
        StoredSites sites = layout.sites(random);
        StoredSites places = sites.normalized();
        for (int k : new int[] {3 + random.nextInt(10), 20 + random.nextInt(60)}) {
            BestSubset best = LeastDiameter.of(sites, k, WORKERS, Unwatched.MONITOR);
            assertThat(best.rows()).hasSize(k).isSorted().doesNotHaveDuplicates();
            assertThat(LeastDiameter.of(sites, k, Workers.ALONE, Unwatched.MONITOR)
                            .rows())
                    .isEqualTo(best.rows());
            SitePair diameter = new SitePair(sites, places, 0, 0);
            for (int a : best.rows()) {
                for (int b : best.rows()) {
                    diameter = diameter.isShorterThan(a, b) ? new SitePair(sites, places, a, b) : diameter;
                }
            }
            assertThat(diameter.exactSquare().minus(best.cost()).signum()).isZero();
            assertThat(hasShorterPair(sites, places, diameter, k))
                    .as("k = %d", k)
                    .isFalse();
        }
    }

    /** The limit is a little above the least diameter, and the lists end on both sides of that. */
    @ParameterizedTest
    @EnumSource(names = {"INTEGERS", "DECIMALS", "JITTERED", "DOUBLED"})
    void theLongestPairsGiveTheBestSetExactlyIfTheyReachIt(Layout layout) {
        StoredSites sites = layout.sites(new Random(Family.SEED));
        int k = 10;
        Exact least = LeastDiameter.of(sites, k, WORKERS, Unwatched.MONITOR).cost();
        LeastDiameter search = new LeastDiameter(sites, k, WORKERS, Unwatched.MONITOR);
        int[] all = IntArrays.of(sites.size(), site -> site);
        DiameterLimit limit = DiameterLimit.about(1.05 * least.over(Exact.ONE));
        Set<Boolean> outcomes = new HashSet<>();
        for (int count = 1; count <= 1 << 12; count *= 64) {
            LongestPairs pairs = new LongestPairs(search, all, limit, count);
            MeasuredSet set = pairs.best();
            boolean isReached =
                    pairs.longestUntried().exactSquare().minus(least).signum() < 0;
            assertThat(set != null && set.diameter().exactSquare().minus(least).signum() == 0)
                    .isEqualTo(isReached);
            outcomes.add(isReached);
        }
        assertThat(outcomes).hasSize(2);
    }

    private static boolean hasShorterPair(StoredSites sites, StoredSites places, SitePair diameter, int k) {
        for (int a = 0; a < sites.size(); a++) {
            int end = a;
            int[] near = IntArrays.where(sites.size(), site -> diameter.compareTo(end, site) > 0);
            for (int b : near) {
                if (b < a
                        && Lune.ofPair(places, new SitePair(sites, places, a, b), near.clone())
                                        .independentSet(k)
                                        .length
                                > 0) {
                    return true;
                }
            }
        }
        return false;
    }

    @ParameterizedTest
    @EnumSource
    void noCellHasALowerVarianceOrEarlierRows(Layout layout) {
        Random random = new Random(Family.SEED + layout.name().hashCode());
        assertBestOfAllCells(layout.sites(random), 5 + random.nextInt(12));
    }

    @ParameterizedTest
    @CsvSource({"1, 300, 1, 0.1, 40", "3, 6, 6, 1, 5", "3, 6, 6, 0.1, 4", "3, 7, 2, 0.1, 6"})
    void norOnALineOrInSpace(int dimension, int side, int layers, double step, int k) {
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < (dimension == 1 ? side : side * side * layers); i++) {
            int[] at = {i % side, i / side % side, i / side / side};
            points.add(Arrays.stream(at, 0, dimension)
                    .mapToDouble(steps -> step * steps)
                    .toArray());
        }
        assertBestOfAllCells(shuffled(points, new Random(Family.SEED)), k);
    }

    private static void assertBestOfAllCells(StoredSites sites, int k) {
        SitesOfBox all = new SitesOfBox(new int[0], IntArrays.of(sites.size(), site -> site));
        BestSubset expected = SubsetSearch.best(sites.normalized(), k, all, Unwatched.MONITOR);
        BestSubset best = LeastVariance.of(sites, k, WORKERS, Unwatched.MONITOR);
        assertThat(best.rows()).as("k = %d", k).isEqualTo(expected.rows());
    }

    /** The tests above would pass without the grid too. */
    @ParameterizedTest
    @EnumSource(names = {"INTEGERS", "DECIMALS", "ROTATED", "SIX_DIGITS", "HONEYCOMB", "DOUBLED", "STRAYS", "TINY"})
    void onAGridTheCopiesOfOneCellDecide(Layout layout) {
        StoredSites sites = layout.sites(new Random(Family.SEED));
        LeastVariance search = new LeastVariance(sites, 14, WORKERS, Unwatched.MONITOR);
        SiteGrid grid = SiteGrid.find(sites, search.tree, 14);
        assertThat(grid).isNotNull();
        assertThat(grid.strays()).hasSize(layout == Layout.STRAYS ? 3 : 0);
        assertThat(GridVariance.best(search, grid)).isNotNull();
        assertThat(GridDiameter.best(search, grid)).isNotNull();
    }

    /** A period that is measured between jittered sites drifts, which must not pass for a large motif. */
    @Test
    void aJitteredGridGetsNoMotifOfManyPoints() {
        Random random = new Random(Family.SEED);
        for (int round = 0; round < 8; round++) {
            List<double[]> points = new ArrayList<>();
            for (int i = 0; i < 2500; i++) {
                points.add(new double[] {
                    i % 50 + 0.02 * random.nextDouble(), Math.floor(i / 50.0) + 0.02 * random.nextDouble()
                });
            }
            StoredSites sites = shuffled(points, random);
            SiteGrid grid = SiteGrid.find(sites, new LeastDiameter(sites, 14, WORKERS, Unwatched.MONITOR).tree, 14);
            assertThat(grid == null ? 1 : grid.slotCount()).isLessThanOrEqualTo(2);
        }
    }
}
