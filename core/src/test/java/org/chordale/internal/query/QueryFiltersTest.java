package org.chordale.internal.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import org.chordale.Sites;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.number.Exact;
import org.chordale.internal.number.HomogeneousPoint;
import org.chordale.internal.query.BranchAndBound.Verdict;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.Workers;
import org.chordale.oracle.Family;
import org.chordale.oracle.PlaneOracle;
import org.chordale.oracle.Rational;
import org.chordale.oracle.Unwatched;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The filters and pruning bounds of the queries against rational arithmetic, at several powers of two. */
class QueryFiltersTest {
    private static final int ROUNDS = 200;

    private final Random random = new Random(Family.SEED);

    /** Numbers of about the given binary exponent, with different ulps so that their differences are rounded. */
    private double[] numbers(int count, int exponent) {
        double[] numbers = new double[count];
        Arrays.setAll(numbers, i -> Math.scalb(random.nextGaussian(), exponent - random.nextInt(3)));
        return numbers;
    }

    private static Rational squaredDistance(double[] a, double[] b) {
        Rational sum = Rational.ZERO;
        for (int axis = 0; axis < a.length; axis++) {
            Rational gap = Rational.of(a[axis]).minus(Rational.of(b[axis]));
            sum = sum.plus(gap.times(gap));
        }
        return sum;
    }

    private static Rational powerGap(Sites sites, double[] point) {
        return squaredDistance(sites.point(0), point)
                .minus(squaredDistance(sites.point(1), point))
                .minus(PlaneOracle.weight(sites, 0))
                .plus(PlaneOracle.weight(sites, 1));
    }

    /** One weight cancels the difference of two powers to 53 bits, and the other one to 106. */
    @ParameterizedTest
    @ValueSource(ints = {-480, -100, 0, 100, 480})
    void powersAreComparedRightlyAndByTheFirstStageThatCan(int exponent) {
        for (int round = 0; round < ROUNDS; round++) {
            int dimension = 1 + round % 5;
            double[] point = numbers(dimension, exponent);
            Sites far = Sites.of(dimension, numbers(3 * dimension, exponent));
            double weight = powerGap(far, point).approximate();
            Sites close = far.withWeights(weight, 0, 0);
            double rest = powerGap(close, point).approximate();
            assertThat(needsExactStage(far, point, false)).isFalse();
            assertThat(needsExactStage(far.withWeights(weight, Math.scalb(1.0, 2 * exponent - 40), 0), point, true))
                    .isFalse();
            assertThat(needsExactStage(close, point, true) && Math.abs(rest) > Math.scalb(1.0, 2 * exponent - 70))
                    .isFalse();
            needsExactStage(far.withWeights(weight, -rest, 0), point, true);
        }
    }

    /** Also checks the sign. Without its low parts, a point can only be decided in doubles or exactly. */
    private static boolean needsExactStage(Sites sites, double[] point, boolean withLowParts) {
        PowerFunctions functions = PowerFunctions.ofPowers(Arguments.stored(sites, true), 1);
        HomogeneousPoint at = functions.at(point);
        double[] low =
                Arrays.stream(at.low).map(x -> withLowParts ? x : Double.NaN).toArray();
        AtomicBoolean isExact = new AtomicBoolean();
        HomogeneousPoint watched = new HomogeneousPoint(at.high, low, () -> {
            isExact.set(true);
            return at.exact();
        });
        assertThat(functions.compare(0, 1, watched))
                .isEqualTo(powerGap(sites, point).signum());
        return isExact.get();
    }

    /** The second pair is the first one turned, so only their rounding tells their lengths apart. */
    @ParameterizedTest
    @ValueSource(ints = {-530, -60, 0, 60})
    void pairsOfAlmostEqualLengthAreOrdered(int exponent) {
        for (int round = 0; round < ROUNDS; round++) {
            double[] xy = numbers(10, exponent);
            double length = Math.hypot(xy[2] - xy[0], xy[3] - xy[1]);
            xy[6] = xy[4] + length * Math.cos(round);
            xy[7] = xy[5] + length * Math.sin(round);
            xy[8] = xy[4] + 1.000001 * length;
            xy[9] = xy[5];
            Sites sites = Sites.of(2, xy);
            StoredSites stored = Arguments.stored(sites, false);
            int order = squaredDistance(sites.point(0), sites.point(1))
                    .compareTo(squaredDistance(sites.point(2), sites.point(3)));
            assertThat(new SitePair(stored, stored, 0, 1).isShorterThan(2, 3)).isEqualTo(order < 0);
            assertThat(new SitePair(stored, stored, 2, 3).isShorterThan(0, 1)).isEqualTo(order > 0);
            // The exact stage sees only zeros here, so that only the filter can say yes.
            StoredSites zeros = Arguments.stored(Sites.of(2, new double[10]), false);
            assertThat(new SitePair(zeros, stored, 0, 1).isShorterThan(2, 4)).isEqualTo(exponent > -500);
        }
    }

