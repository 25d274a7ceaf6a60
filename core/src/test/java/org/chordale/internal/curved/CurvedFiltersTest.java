package org.chordale.internal.curved;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chordale.Sites;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.index.DistanceComparator;
import org.chordale.internal.model.FacetLabel;
import org.chordale.internal.model.RoundedPoint;
import org.chordale.internal.number.Filter;
import org.chordale.internal.polytope.LocalVertex;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.Workers;
import org.chordale.oracle.Family;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The filters of curved diagrams against exact arithmetic, and the checks that keep a wrong measure or ring from
 * passing.
 */
class CurvedFiltersTest {
    /** Exact vertices are integers over two to this power. */
    private static final int BITS = 200;

    private static final BigDecimal ONE = new BigDecimal(BigInteger.ONE.shiftLeft(BITS));
    private static final MathContext DIGITS = new MathContext(50);

    private final Random random = new Random(Family.SEED);
    private int exactReads;

    /** For the plane, with the unit 1. */
    private static Quadric quadric(CurvedMetric metric) {
        StoredSites given = Arguments.stored(Sites.of(2, 0, 0, 1, 0).withWeights(1, 1.5), true);
        StoredSites lifted = metric.lift(given, new int[] {0, 1}, -1, Ranking.NEAREST, Workers.ALONE);
        return new Quadric(metric.newFrame(lifted, lifted.bitSpan(), Ranking.NEAREST));
    }

    private static BigInteger[] exact(double... point) {
        return DoubleStream.concat(Arrays.stream(point), DoubleStream.of(1))
                .mapToObj(x -> new BigDecimal(x).multiply(ONE).toBigInteger())
                .toArray(BigInteger[]::new);
    }

    /** A vertex whose rough coordinates are off by as much as an error allows. */
    private LocalVertex vertex(double[] point, double error) {
        double[] rough = Arrays.stream(point)
                .map(x -> x + (random.nextBoolean() ? error : -error))
                .toArray();
        double bound = IntStream.range(0, 3)
                .mapToDouble(i -> Math.abs(rough[i] - point[i]))
                .max()
                .orElseThrow();
        return new LocalVertex(rough, error == 0 ? 0 : Math.nextUp(bound), false, () -> {
            exactReads++;
            return exact(point);
        });
    }

    /** Twice the bilinear form. */
    private static BigInteger form(Quadric quadric, double[] first, double[] second) {
        BigInteger[] u = exact(first);
        BigInteger[] v = exact(second);
        BigInteger[] w =
                quadric.isCone ? new BigInteger[] {u[2], v[2], u[2], v[2]} : new BigInteger[] {u[2], v[3], u[3], v[2]};
        return u[0].multiply(v[0])
                .add(u[1].multiply(v[1]))
                .shiftLeft(1)
                .subtract(w[0].multiply(w[1]))
                .subtract(w[2].multiply(w[3]));
    }

    /** The point at a distance along a line that touches the quadric above (x, y), raised by a share of its height. */
    private static double[] onTangent(Quadric quadric, double x, double y, double along, double raised) {
        double height = quadric.isCone ? Math.hypot(x, y) : x * x + y * y;
        double rise = (quadric.isCone ? 0.5 : 1) * along * height;
        return new double[] {x + along * (x / 2 - y), y + along * (y / 2 + x), (height + rise) * (1 + raised)};
    }

    @ParameterizedTest
    @EnumSource
    void verticesAndSegmentsThatAlmostTouchTheQuadricGetTheirExactSigns(CurvedMetric metric) {
        Quadric quadric = quadric(metric);
        for (int round = 0; round < 6000; round++) {
            double scale = Math.scalb(1.0, random.nextInt(-20, 21));
            double x = scale * random.nextDouble(0.5, 1);
            double y = scale * random.nextDouble(-1, 1);
            boolean isEasy = round % 10 == 0 && scale > 0.01 && scale < 100;
            double raised = (random.nextBoolean() ? 1 : -1) * Math.scalb(1.0, isEasy ? -12 : -random.nextInt(36, 60));
            double error = random.nextBoolean() ? 0 : scale * Math.scalb(1.0, -random.nextInt(40, 52));
            double[] point = onTangent(quadric, x, y, 0, raised);
            double[] from = onTangent(quadric, x, y, -random.nextDouble(0.2, 0.9), raised);
            double[] to = onTangent(quadric, x, y, random.nextDouble(0.2, 0.9), raised);
            int dip = form(quadric, from, to)
                    .pow(2)
                    .compareTo(form(quadric, from, from).multiply(form(quadric, to, to)));
            List<LocalVertex> ends = List.of(vertex(from, error), vertex(to, error));
            exactReads = 0;
            assertThat(quadric.side(vertex(point, error)))
                    .isEqualTo(form(quadric, point, point).signum());
            assertThat(quadric.dip(ends.get(0), ends.get(1))).isEqualTo(dip);
            int side = HullQuadricFilter.sideOfHull(ends, quadric);
            assertThat(side == (dip > 0 ? -1 : 1) || (side == Filter.UNSURE && !isEasy))
                    .isTrue();
            assertThat(isEasy && exactReads > 0).isFalse();
        }
    }

