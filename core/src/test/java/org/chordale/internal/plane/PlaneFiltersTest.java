package org.chordale.internal.plane;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.chordale.Sites;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.number.DoubleDouble;
import org.chordale.internal.number.Filter;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;
import org.chordale.oracle.Family;
import org.chordale.oracle.PlaneOracle;
import org.chordale.oracle.Rational;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The floating-point filters of the plane against rational arithmetic. Each test runs at several powers of two. */
class PlaneFiltersTest {
    private static final int ROUNDS = 200;

    private final Random random = new Random(Family.SEED);

    /** A number of about the given binary exponent, with an ulp of its own so that differences are rounded. */
    private double number(int exponent) {
        return Math.scalb(random.nextGaussian(), exponent - random.nextInt(3));
    }

    /** Sites without weights, with weights, or with radii. */
    private Sites sites(int count, int exponent) {
        double[] xy = new double[2 * count];
        double[] values = new double[count];
        int weighting = random.nextInt(3);
        Arrays.setAll(xy, i -> number(exponent));
        Arrays.setAll(values, i -> weighting == 1 ? number(Math.min(2 * exponent, 1000)) : Math.abs(number(exponent)));
        Sites plain = Sites.of(2, xy);
        return weighting == 0 ? plain : weighting == 1 ? plain.withWeights(values) : plain.withRadii(values);
    }

    /** The coefficients of the function a x + b y + c, which is the power of {@code far} minus that of {@code near}. */
    private static Rational[] bisector(Sites sites, int near, int far) {
        Rational[] line = {null, null, PlaneOracle.weight(sites, near).minus(PlaneOracle.weight(sites, far))};
        for (int axis = 0; axis < 2; axis++) {
            Rational p = Rational.of(sites.coordinate(near, axis));
            Rational q = Rational.of(sites.coordinate(far, axis));
            line[axis] = p.minus(q).times(Rational.of(2));
            line[2] = line[2].plus(q.times(q)).minus(p.times(p));
        }
        return line;
    }

    private static Rational[] meet(Rational[] p, Rational[] q) {
        Rational w = p[0].times(q[1]).minus(p[1].times(q[0]));
        return new Rational[] {
            p[1].times(q[2]).minus(p[2].times(q[1])).over(w),
            p[2].times(q[0]).minus(p[0].times(q[2])).over(w)
        };
    }

    private static boolean isModerate(int exponent) {
        return Math.abs(exponent) <= 200;
    }

    @ParameterizedTest
    @ValueSource(ints = {-530, -200, 0, 200, 511})
    void theSideOfABisectorIsRightOrUnsureForPointsRoundedOntoIt(int exponent) {
        for (int round = 0; round < ROUNDS; round++) {
            Sites sites = sites(2, exponent);
            StoredSites stored = Arguments.stored(sites, true);
            Rational[] line = bisector(sites, 0, 1);
            double x = number(exponent);
            Rational rest = line[0].times(Rational.of(x)).plus(line[2]);
            double on = -rest.over(line[1]).shortened().approximate();
            for (double y : new double[] {Math.nextDown(on), on, Math.nextUp(on), on + number(exponent)}) {
                int expected = rest.plus(line[1].times(Rational.of(y))).signum();
                int sign = BoundingLine.triageSide(stored, 0, 1, x, y);
                boolean isEasy = isModerate(exponent) && Math.abs(y - on) > 1e-6 * Math.abs(on);
                assertThat(sign).isIn(expected, isEasy ? expected : Filter.UNSURE);
                assertThat(BoundingLine.side(stored, 0, 1, x, y)).isEqualTo(expected);
            }
        }
    }

    /** The fourth site is moved ever closer to where the two bisectors would be parallel. */
    @ParameterizedTest
    @ValueSource(ints = {-530, -340, -200, 0, 200, 340})
    void twoBisectorsMeetAtTheNearestDoubles(int exponent) {
        for (int round = 0; round < ROUNDS; round++) {
            Sites sites = sites(4, exponent);
            if (round % 2 == 1) {
                double[] xy = Arguments.stored(sites, false).coordinates().clone();
                xy[6] = xy[4] + (xy[2] - xy[0]) + number(exponent - random.nextInt(50));
                xy[7] = xy[5] + (xy[3] - xy[1]);
                sites = Sites.of(2, xy);
            }
            boolean filtered = assertMeetingPoint(sites);
            assertThat(filtered || round % 2 == 1 || !isModerate(exponent)).isTrue();
        }
    }

    /** Both bisectors pass through the midpoint of sites 0 and 1, whose x is a tiny step from a tie between doubles. */
    @Test
    void aVertexAlmostHalfwayBetweenTwoDoublesRoundsToTheNearer() {
        for (int round = 0; round < ROUNDS; round++) {
            double x = 1 + random.nextInt(1 << 30) * 0x1p-32;
            double rise = random.nextDouble();
            double run = (1 + random.nextInt(1 << 30)) * 0x1p-32;
            double other = random.nextDouble();
            assertMeetingPoint(Sites.of(2, x - run, -rise, Math.nextUp(x) + run, rise, x, other, Math.nextUp(x), -other)
                    .withWeights(number(-100 - random.nextInt(20)), 0, 0, 0));
        }
    }