    /** Moved copies of one set differ by their roundings alone, and a copy that is not moved ties. */
    @ParameterizedTest
    @ValueSource(ints = {-535, -60, 0, 520})
    void setsOfAlmostEqualVarianceAreOrdered(int exponent) {
        for (int round = 0; round < ROUNDS; round++) {
            int k = 2 + round % 7;
            double[] xy = Arrays.copyOf(numbers(2 * k, exponent), 4 * k);
            double shift = round % 4 == 0 ? 0 : Math.scalb(random.nextGaussian(), exponent - random.nextInt(56));
            Arrays.setAll(xy, i -> i < 2 * k ? xy[i] : xy[i - 2 * k] + shift);
            StoredSites sites = Arguments.stored(Sites.of(2, xy), false);
            int[] first = IntArrays.of(k, i -> i);
            int[] second = IntArrays.of(k, i -> 2 * k - 1 - i);
            VarianceIncumbent incumbent = new VarianceIncumbent(sites, sites.quantum());
            incumbent.offer(second);
            incumbent.offer(first);
            Exact excess = ExactSums.of(sites, first)
                    .scaledVariance()
                    .minus(ExactSums.of(sites, second).scaledVariance());
            assertThat(incumbent.best().rows()[0]).isEqualTo(excess.signum() > 0 ? k : 0);
        }
    }

    /** With the least variance itself as the bound, the test at the centroid is an equality but for rounding. */
    @ParameterizedTest
    @ValueSource(ints = {-535, -60, 0, 60})
    void theBoxAroundTheBestCentroidIsKept(int exponent) {
        for (int round = 0; round < ROUNDS; round++) {
            int k = 2 + round % 7;
            double[] xy = withOutlier(numbers(2 * k, exponent), exponent);
            Rational[] centroid = {Rational.ZERO, Rational.ZERO};
            for (int i = 0; i < 2 * k; i++) {
                centroid[i % 2] = centroid[i % 2].plus(Rational.of(xy[i]).over(Rational.of(k)));
            }
            StoredSites sites = Arguments.stored(Sites.of(2, xy), false);
            assertKeepsOnly(new LeastVariance(sites, k, Workers.ALONE, Unwatched.MONITOR), centroid, exponent);
        }
    }

    /** Jung's theorem is an equality for an equilateral triangle. */
    @ParameterizedTest
    @ValueSource(ints = {-535, -60, 0, 60})
    void theBoxAroundTheCircumcenterOfTheTightestTriangleIsKept(int exponent) {
        for (int round = 0; round < ROUNDS; round++) {
            double radius = Math.scalb(1 + random.nextDouble(), exponent);
            double start = random.nextDouble();
            double[] xy = new double[6];
            Arrays.setAll(xy, i -> radius * Math.cos(start + (i - i % 2) * Math.PI / 3 - i % 2 * Math.PI / 2));
            StoredSites sites = Arguments.stored(Sites.of(2, withOutlier(xy, exponent)), false);
            assertKeepsOnly(new LeastDiameter(sites, 3, Workers.ALONE, Unwatched.MONITOR), circumcenter(xy), exponent);
        }
    }

    private static Rational[] circumcenter(double[] xy) {
        Rational[][] rows = new Rational[2][3];
        for (int row = 0; row < 2; row++) {
            double[] other = Arrays.copyOfRange(xy, 2 * row + 2, 2 * row + 4);
            Arrays.setAll(
                    rows[row],
                    i -> i == 2
                            ? squaredDistance(other, new double[2])
                                    .minus(squaredDistance(Arrays.copyOf(xy, 2), new double[2]))
                            : Rational.of(2 * other[i]).minus(Rational.of(2 * xy[i])));
        }
        Rational w = minor(rows, 0, 1);
        return new Rational[] {minor(rows, 2, 1).over(w), minor(rows, 0, 2).over(w)};
    }

    private static Rational minor(Rational[][] rows, int a, int b) {
        return rows[0][a].times(rows[1][b]).minus(rows[0][b].times(rows[1][a]));
    }

    /** Adds a distant site, which also keeps the search from rescaling tiny ones, so that their squares underflow. */
    private static double[] withOutlier(double[] xy, int exponent) {
        double[] all = Arrays.copyOf(xy, xy.length + 2);
        all[xy.length] = Math.scalb(12.0, Math.max(0, exponent));
        return all;
    }

    /** The smallest box around the true center passes the bound that it has itself given. A distant box does not. */
    private static void assertKeepsOnly(BranchAndBound search, Rational[] center, int exponent) {
        double[] middle = {
            center[0].shortened().approximate(), center[1].shortened().approximate()
        };
        double radius = BranchAndBound.widened(Math.ulp(middle[0]) + Math.ulp(middle[1]));
        BranchAndBound.BoxTest test = search.newBoxTest();
        test.test(middle, radius, false);
        search.bound = search.found.get();
        assertThat(search.bound).isFinite();
        assertThat(test.test(middle, radius, false)).isEqualTo(Verdict.KEEP);
        double[] distant = {0, Math.scalb(100.0, Math.max(-400, exponent))};
        assertThat(test.test(distant, radius, false)).isEqualTo(Verdict.DROP);
    }
}