    @ParameterizedTest
    @EnumSource
    void keysAreWithinTheirErrors(CurvedMetric metric) {
        for (int round = 0; round < 500; round++) {
            double scale = Math.scalb(1.0, random.nextInt(-40, 41));
            double[] site = random.doubles(3, -scale, scale).toArray();
            double[] point = random.doubles(3, -scale, scale).toArray();
            double squared = 0;
            BigDecimal exact = BigDecimal.ZERO;
            for (int axis = 0; axis < 3; axis++) {
                squared += (site[axis] - point[axis]) * (site[axis] - point[axis]);
                exact = exact.add(new BigDecimal(site[axis])
                        .subtract(new BigDecimal(point[axis]))
                        .pow(2));
            }
            double weight = Math.sqrt(squared) * (round % 2 == 0 ? 1 : random.nextDouble(0.01, 9));
            DistanceComparator distances =
                    metric.distances(Arguments.stored(Sites.of(3, site).withWeights(weight), true));
            BigDecimal key = metric == CurvedMetric.ADDITIVE
                    ? exact.sqrt(DIGITS).subtract(new BigDecimal(weight))
                    : exact.sqrt(DIGITS).divide(new BigDecimal(weight), DIGITS);
            assertThat(distances.error(squared, weight))
                    .isGreaterThan(key.subtract(new BigDecimal(distances.key(squared, weight)))
                            .abs()
                            .doubleValue())
                    .isLessThan(1e-14
                            * (metric == CurvedMetric.ADDITIVE ? Math.sqrt(squared) + weight : key.doubleValue()));
        }
    }

    @Test
    void aBoundaryThatDoesNotCloseHasNoVolume() {
        List<BigInteger[]> halfBall =
                List.of(Arrays.copyOf(exact(0, 0, 0, 1, -1), 5), Arrays.copyOf(exact(0, 0, 1, 0, 0), 5));
        List<CurvedSolid.CurvedFacet> facets = IntStream.range(0, 2)
                .mapToObj(i -> new CurvedSolid.CurvedFacet(i, List.of(), new FacetLabel(0, 0, 0), -1))
                .toList();
        IntToDoubleFunction volume = count -> VolumeIntegrator.measure(
                        new CurvedSolid(false, 1, new double[3], halfBall, facets.subList(0, count), new double[3], 1))
                .volume();
        assertThat(volume.applyAsDouble(2)).isCloseTo(2 * Math.PI / 3, within(1e-13));
        assertThat(volume.applyAsDouble(1)).isNaN();
    }

    private static List<RoundedPoint> closed(double... xy) {
        return IntStream.rangeClosed(0, xy.length / 2)
                .mapToObj(i -> new RoundedPoint(xy[2 * i % xy.length], xy[(2 * i + 1) % xy.length]))
                .toList();
    }

    @Test
    void aHoleThatIsInNoShellIsNotDropped() {
        List<RoundedPoint> shell = closed(0, 0, 9, 0, 9, 9, 0, 9);
        List<RoundedPoint> hole = closed(0, 0, 1, 8, 8, 1);
        assertThat(new RingAssembler(List.of(shell, hole)).polygons())
                .singleElement()
                .satisfies(rings -> assertThat(rings).hasSize(2));
        for (List<RoundedPoint> stray :
                List.of(closed(10, 0, 10, 1, 11, 0), closed(2, 2, 2, 3, 3, 2), closed(9, 9, 9, 10, 10, 9))) {
            assertThatThrownBy(new RingAssembler(List.of(shell, hole, stray))::polygons)
                    .isInstanceOf(IllegalStateException.class);
        }
    }
}