    /** Returns whether double-doubles gave the point, which leave a far larger error than the exact stage does. */
    private static boolean assertMeetingPoint(Sites sites) {
        BoundingLine first = new BoundingLine(Arguments.stored(sites, true));
        BoundingLine second = new BoundingLine(Arguments.stored(sites, true));
        DoubleDouble[] point = {new DoubleDouble(), new DoubleDouble()};
        first.setBisector(0, 1);
        second.setBisector(2, 3);
        first.meet(second, point[0], point[1]);
        Rational[] exact = meet(bisector(sites, 0, 1), bisector(sites, 2, 3));
        for (int axis = 0; axis < 2; axis++) {
            Rational found = Rational.of(point[axis].high()).plus(Rational.of(point[axis].low()));
            assertThat(exact[axis].roundsTo(point[axis].high())).isTrue();
            assertThat(found.minus(exact[axis]).abs()).isLessThanOrEqualTo(Rational.of(point[axis].error()));
        }
        return point[0].error() > 0x1p-100 * Math.abs(point[0].high());
    }

    @ParameterizedTest
    @ValueSource(ints = {-530, -200, 0, 200, 511})
    void theIntervalOfABreakpointHoldsItAndIsNarrow(int exponent) {
        for (int round = 0; round < ROUNDS; round++) {
            Sites sites = sites(2, exponent);
            int axis = round % 2;
            Breakpoint point = new Breakpoint(Arguments.stored(sites, true), axis, 0, 1);
            Rational[] line = bisector(sites, 0, 1);
            Rational twice = line[2].times(Rational.of(-2)).over(line[axis]);
            assertThat(!Double.isFinite(point.low) || Rational.of(point.low).compareTo(twice) <= 0)
                    .isTrue();
            assertThat(!Double.isFinite(point.high) || Rational.of(point.high).compareTo(twice) >= 0)
                    .isTrue();
            if (isModerate(exponent)) {
                double run = Math.abs(sites.coordinate(0, axis) - sites.coordinate(1, axis));
                assertThat((point.high - point.low) * run).isLessThan(Math.scalb(1e-12, 2 * exponent));
            }
        }
    }

    /** The square of y is rounded up, and so takes the first quotient from below the second one to infinity. */
    @Test
    void aBreakpointWhoseQuotientOverflowsIsStillOrdered() {
        double y = 0.55;
        while (Math.fma(y, y, -y * y) > -0x1p-56) {
            y = Math.nextUp(y);
        }
        Sites sites =
                Sites.of(2, 0, 0, Double.MIN_VALUE, y, 1, 0).withWeights(0, y * y - 0x1p-50, -0.999 * Double.MAX_VALUE);
        Breakpoint first = new Breakpoint(Arguments.stored(sites, true), 0, 0, 1);
        Breakpoint second = new Breakpoint(Arguments.stored(sites, true), 0, 0, 2);
        assertThat(first.precedes(second)).isTrue();
        assertThat(second.precedes(first)).isFalse();
    }

    /** The cell of site 0 is a triangle, which its weight shrinks until it is far smaller than its rounding. */
    @ParameterizedTest
    @ValueSource(ints = {-200, 0, 200})
    void anAreaIsAccurateOrLeftToExactArithmetic(int exponent) {
        for (int round = 0; round < ROUNDS; round++) {
            double[] xy = {0, 0, 8, 0, -4, 7, -4, -7};
            Arrays.setAll(xy, i -> Math.scalb(xy[i], exponent) + number(exponent - 2));
            Sites plain = Sites.of(2, xy);
            Rational[] center = meet(bisector(plain, 1, 2), bisector(plain, 1, 3));
            Rational[] line = bisector(plain, 0, 1);
            double vanishing = -line[0].times(center[0])
                    .plus(line[1].times(center[1]))
                    .plus(line[2])
                    .approximate();
            int shrink = round % 50;
            Sites sites = plain.withWeights(vanishing * (1 - Math.scalb(1.0, -shrink)), 0, 0, 0);
            Rational[] a = meet(bisector(sites, 0, 1), bisector(sites, 0, 2));
            Rational[] b = meet(bisector(sites, 0, 2), bisector(sites, 0, 3));
            Rational[] c = meet(bisector(sites, 0, 3), bisector(sites, 0, 1));
            Rational area = b[0].minus(a[0])
                    .times(c[1].minus(a[1]))
                    .minus(b[1].minus(a[1]).times(c[0].minus(a[0])))
                    .times(Rational.of(0.5));
            List<int[]> edges = List.of(new int[] {0, 1}, new int[] {0, 2}, new int[] {0, 3});
            CellPolygon triangle =
                    CellPolygon.of(PlaneDiagram.ofOneCell(Arguments.stored(sites, true), Ranking.NEAREST, edges), 0);
            assertThat(Rational.of(PolygonMoments.of(triangle).area())
                            .minus(area)
                            .abs())
                    .isLessThan(area.times(Rational.of(0x1.1p-48)));
            assertThat(PolygonMoments.triage(triangle) != null || shrink > 20).isTrue();
        }
    }

    /** The cell of site 0 is a strip between two almost equal bisectors, so that its cross products cancel. */
    @Test
    void theAreaOfASliverIsAccurate() {
        for (int round = 0; round < ROUNDS; round++) {
            double x = 1 + random.nextDouble();
            double y = 1 + random.nextDouble();
            int thinness = 10 + round % 100;
            double[] xy = {0, 0, Math.scalb(x, -thinness), Math.scalb(y, -thinness), -y, x, 0, 0, y, -x};
            xy[6] = -xy[2];
            xy[7] = -xy[3];
            List<int[]> edges = List.of(new int[] {0, 1}, new int[] {0, 2}, new int[] {0, 3}, new int[] {0, 4});
            StoredSites sites = Arguments.stored(Sites.of(2, xy), false);
            CellPolygon strip = CellPolygon.of(PlaneDiagram.ofOneCell(sites, Ranking.NEAREST, edges), 0);
            double area = Math.scalb(x * x + y * y, -thinness);
            assertThat(Math.abs(PolygonMoments.of(strip).area() / area - 1)).isLessThan(0x1.4p-48);
        }
    }
}
