package org.chordale.internal.predicates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chordale.oracle.LiftedOracle.minor;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.chordale.Sites;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.number.Filter;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;
import org.chordale.oracle.Family;
import org.chordale.oracle.Family.Load;
import org.chordale.oracle.PlaneOracle;
import org.chordale.oracle.Rational;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PredicatesTest {
    @ParameterizedTest
    @EnumSource
    void signsAreThoseOfTheDeterminants(Family family) {
        Random random = new Random(Family.SEED);
        for (Load load : Load.values()) {
            Sites sites = family.sites(16, load, random);
            PlanarPredicates predicates = new PlanarPredicates(stored(sites));
            for (int round = 0; round < 100; round++) {
                int[] s = random.ints(0, 16).distinct().limit(4).toArray();
                Rational[][] matrix = matrix(sites, s, 1);
                assertThat((int) Math.signum(predicates.inCircle(s[0], s[1], s[2], s[3])))
                        .isEqualTo(minor(matrix, 0, 0b1111).signum());
                assertThat(predicates.orientation(s[1], s[2], s[3]))
                        .isEqualTo(minor(matrix, 1, 0b1011).signum());
            }
        }
    }

    /** Small integers leave room for a real perturbation, each move far smaller than any product of earlier ones. */
    @Test
    void tiesBreakAsARealPerturbationBreaksThem() {
        Random random = new Random(Family.SEED);
        for (int round = 0; round < 600; round++) {
            int spread = 1 + round % 3;
            Sites sites = Sites.of(2, random.ints(8, 0, spread).asDoubleStream().toArray())
                    .withWeights(random.ints(4, 0, 2).asDoubleStream().toArray());
            Ranking ranking = new Ranking(random.nextBoolean() ? 1 : -1, random.nextBoolean() ? 1 : -1);
            List<Integer> order = Arrays.asList(0, 1, 2, 3);
            Collections.shuffle(order, random);
            int[] s = order.stream().mapToInt(Integer::intValue).toArray();
            Rational[][] matrix = matrix(sites, s, ranking.direction());
            for (int i = 0; i < 4; i++) {
                for (int column = 0; column < 3; column++) {
                    BigInteger size = BigInteger.valueOf(column == 2 ? -ranking.tie() : 1);
                    Rational move = Rational.of(size, BigInteger.ONE.shiftLeft(8 << (4 * (2 - column) + s[i])));
                    matrix[i][column] = matrix[i][column].plus(move);
                }
            }
            LiftedPlaneSites lift = LiftedPlaneSites.of(stored(sites), ranking);
            assertThat(lift.conflicts(s[0], s[1], s[2], s[3]))
                    .isEqualTo(minor(matrix, 0, 0b1111).signum() > 0);
            assertThat(lift.turnsLeft(s[1], s[2], s[3]))
                    .isEqualTo(minor(matrix, 1, 0b1011).signum() > 0);
        }
    }

    @Test
    void triageDecidesClearCasesAndTheTiesOfALattice() {
        assertThat(predicates(0, 0, 1, 0, 1, 1, 0.1, 0.9).triageInCircle(0, 1, 2, 3))
                .isOne();
        assertThat(predicates(5, 0, 3, 4, -4, 3, 0, -5).triageInCircle(0, 1, 2, 3))
                .isZero();
    }

    @Test
    void doubleDoublesDecideAnUlpOffACircle() {
        PlanarPredicates predicates = predicates(0.1, 0.1, 0.7, 0.1, 0.7, 0.3, 0.1, Math.nextUp(0.3));
        assertThat(predicates.triageInCircle(0, 1, 2, 3)).isEqualTo(Filter.UNSURE);
        assertThat(predicates.doubleDoubleInCircle(0, 1, 2, 3)).isEqualTo(-1);
    }

    @Test
    void onlyTheExactStageCallsATieInDecimals() {
        PlanarPredicates trapezoid = predicates(-0.1, 0.3, 0.1, 0.3, 0.7, 0.9, -0.7, 0.9);
        assertThat(trapezoid.doubleDoubleInCircle(0, 1, 2, 3)).isEqualTo(Filter.UNSURE);
        assertThat(trapezoid.exactInCircle(0, 1, 2, 3)).isZero();
    }

    @Test
    void onlyATieConsultsThePerturbation() {
        LiftedPlaneSites lift = LiftedPlaneSites.of(stored(Sites.of(2, 0, 0, 1, 0, 1, 1, 0, 1, 5, 7)), Ranking.NEAREST);
        assertThat(lift.conflicts(0, 1, 2, 4)).isFalse();
        assertThat(lift.hasMetTie()).isFalse();
        assertThat(lift.mirrored().conflicts(1, 2, 3, 0)).isFalse();
        assertThat(lift.hasMetTie()).isTrue();
    }

    @ParameterizedTest
    @EnumSource
    void aConflictDiskNeverRulesOutASiteThatIsInIt(Family family) {
        Random random = new Random(Family.SEED);
        for (Load load : Load.values()) {
            LiftedPlaneSites lift = LiftedPlaneSites.of(stored(family.sites(16, load, random)), Ranking.NEAREST);
            ConflictDisk disk = new ConflictDisk(lift);
            for (int round = 0; round < 200; round++) {
                int[] s = random.ints(0, 16).distinct().limit(4).toArray();
                double x = lift.sites().x(s[3]);
                double y = lift.sites().y(s[3]);
                disk.set(s[0], s[1], s[2]);
                assertThat(disk.mayMeet(new double[] {x, y, x, y}, 0, s[3], s[3])
                                || lift.predicates().inCircle(s[0], s[1], s[2], s[3]) < 0)
                        .isTrue();
            }
        }
    }

    private static PlanarPredicates predicates(double... xy) {
        return new PlanarPredicates(stored(Sites.of(2, xy)));
    }

    private static StoredSites stored(Sites sites) {
        return Arguments.stored(sites, true);
    }

    private static Rational[][] matrix(Sites sites, int[] picks, int direction) {
        return IntStream.of(picks)
                .mapToObj(site -> {
                    Rational x = Rational.of(sites.coordinate(site, 0));
                    Rational y = Rational.of(sites.coordinate(site, 1));
                    Rational height = x.times(x).plus(y.times(y)).minus(PlaneOracle.weight(sites, site));
                    return new Rational[] {x, y, height.times(Rational.of(direction)), Rational.of(1)};
                })
                .toArray(Rational[][]::new);
    }
}
