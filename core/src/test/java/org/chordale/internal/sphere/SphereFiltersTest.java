package org.chordale.internal.sphere;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.chordale.Sites;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.index.ConflictRegion;
import org.chordale.internal.index.DistanceComparator;
import org.chordale.internal.number.Filter;
import org.chordale.internal.number.LazyExact;
import org.chordale.internal.number.LazyVector;
import org.chordale.internal.predicates.LiftedDirections;
import org.chordale.internal.sites.HilbertOrder;
import org.chordale.internal.sites.OrderRequest;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.sphere.DegreeRectangle.Overlap;
import org.chordale.internal.support.Vectors;
import org.chordale.internal.support.Workers;
import org.chordale.oracle.Family;
import org.chordale.oracle.GlobeFamily;
import org.chordale.oracle.Unwatched;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The filters of the sphere against the exact stage, on sites that tie or almost do, from ulps to continents apart. */
class SphereFiltersTest {
    private final Random random = new Random(Family.SEED);

    private static SphereSites vectors(Sites sites) {
        return new SphereSites(SphereSites.canonical(Arguments.stored(sites, true)));
    }

    /**
     * Four sites on a circle: the corners of a rectangle of degrees, or on a meridian three near ones and a far one.
     * The last may be moved by an ulp.
     */
    private SphereSites almostOnACircle(int round) {
        double size = Math.scalb(20.0, -random.nextInt(44));
        double west = random.nextDouble(-170, 150);
        double south = random.nextDouble(-85, 65);
        double east = west + size * random.nextDouble(0.5, 1);
        double north = south + size * random.nextDouble(0.5, 1);
        double ulps = round % 3 - 1;
        Sites sites = round % 5 < 3
                ? Sites.onSphere(west, south, east, south, east, north, west, north + ulps * Math.ulp(north))
                : Sites.onSphere(
                        west,
                        south,
                        west,
                        north,
                        west,
                        south - size / 5,
                        west + ulps * Math.ulp(west),
                        random.nextDouble(-90, 90));
        double radius = random.nextDouble(9e6);
        return vectors(round % 2 == 0 ? sites : sites.withRadii(radius, radius, radius, radius));
    }

    @Test
    void orientationsAndConflictRegionsAgreeWithExactArithmetic() {
        for (int round = 0; round < 1500; round++) {
            SphereSites sites = almostOnACircle(round);
            int exact = sites.exactOrientation(0, 1, 2, 3);
            assertThat(sites.orientation(0, 1, 2, 3)).isEqualTo(exact);
            for (int direction = -1; direction <= 1; direction += 2) {
                assertThat(mayConflict(sites, direction) || exact == direction).isTrue();
                double[][] vectors = new double[3][3];
                LiftedDirections directions = sites.directionsFrom(0, 1, 2, direction);
                if (IntStream.range(0, 3).allMatch(i -> directions.write(i + 1, vectors[i], 0))) {
                    double determinant = Vectors.dot(Vectors.cross(vectors[0], vectors[1]), vectors[2]);
                    assertThat(Filter.sign(determinant, LiftedDirections.ERROR))
                            .isIn(Filter.UNSURE, -direction * exact);
                }
            }
        }
    }

    /** Whether the conflict region of the first three sites may meet a box around the fourth alone. */
    private static boolean mayConflict(SphereSites sites, int direction) {
        double[] box = new double[6];
        Arrays.setAll(box, i -> sites.places().coordinate(3, i % 3));
        ConflictRegion region = sites.newConflictRegion(direction);
        region.set(0, 1, 2);
        return region.mayMeet(box, 0, 3, 3);
    }

    @ParameterizedTest
    @EnumSource(names = {"UNIFORM", "TOWN"})
    void conflictRegionsAndDirectionsDecideTheEasyCases(GlobeFamily family) {
        int decided = 0;
        for (int round = 0; round < 200; round++) {
            SphereSites sites = vectors(family.sites(4, round % 2 == 0, random));
            int exact = sites.exactOrientation(0, 1, 2, 3);
            assertThat(mayConflict(sites, -exact)).isTrue();
            decided += !mayConflict(sites, exact)
                            && sites.directionsFrom(0, 1, 2, 1).write(3, new double[3], 0)
                    ? 1
                    : 0;
        }
        assertThat(decided).isGreaterThan(150);
    }

