package org.chordale.internal.predicates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chordale.oracle.LiftedOracle.lifted;
import static org.chordale.oracle.LiftedOracle.periodicBox;
import static org.chordale.oracle.LiftedOracle.sign;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.chordale.Sites;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.Workers;
import org.chordale.oracle.Family;
import org.chordale.oracle.Family.Load;
import org.chordale.oracle.Rational;
import org.chordale.oracle.SpaceFamily;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each stage of the predicates outside the open plane, against rational determinants and a real perturbation. */
class SpacePredicatesTest {
    private final Random random = new Random(Family.SEED);

    /** Lowers the heights by rising row and shift, each far less than the last and than any nonzero determinant. */
    private static int perturbedSign(Rational[][] rows, int[] picks, PointSet points) {
        Rational[][] moved = rows.clone();
        for (int point : picks) {
            long rank = Arrays.stream(picks)
                    .filter(other -> points.compareRows(other, point) < 0)
                    .count();
            moved[point] = rows[point].clone();
            moved[point][picks.length - 2] = rows[point][picks.length - 2].minus(
                    Rational.of(BigInteger.ONE, BigInteger.ONE.shiftLeft(3000 * (int) (rank + 1))));
        }
        return sign(moved, picks);
    }

    private void assertExact(PointSet points, double[][] edges, int rounds) {
        DelaunayPredicates general = DelaunayPredicates.of(points, Ranking.NEAREST);
        int dimension = general.rank();
        // Points on a flat are tested by their coordinates along its axes, and their heights.
        int[] columns = Arrays.copyOf(general.span().axes(), dimension + 1);
        columns[dimension] = points.dimension();
        Rational[][] rows = Arrays.stream(lifted(points, edges))
                .map(row -> Arrays.stream(columns).mapToObj(i -> row[i]).toArray(Rational[]::new))
                .toArray(Rational[][]::new);
        boolean isTuned = dimension == points.dimension();
        for (int round = 0; round < rounds; round++) {
            int[] p = random.ints(0, points.size())
                    .distinct()
                    .limit(dimension + 2)
                    .toArray();
            int orientation = sign(rows, Arrays.copyOf(p, dimension + 1));
            assertThat(general.orientation(p, 0, 0, p[0])).isEqualTo(orientation);
            assertThat(general.inSphere(p, 0, p[dimension + 1])).isEqualTo(sign(rows, p));
            boolean conflicts = perturbedSign(rows, p, points) > 0;
            assertThat(orientation <= 0 || general.conflicts(p, 0, p[dimension + 1]) == conflicts)
                    .isTrue();
            if (isTuned && dimension == 3) {
                TetrahedronPredicates tuned = new TetrahedronPredicates(general);
                assertThat(tuned.orientation(p[0], p[1], p[2], p[3])).isEqualTo(orientation);
                assertThat(orientation <= 0 || (tuned.inSphereBit(p[0], p[1], p[2], p[3], p[4]) == 1) == conflicts)
                        .isTrue();
            } else if (isTuned && dimension == 2 && orientation != 0) {
                PlanarImagePredicates planar = new PlanarImagePredicates(points);
                assertThat(planar.turnsLeft(p[0], p[1], p[2])).isEqualTo(orientation > 0);
                assertThat(planar.conflicts(p[0], p[1], p[2], p[3])).isEqualTo(conflicts);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void signsAreThoseOfTheDeterminants(SpaceFamily family) {
        for (Load load : new Load[] {Load.NONE, Load.SMALL_INTEGERS, Load.RADII, Load.FLAT_LIFT}) {
            for (int dimension = 2; dimension <= 4; dimension++) {
                Sites sites = family.sites(dimension, 14, load, random);
                assertExact(PointSet.of(Arguments.stored(sites, true)), new double[0][], dimension == 3 ? 60 : 10);
            }
        }
    }

    /** The images of a few distant sites make a lattice near the origin, all of whose coordinates are rounded. */
    @Test
    void imagesAreExactAlthoughTheirCoordinatesAreRounded() {
        for (int round = 0; round < 40; round++) {
            int dimension = 2 + round % 2;
            double[][] edges = new double[dimension][dimension];
            for (int i = 0; i < dimension * dimension; i++) {
                int edge = i / dimension;
                int axis = i % dimension;
                edges[edge][axis] = edge == axis ? 4.05 : edge < axis ? 0 : round % 4 / 2 * random.nextInt(2) * 2.025;
            }
            int far = round % 3 * 500;
            double[] places = IntStream.range(0, 2 * dimension)
                    .mapToDouble(i -> far * 4.05 + 0.3 + (i < dimension ? 0 : 2.025))
                    .toArray();
            StoredSites given =
                    Arguments.stored(Sites.of(dimension, places).withRadii(0.7, round % 5 == 0 ? 1.1 : 0.7), true);
            int count = 2 << dimension;
            int[] picks = IntStream.range(0, count).map(i -> i >> dimension).toArray();
            int[] shifts = IntStream.range(0, dimension * count)
                    .map(i -> (((i / dimension) >> (i % dimension)) & 1) - far)
                    .toArray();

            PointSet points = PointSet.empty(given, periodicBox(edges))
                    .plus(given, picks, shifts, IntStream.range(0, count).toArray(), Workers.ALONE);
            assertExact(points, edges, 40);
        }
    }

    /** The largest differences that fit, with all their bits set, and the usual ones of a crystal. */
    @Test
    void fixedPointIsExactToTheEdgeOfItsRangeAndSettlesACrystal() {
        int settled = 0;
        for (int round = 0; round < 2000; round++) {
            boolean crystal = round % 2 == 0;
            double[] xyz = IntStream.range(0, 15)
                    .mapToDouble(i -> crystal
                            ? 30.50625 + 2.025 * random.nextInt(3)
                            : i >= 12 ? 0 : (random.nextInt(3) - 1) * (8 - random.nextInt(1, 4) * 0x1p-50))
                    .toArray();
            Sites sites = Sites.of(3, xyz)
                    .withRadii(random.ints(5, 0, 2)
                            .mapToDouble(i -> i * Math.nextDown(4.0))
                            .toArray());
            PointSet points = PointSet.of(Arguments.stored(sites, true));
            FixedPoint fixed = points.newFixedPoint();
            fixed.start(4, 7.9);
            long[] rows = new long[4 * FixedPoint.ROW];
            if (IntStream.range(0, 4).allMatch(i -> fixed.lift(i, new int[0], 0, 0, rows, FixedPoint.ROW * i))) {
                settled++;
                assertThat(fixed.determinant(rows, 0, 5, 10, 15))
                        .isEqualTo(sign(lifted(points, new double[0][]), new int[] {0, 1, 2, 3, 4}));
            }
        }
        assertThat(settled).isEqualTo(2000);
    }
}
