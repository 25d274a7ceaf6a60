package org.chordale.internal.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import org.chordale.Sites;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.IntList;
import org.chordale.oracle.Family;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The search for far sites against a look at every site, and its steps on input that is bad for a tree of boxes. */
class CircularHullTest {
    /** The integer points of a circle of radius 65. */
    private static final int[] ON_CIRCLE = IntArrays.where(
            131 * 131, i -> Math.pow(i % 131 - 65, 2) + Math.pow(Math.floorDiv(i, 131) - 65, 2) == 65 * 65);

    /** Sites around a pair of length 65 that begins at the origin. */
    enum LuneContent {
        FINE_GRID,
        COARSE_GRID,
        DECIMAL_GRID,
        TINY_GRID,
        HUGE_GRID,
        COCIRCULAR,
        ROUNDED_ARCS,
        COLLINEAR;

        StoredSites sites(Random random) {
            int[] end = new int[][] {{65, 0}, {39, 52}, {0, -65}, {-60, 25}}[random.nextInt(4)];
            List<double[]> points = new ArrayList<>(List.of(new double[2], new double[] {end[0], end[1]}));
            double[] center = {(3 * end[0] - 2 * end[1]) >> 3, (3 * end[1] + 2 * end[0]) >> 3};
            for (int i = 1 + random.nextInt(300); i > 0; i--) {
                points.add(point(random, end, center));
            }
            double scale = this == DECIMAL_GRID ? 0.1 : this == TINY_GRID ? 1e-300 : this == HUGE_GRID ? 1e300 : 1;
            return stored(points.stream()
                    .flatMapToDouble(Arrays::stream)
                    .map(value -> scale * value)
                    .toArray());
        }

        private double[] point(Random random, int[] end, double[] center) {
            int x = random.nextInt(131) - 65;
            int y = random.nextInt(131) - 65;
            int onCircle = ON_CIRCLE[random.nextInt(ON_CIRCLE.length)];
            double angle = 7 * random.nextDouble();
            double[] near = {center[0] + x % 3, center[1] + y % 3};
            return switch (this) {
                case FINE_GRID -> new double[] {(end[0] >> 1) + x, (end[1] >> 1) + y};
                case COARSE_GRID, DECIMAL_GRID, TINY_GRID, HUGE_GRID -> new double[] {x - x % 13, y - y % 13};
                case COCIRCULAR -> {
                    double[] around = x % 2 == 0 ? center : new double[] {end[0] * (y & 1), end[1] * (y & 1)};
                    yield random.nextInt(5) == 0
                            ? near
                            : new double[] {
                                around[0] + onCircle % 131 - 65, around[1] + Math.floorDiv(onCircle, 131) - 65
                            };
                }
                case ROUNDED_ARCS ->
                    random.nextInt(8) == 0
                            ? new double[] {center[0] + 2e-16 * x, center[1] + 2e-16 * y}
                            : new double[] {center[0] + 65 * Math.cos(angle), center[1] + 65 * Math.sin(angle)};
                case COLLINEAR -> {
                    // On the pair's line, on two that are parallel to it, and on one across it.
                    double along = x % 4 == 0 ? 0.5 : Math.abs(y) / 64.0;
                    double across = x % 4 == 0 ? y / 64.0 : x % 2 / 2.0;
                    yield new double[] {along * end[0] - across * end[1], along * end[1] + across * end[0]};
                }
            };
        }
    }

    private static StoredSites stored(double[] xy) {
        return Arguments.stored(Sites.of(2, xy), false);
    }

    @ParameterizedTest
    @EnumSource
    void itTakesExactlyTheSitesThatAreTooFar(LuneContent content) {
        Random random = new Random(Family.SEED + content.name().hashCode());
        int takenCount = 0;
        for (int round = 0; round < 10; round++) {
            StoredSites sites = content.sites(random);
            SitePair pair = new SitePair(sites, sites.normalized(), 0, 1);
            IntPredicate isInLune = site -> !pair.isShorterThan(0, site) && !pair.isShorterThan(1, site);
            int[] upper = IntArrays.where(sites.size(), isInLune.and(pair::isOnTheLeft));
            int[] lower = IntArrays.where(sites.size(), isInLune.and(site -> !pair.isOnTheLeft(site)));
            CircularHull hull = new CircularHull(pair, IntArrays.of(sites.size(), site -> site), lower);
            // The nearest queries come first, so that they meet the hull with its outermost sites.
            for (int query : IntArrays.sorted(
                    Arrays.stream(upper), Comparator.comparingInt(site -> farAmong(lower, pair, site).length))) {
                int most = 1 + random.nextInt(3);
                takenCount += assertTakesFar(hull, pair, query, most, lower);
            }
        }
        assertThat(takenCount).isGreaterThan(20);
    }

