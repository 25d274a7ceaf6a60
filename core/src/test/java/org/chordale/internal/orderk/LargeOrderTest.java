package org.chordale.internal.orderk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.chordale.Sites;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.predicates.LiftedPlaneSites;
import org.chordale.internal.predicates.LiftedSites;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.sphere.LiftedClosedSites;
import org.chordale.internal.sphere.SphereSites;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.HalfEdges;
import org.chordale.internal.triangulation.HullSurface;
import org.chordale.oracle.Family;
import org.chordale.oracle.Family.Load;
import org.chordale.oracle.GlobeFamily;
import org.chordale.oracle.Unwatched;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The direct walk against the steps from order to order: two ways to one perturbed surface. */
class LargeOrderTest {

    @ParameterizedTest
    @EnumSource
    void theWalkFindsTheSurfaceThatTheStepsDo(Family family) {
        Random random = new Random(Family.SEED * 31 + family.name().hashCode());
        boolean slow = family == Family.EDGE_OF_RANGE || family == Family.MIXED_MAGNITUDES;
        for (Load load : Load.values()) {
            for (int count : new int[] {4 + random.nextInt(5), slow ? 10 : 15 + random.nextInt(30)}) {
                StoredSites sites = Arguments.stored(family.sites(count, load, random), true);
                assertSameSurfaces(
                        LiftedPlaneSites.of(sites, random.nextBoolean() ? Ranking.NEAREST : Ranking.FARTHEST), random);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void soItDoesOnTheSphere(GlobeFamily family) {
        Random random = new Random(Family.SEED * 31 + family.name().hashCode());
        for (int round = 0; round < 4; round++) {
            Sites sites = family.sites(5 + random.nextInt(16), round % 2 == 1, random);
            SphereSites vectors = new SphereSites(SphereSites.canonical(Arguments.stored(sites, true)));
            if (vectors.basis().length > 2) {
                assertSameSurfaces(
                        new LiftedClosedSites(vectors, round < 2 ? Ranking.NEAREST : Ranking.FARTHEST), random);
            }
        }
    }

    /** Enough sites for the band of candidates to leave some out. */
    @ParameterizedTest
    @CsvSource({"UNIFORM, NONE", "UNIFORM, LIGHT", "GRID, NONE", "LATTICE_WITH_DUPLICATES, RADII", "WHEEL, NONE"})
    void soItDoesForManySites(Family family, Load load) {
        Random random = new Random(Family.SEED);
        assertSameSurfaces(
                LiftedPlaneSites.of(Arguments.stored(family.sites(130, load, random), true), Ranking.NEAREST), random);
    }

    @ParameterizedTest
    @CsvSource({"UNIFORM, true", "ROUNDED_CIRCLE, false", "ROUNDED_LINE, false"})
    void theWalkGivesUpWhereTheStepsAreCheaperAndLeavesThemTheHull(Family family, boolean walks) {
        LiftedSites lift = LiftedPlaneSites.of(
                Arguments.stored(family.sites(300, Load.NONE, new Random(1)), true), Ranking.NEAREST);
        OrderRaiser raiser = new OrderRaiser(lift, ClosedHull.of(lift, Workers.ALONE), 50, Workers.ALONE);
        assertThat(raiser.walkTo(50, 200, Unwatched.MONITOR)).isEqualTo(walks);
        HullSurface surface = raiser.stepTo(50, Unwatched.MONITOR);
        // With every site on the hull, order k has 2k(n - k - 1) fresh triangles. The line has duplicates, which are
        // hidden.
        int expected = 2 * 50 * (300 - 50 - 1);
        assertThat((surface.freshTo() - surface.freshFrom()) / HalfEdges.SIZE)
                .isBetween(family == Family.ROUNDED_LINE ? 1 : expected, expected);
    }

    /** Also goes on by one step from the walked surface, as a range of orders does. */
    private static void assertSameSurfaces(LiftedSites lift, Random random) {
        int order = 2 + random.nextInt(lift.size() - 3);

        OrderRaiser walked = new OrderRaiser(lift, ClosedHull.of(lift, Workers.ALONE), order + 1, new Workers(2));
        OrderRaiser raised = new OrderRaiser(lift, ClosedHull.of(lift, Workers.ALONE), order + 1, Workers.ALONE);
        assertThat(walked.walkTo(order, Double.POSITIVE_INFINITY, Unwatched.MONITOR))
                .isTrue();
        for (int k = order; k <= order + 1; k++) {
            assertThat(describe(walked.stepTo(k, Unwatched.MONITOR)))
                    .as("order %d of %s", k, Arrays.toString(lift.sites().coordinates()))
                    .isEqualTo(describe(raised.stepTo(k, Unwatched.MONITOR)));
        }
    }

    private static List<String> describe(HullSurface surface) {
        int[] links = surface.links();
        return IntStream.concat(
                        IntStream.range(surface.freshFrom(), surface.freshTo()),
                        IntStream.range(surface.oldFrom(), surface.oldTo()))
                .filter(edge -> edge % HalfEdges.SIZE < 3)
                .mapToObj(edge -> name(surface, edge) + name(surface, links[edge + HalfEdges.TWIN]))
                .sorted()
                .toList();
    }

    private static String name(HullSurface surface, int edge) {
        int[] links = surface.links();
        return List.of(links[edge], links[HalfEdges.next(edge)], links[HalfEdges.previous(edge)], surface.isFresh(edge))
                .toString();
    }
}