    @ParameterizedTest
    @EnumSource(names = {"UNIFORM", "ULPS_APART", "MILLIMETRES", "NEAR_A_POLE"})
    void gapsKeysAndMinorsAreWithinTheirBounds(GlobeFamily family) {
        for (int round = 0; round < 200; round++) {
            Sites given = family.sites(3, round % 2 == 0, random);
            SphereSites sites = vectors(given);
            LazyVector gap = sites.gap(0, 1);
            for (int axis = 0; axis < 3; axis++) {
                double fine = sites.fineGap(0, 1, axis);
                assertThat(gap.along(axis).minusNearby(sites.xyz[axis] - sites.xyz[3 + axis]))
                        .isCloseTo(0, within(SphereSites.GAP_ERROR * sites.longest));
                assertThat(gap.along(axis).minusNearby(fine))
                        .isCloseTo(0, within(2 * Filter.U * Math.abs(fine) + sites.fineError()));
            }

            assertThat(sites.minor(0, 2, 1, 0, 2))
                    .isEqualTo(gap.cross(sites.gap(2, 1))
                            .dot(sites.axis(0).cross(sites.axis(2)))
                            .signum());

            DistanceComparator distances = SphereDistance.of(Arguments.stored(given, true));
            double[] chord = Vectors.minus(distances.placeOf(given.point(1)), distances.placeOf(given.point(0)));
            double squared = Vectors.dot(chord, chord);
            double weight = sites.stored().parameter(0);
            LazyVector exact = LazyVector.unitVector(given.coordinate(1, 0), given.coordinate(1, 1))
                    .minus(LazyVector.unitVector(given.coordinate(0, 0), given.coordinate(0, 1)));
            LazyExact key = exact.dot(exact)
                    .times(LazyExact.of(0.5).plus(LazyExact.of(weight / 2)))
                    .minus(LazyExact.of(weight));
            assertThat(distances.error(squared, weight))
                    .isBetween(Math.abs(key.minusNearby(distances.key(squared, weight))), 1e-13);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"UNIFORM", "TOWN", "MILLIMETRES", "ULPS_APART", "FINE_GRATICULE", "ROUNDED_CIRCLE"})
    void roundedCornersGiveAreasAndOverlapsOnlyWhereTheyAreRight(GlobeFamily family) {
        // In place of millimetres, where no rounded corner is of use, the decimetres at which some are.
        StoredSites given = Arguments.stored(
                family == GlobeFamily.MILLIMETRES
                        ? Sites.onSphere(random.doubles(72, 40, 40.00001).toArray())
                        : family.sites(36, false, random),
                true);
        OrderRequest request = OrderRequest.of(given.size(), 3, Ranking.NEAREST, false);
        ClosedDiagram diagram = (ClosedDiagram) SphereDiagram.factory(request, given, Workers.ALONE, Unwatched.MONITOR)
                .build(request, Unwatched.MONITOR);
        SphereSites sites = new SphereSites(ClosedConstruction.trim(
                HilbertOrder.sort(SphereSites.canonical(given), Workers.ALONE), request, row -> false));
        int decided = 0;
        for (int cell = 0; cell < diagram.graph().cellCount(); cell++) {
            List<GreatArc> boundary = GreatArc.around(diagram, cell);
            SphericalMoments rounded = SphericalMoments.inDoubles(diagram, sites, cell);
            if (rounded != null) {
                assertThat(rounded.area() / SphericalMoments.of(boundary).area())
                        .isCloseTo(1, within(1e-9));
            }
            LonLat corner = LonLat.of(boundary.get(0).start());
            for (double step : new double[] {-Math.ulp(corner.latitude()), 0, Math.ulp(corner.latitude())}) {
                double parallel = Math.max(-89, Math.min(89, corner.latitude() + step));
                DegreeRectangle north = new DegreeRectangle(-180, parallel, 180, 90);
                DegreeRectangle south = new DegreeRectangle(-180, -90, 180, parallel);
                assertThat(north.overlap(boundary) == Overlap.OUTSIDE
                                && boundary.stream().anyMatch(north::meets))
                        .isFalse();
                assertThat(north.overlap(boundary) == Overlap.INSIDE
                                && boundary.stream().anyMatch(south::meets))
                        .isFalse();
            }
            decided += rounded != null && new DegreeRectangle(-180, -90, 180, -89).overlap(boundary) == Overlap.OUTSIDE
                    ? 1
                    : 0;
        }
        assertThat(decided)
                .isGreaterThanOrEqualTo(
                        family == GlobeFamily.UNIFORM ? diagram.graph().cellCount() / 2 : 0);
    }

    @Test
    void sitesAnUlpApartAreOrderedExactlyAlongTheFirstAxis() {
        for (int round = 0; round < 500; round++) {
            double x = random.nextDouble(-60, 60);
            double y = random.nextDouble(-60, 60);
            SphereSites sites =
                    vectors(Sites.onSphere(x, y, Math.nextUp(x), round % 2 == 0 ? Math.nextUp(y) : Math.nextDown(y)));
            assertThat(sites.compareAtFirstAxis(0, 1))
                    .isEqualTo(sites.gap(0, 1).dot(sites.axis(0)).signum());
        }
    }
}
