package org.chordale.internal.predicates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chordale.oracle.LiftedOracle.determinant;
import static org.chordale.oracle.LiftedOracle.isWithin;
import static org.chordale.oracle.LiftedOracle.lifted;
import static org.chordale.oracle.LiftedOracle.nearlyCospherical;
import static org.chordale.oracle.LiftedOracle.nearlyFlat;
import static org.chordale.oracle.LiftedOracle.periodicBox;
import static org.chordale.oracle.LiftedOracle.sign;
import static org.chordale.oracle.LiftedOracle.stored;
import static org.chordale.oracle.LiftedOracle.tiltedEdges;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.chordale.internal.number.Filter;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.sites.StoredSites.Weighting;
import org.chordale.internal.support.Workers;
import org.chordale.oracle.Family;
import org.chordale.oracle.Rational;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each filter of the predicates against rational determinants. On sites that miss a tie only by their rounding it must
 * be right or unsure, and on random ones it must be sure.
 */
class PredicateFiltersTest {
    private final Random random = new Random(Family.SEED);

    private StoredSites nearSphere(int dimension, double scale) {
        return nearlyCospherical(
                dimension, dimension + 2, List.of(Weighting.values()).get(random.nextInt(3)), scale, random);
    }

    private StoredSites anywhere(int dimension) {
        return stored(
                dimension, random.doubles(dimension * (dimension + 2L), -1, 1).toArray());
    }

    /** The first sites are nearly flat, and the last is anywhere. */
    private StoredSites nearHyperplane(int dimension) {
        double[] coordinates = nearlyFlat(dimension, dimension - 1, dimension + 2, 1, random);
        coordinates[coordinates.length - 1] += 1;
        return stored(dimension, coordinates);
    }

    private static int[] first(int count) {
        return IntStream.range(0, count).toArray();
    }

    /** At the least scale, the determinant underflows. */
    @ParameterizedTest
    @ValueSource(doubles = {0x1p-258, 0x1p-40, 1, 0x1p250})
    void theStagesOfTheInCircleTestAreRightOrUnsure(double scale) {
        for (int round = 0; round < 300; round++) {
            StoredSites sites = nearSphere(2, scale);
            PlanarPredicates predicates = new PlanarPredicates(sites);
            int exact = sign(lifted(sites), 0, 1, 2, 3);
            assertThat((int) Math.signum(predicates.inCircle(0, 1, 2, 3))).isEqualTo(exact);
            assertThat(predicates.triageInCircle(0, 1, 2, 3)).isIn(exact, Filter.UNSURE);
            int precise = predicates.doubleDoubleInCircle(0, 1, 2, 3);
            assertThat(precise == exact || (precise == Filter.UNSURE && scale < 0x1p-200))
                    .isTrue();
        }
    }