    private static int[] farAmong(int[] lower, SitePair pair, int query) {
        return Arrays.stream(lower)
                .filter(site -> site != Lune.ABSENT && pair.isShorterThan(query, site))
                .toArray();
    }

    /** Returns how many sites were taken, and marks them as absent. */
    private static int assertTakesFar(FarSites farSites, SitePair pair, int query, int most, int[] lower) {
        int[] far = farAmong(lower, pair, query);
        IntList list = new IntList();
        int count = farSites.takeFar(query, most, list);
        int[] taken = list.toSortedSet();
        assertThat(count).isEqualTo(Math.min(most, far.length)).isEqualTo(taken.length);
        assertThat(IntArrays.without(taken, far)).isEmpty();
        Arrays.setAll(lower, i -> Arrays.binarySearch(taken, lower[i]) >= 0 ? Lune.ABSENT : lower[i]);
        return count;
    }

    /**
     * A pair, n lower sites on an arc of radius just under its length, and that arc's center, from which every box of
     * the tree has a corner that is too far. The last site is a little above that center.
     */
    private static StoredSites arcAroundQuery(int n) {
        double[] xy = new double[2 * (n + 4)];
        xy[2] = 1;
        for (int i = 0; i < n; i++) {
            double angle = 0.1 + 0.2 * i / n;
            xy[2 * i + 4] = 0.5 + (1 - 1e-12) * Math.sin(angle);
            xy[2 * i + 5] = 0.5 - (1 - 1e-12) * Math.cos(angle);
        }
        for (int i = 0; i < 2; i++) {
            xy[2 * (n + 2 + i)] = 0.5;
            xy[2 * (n + 2 + i) + 1] = 0.5 + 1e-3 * i;
        }
        return stored(xy);
    }

    @Test
    void inThePairsLuneAQueryTakesLogarithmicallyManySteps() {
        int n = 1 << 12;
        int queries = 8 * n;
        StoredSites sites = arcAroundQuery(n);
        SitePair pair = new SitePair(sites, sites, 0, 1);
        int[] all = IntArrays.of(sites.size(), site -> site);
        int[] lower = IntArrays.of(n, i -> i + 2);
        long bound = 40L * 12 * (n + queries);

        FarSites ofPair = Lune.ofPair(sites, pair, all).farSitesOf(lower.clone());
        assertThat(assertTakesFar(ofPair, pair, n + 3, 5, lower)).isEqualTo(5);
        IntList taken = new IntList();
        for (int i = 0; i < queries; i++) {
            ofPair.takeFar(n + 2, n, taken);
        }
        assertThat(taken.size()).isZero();
        assertThat(assertTakesFar(ofPair, pair, n + 3, n, lower)).isEqualTo(n - 5);
        assertThat(ofPair.steps()).isLessThan(bound);

        FarSites treeAlone = new Lune(sites, DiameterLimit.atMost(pair), all, LuneAxis.through(sites, 0, 1))
                .farSitesOf(IntArrays.of(n, i -> i + 2));
        treeAlone.takeFar(n + 2, n, taken);
        assertThat(treeAlone.steps() * queries).isGreaterThan(bound);
    }

    /** Some sites are below the arc, and deleting them exposes long runs of the others. */
    @Test
    void aDeletionTakesLogarithmicallyManySteps() {
        int n = 1 << 10;
        Random random = new Random(Family.SEED);
        double[] xy = arcAroundQuery(n).coordinates().clone();
        for (int i = 0; i < n; i++) {
            xy[2 * i + 5] -= random.nextInt(8) == 0 ? 1e-4 * random.nextDouble() : 0;
        }
        StoredSites sites = stored(xy);
        SitePair pair = new SitePair(sites, sites, 0, 1);
        int[] lower = IntArrays.of(n, i -> i + 2);
        CircularHull hull = new CircularHull(pair, IntArrays.of(sites.size(), site -> site), lower);
        int outside = assertTakesFar(hull, pair, n + 2, n, lower);
        assertThat(outside).isGreaterThan(n / 16);
        assertThat(assertTakesFar(hull, pair, n + 3, n, lower)).isEqualTo(n - outside);
        assertThat(hull.steps()).isLessThan(20L * 10 * n);
    }
}