    @Test
    void planarOrientationsAndMinorsAreExactNearALine() {
        for (int round = 0; round < 500; round++) {
            StoredSites sites = nearHyperplane(2);
            int exact = sign(lifted(sites), 0, 1, 2);
            LiftedPlaneSites lift = LiftedPlaneSites.of(sites, Ranking.NEAREST);
            assertThat(lift.predicates().orientation(0, 1, 2)).isEqualTo(exact);
            assertThat(exact == 0 || lift.turnsLeft(0, 1, 2) == (exact > 0)).isTrue();

            // Sites on the first axis whose lifts are nearly collinear.
            StoredSites line = nearlyCospherical(1, 3, Weighting.WEIGHTS, 1, random);
            assertThat(new PlanarPredicates(line.onFirstAxis()).minor(first(3), 0b111, 0b101))
                    .isEqualTo(sign(lifted(line), 0, 1, 2));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0x1p-60, 1, 0x1p60})
    void aConflictDiskRulesOutAllButItsOwnSites(double scale) {
        for (int round = 0; round < 400; round++) {
            boolean easy = round % 4 == 0;
            Ranking ranking = random.nextBoolean() ? Ranking.NEAREST : Ranking.FARTHEST;
            LiftedPlaneSites lift = LiftedPlaneSites.of(easy ? anywhere(2) : nearSphere(2, scale), ranking);
            boolean conflicts = ranking.direction() * sign(lifted(lift.sites()), 0, 1, 2, 3) >= 0;
            ConflictDisk disk = new ConflictDisk(lift);
            disk.set(0, 1, 2);
            double x = lift.sites().x(3);
            double y = lift.sites().y(3);
            boolean meets = disk.mayMeet(new double[] {x, y, x, y}, 0, 3, 3);
            assertThat(easy ? meets == conflicts : meets || !conflicts).isTrue();
            double reach = Math.scalb(scale, -random.nextInt(55));
            double[] around = {x - reach, y - reach / 3, x + reach / 2, y + reach};
            assertThat(disk.mayMeet(around, 0, 3, 3) || !conflicts).isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0x1p-60, 1, 0x1p60})
    void liftedDirectionsAreRightOrUnsure(double scale) {
        for (int round = 0; round < 300; round++) {
            boolean easy = round % 4 == 0;
            LiftedPlaneSites lift = LiftedPlaneSites.of(easy ? anywhere(2) : nearSphere(2, scale), Ranking.NEAREST);
            LiftedDirections directions = lift.directionsFrom(0, 1, 2);
            Rational[][] matrix = new Rational[3][];
            for (int site = 1; site <= 3; site++) {
                double[] vector = new double[3];
                assertThat(directions.write(site, vector, 0)).isTrue();
                matrix[site - 1] = Arrays.stream(vector).mapToObj(Rational::of).toArray(Rational[]::new);
            }
            int exact = sign(lifted(lift.sites()), 0, 1, 2, 3);
            assertThat(Filter.sign(determinant(matrix).approximate(), LiftedDirections.ERROR))
                    .isIn(exact, easy ? exact : Filter.UNSURE);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void inSphereFiltersAreRightOrUnsureInAnyDimension(int dimension) {
        int[] all = first(dimension + 2);
        for (int round = 0; round < 200; round++) {
            boolean easy = round % 8 == 0;
            double scale = Math.scalb(1.0, random.nextInt(-60, 60));
            PointSet points = PointSet.of(easy ? anywhere(dimension) : nearSphere(dimension, scale));
            int exact = sign(lifted(points.sites()), all);
            DelaunayPredicates predicates = DelaunayPredicates.of(points, Ranking.NEAREST);
            assertThat(predicates.inSphere(all, 0, dimension + 1)).isEqualTo(exact);

            SimplexHyperplanes planes = new SimplexHyperplanes(predicates);
            planes.reserve(1);
            planes.add(0, all, 0, round % (dimension + 1));
            planes.flush();
            assertThat(planes.triageConflict(0, dimension + 1)).isIn(exact, easy ? exact : Filter.UNSURE);
            assertThat(new DoubleDoubleDeterminant(points.sites(), first(dimension)).sign(all, dimension + 1))
                    .isEqualTo(exact);
        }
    }

    /** Points whose coordinates differ only in their order and signs lie on a sphere exactly. */
    @ParameterizedTest
    @ValueSource(doubles = {0x1p-170, 1, 0x1p150})
    void doubleDoublesNeverGiveASignToATie(double scale) {
        for (int round = 0; round < 200; round++) {
            int dimension = 2 + round % 3;
            double[] values = random.doubles(dimension)
                    .map(x -> Math.scalb(scale / (1 + x), -random.nextInt(20)))
                    .toArray();
            StoredSites sites = stored(
                    dimension,
                    IntStream.range(0, dimension + 2)
                            .flatMap(
                                    site -> random.ints(0, dimension).distinct().limit(dimension))
                            .mapToDouble(i -> random.nextBoolean() ? values[i] : -values[i])
                            .toArray());
            assertThat(new DoubleDoubleDeterminant(sites, first(dimension)).sign(first(dimension + 2), dimension + 1))
                    .isEqualTo(Filter.UNSURE);
            if (dimension == 2) {
                assertThat(new PlanarPredicates(sites).doubleDoubleInCircle(0, 1, 2, 3))
                        .isEqualTo(Filter.UNSURE);
            }
        }
    }

    /** Moves each site up to some periods away, and returns the images that bring them back but for their rounding. */
    private PointSet images(StoredSites sites, double[][] edges, int periods) {
        int dimension = sites.dimension();
        int[] shifts = random.ints((long) dimension * sites.size(), -periods, periods + 1)
                .toArray();
        double[] moved = sites.coordinates().clone();
        for (int i = 0; i < moved.length; i++) {
            for (int edge = 0; edge < dimension; edge++) {
                moved[i] -= shifts[i - i % dimension + edge] * edges[edge][i % dimension];
            }
        }
        StoredSites given = sites.withPlaces(dimension, moved);
        int[] all = first(sites.size());
        return PointSet.empty(given, periodicBox(edges)).plus(given, all, shifts, all, Workers.ALONE);
    }

    /** With no periods the sites have no slack, so the bounds on the roundings stand alone. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 1000, 1_000_000})
    void tunedPredicatesAllowForRoundingAndForTheSlackOfImages(int periods) {
        for (int round = 0; round < 480; round++) {
            int dimension = 2 + round % 2;
            boolean easy = round % 12 >= 10;
            StoredSites sites =
                    easy ? anywhere(dimension) : round % 12 < 6 ? nearSphere(dimension, 1) : nearHyperplane(dimension);
            double[][] edges = periods == 0 ? new double[0][] : tiltedEdges(dimension, random);
            PointSet points = periods == 0 ? PointSet.of(sites) : images(sites, edges, periods);
            Rational[][] rows = lifted(points, edges);
            for (int i = 0; i < dimension * rows.length; i++) {
                assertThat(isWithin(points.slack(), rows[i / dimension][i % dimension], points.places()[i]))
                        .isTrue();
            }
            int orientation = sign(rows, first(dimension + 1));
            int inSphere = sign(rows, first(dimension + 2));
            DelaunayPredicates general = DelaunayPredicates.of(points, Ranking.NEAREST);
            if (easy && periods > 0) {
                // Only the exact stages read the sites, so without them the filters have to decide.
                Arrays.fill(points.sites().coordinates(), 0);
            }
            if (dimension == 2) {
                PlanarImagePredicates planar = new PlanarImagePredicates(points);
                assertThat(orientation == 0 || planar.turnsLeft(0, 1, 2) == (orientation > 0))
                        .isTrue();
                assertThat(planar.conflicts(0, 1, 2, 3)).isEqualTo(inSphere > 0);
            } else {
                TetrahedronPredicates tuned = new TetrahedronPredicates(general);
                assertThat(tuned.orientation(0, 1, 2, 3)).isEqualTo(orientation);
                assertThat(tuned.inSphereBit(0, 1, 2, 3, 4)).isEqualTo(inSphere > 0 ? 1 : 0);
            }
        }
    }

    /** The tetrahedra range from well shaped to flat but for their last bits, which fixed point solves. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1000})
    void circumcentersAreWithinTheirErrorHoweverFlatTheTetrahedron(int periods) {
        int accurate = 0;
        for (int round = 0; round < 300; round++) {
            double[] xyz = Arrays.stream(nearlyFlat(3, 2, 4, 1, random))
                    .map(x -> x + 8)
                    .toArray();
            xyz[0] += Math.scalb(1.0, -random.nextInt(40));
            double[][] edges = periods == 0 ? new double[0][] : tiltedEdges(3, random);
            PointSet points = periods == 0 ? PointSet.of(stored(3, xyz)) : images(stored(3, xyz), edges, periods);
            Circumcenters centers = new Circumcenters(points, 3, 1);
            centers.start(3);
            IntStream.range(0, 3).forEach(centers::addNeighbor);
            centers.addCenter(0, 1, 2);
            if (centers.areAccurate()) {
                accurate++;
                double[] center = new double[3];
                centers.copyCenter(0, center, 0);
                Rational[][] rows = lifted(points, edges);
                Rational error = IntStream.range(0, 3)
                        .mapToObj(axis -> circumcenter(rows, axis)
                                .minus(Rational.of(center[axis]))
                                .abs())
                        .reduce(Rational.ZERO, Rational::plus);
                assertThat(isWithin(centers.error(), error)).isTrue();
                assertThat(centers.error()).isLessThan(0x1p-36 * centers.reach());
            }
        }
        assertThat(accurate).isGreaterThan(periods == 0 ? 299 : 30);
    }

    /** By Cramer's rule, relative to the last of four points. */
    private static Rational circumcenter(Rational[][] rows, int axis) {
        Rational[][] matrix = new Rational[3][3];
        Rational[][] replaced = new Rational[3][];
        for (int i = 0; i < 3; i++) {
            Rational height = Rational.ZERO;
            for (int j = 0; j < 3; j++) {
                matrix[i][j] = rows[i][j].minus(rows[3][j]);
                height = height.plus(matrix[i][j].times(matrix[i][j]));
            }
            replaced[i] = matrix[i].clone();
            replaced[i][axis] = height.over(Rational.of(2));
        }
        return determinant(replaced).over(determinant(matrix));
    }
}
