package org.chordale.internal.triangulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chordale.Sites;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.predicates.DelaunayPredicates;
import org.chordale.internal.predicates.LiftedPlaneSites;
import org.chordale.internal.predicates.PointSet;
import org.chordale.internal.sites.HilbertOrder;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.Workers;
import org.chordale.oracle.Family;
import org.chordale.oracle.Family.Load;
import org.chordale.oracle.SpaceFamily;
import org.chordale.oracle.Unwatched;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Triangulations large enough for several parts and passes. One that is locally Delaunay at every facet, and conflicts
 * with no hidden site, is the Delaunay triangulation.
 */
class IncrementalTriangulationTest {
    private final Random random = new Random(Family.SEED);

    @ParameterizedTest
    @CsvSource({
        "UNIFORM, NONE",
        "UNIFORM, LIGHT",
        "UNIFORM, HEAVY",
        "GRID, NONE",
        "LATTICE_WITH_DUPLICATES, SMALL_INTEGERS",
        "WHEEL, NONE",
        "ROUNDED_LINE, NONE"
    })
    void partsBuildTheHullOfThePlaneAlikeOnAnyThreads(Family family, Load load) {
        LiftedPlaneSites lift = LiftedPlaneSites.of(sorted(family.sites(24_000, load, random)), Ranking.NEAREST);
        int[] covers = new int[lift.size()];
        HullSurface hull = PlanarDelaunayTriangulation.withCovers(lift, covers);
        int[] links = hull.links();
        assertThat(Arrays.mismatch(
                        PlanarDelaunayTriangulation.of(lift, new Workers(4)).links(), links))
                .isEqualTo(-1);

        IntPredicate isWrong = edge -> {
            int twin = links[edge + HalfEdges.TWIN];
            int apex = links[HalfEdges.previous(twin)];
            return links[twin + HalfEdges.TWIN] != edge
                    || links[twin] != links[HalfEdges.next(edge)]
                    || (apex != Triangulation.INFINITE && conflicts(lift, links, HalfEdges.triangleOf(edge), apex));
        };
        assertThat(IntStream.range(0, hull.freshTo())
                        .filter(edge ->
                                edge % HalfEdges.SIZE < 3 && !HalfEdges.isInfinite(links, HalfEdges.triangleOf(edge)))
                        .filter(isWrong))
                .isEmpty();
        assertThat(IntStream.range(0, covers.length)
                        .filter(site -> covers[site] >= 0 && conflicts(lift, links, covers[site], site)))
                .isEmpty();
    }

    private static boolean conflicts(LiftedPlaneSites lift, int[] links, int triangle, int site) {
        return lift.conflicts(links[triangle], links[triangle + 1], links[triangle + 2], site);
    }

    @ParameterizedTest
    @CsvSource({"UNIFORM, NONE, 45000", "UNIFORM, LIGHT, 20000", "UNIFORM, HEAVY, 20000"})
    void partsTriangulateSpaceAlikeOnAnyThreads(SpaceFamily family, Load load, int count) {
        assertRegularOnAnyThreads(family.sites(3, count, load, random));
    }

    /** Whole faces of its hull are flat, and every cube is a tie. */
    @Test
    void partsTriangulateAGridWithoutFlatSimplices() {
        assertRegularOnAnyThreads(Sites.of(
                3,
                IntStream.range(0, 3 * 28 * 28 * 28)
                        .mapToDouble(i -> 0.1 * (i / 3 / (int) Math.pow(28, i % 3) % 28))
                        .toArray()));
    }

    private static void assertRegularOnAnyThreads(Sites sites) {
        DelaunayPredicates predicates = DelaunayPredicates.of(PointSet.of(sorted(sites)), Ranking.NEAREST);
        Triangulation triangulation =
                DelaunayTriangulation.of(predicates, true, true, new Workers(4), Unwatched.MONITOR);
        SimplexArray simplices = triangulation.simplices();
        SimplexArray alone = DelaunayTriangulation.of(predicates, false, true, Workers.ALONE, Unwatched.MONITOR)
                .simplices();
        IntFunction<int[]> corners = simplex ->
                IntStream.range(0, 4).map(i -> simplices.point(simplex, i)).toArray();
        assertThat(alone.count()).isEqualTo(simplices.count());
        assertThat(IntStream.range(0, 4 * simplices.count())
                        .filter(at -> alone.point(at / 4, at % 4) != simplices.point(at / 4, at % 4)))
                .isEmpty();

        IntPredicate isWrong = at -> {
            int[] own = corners.apply(at / 4);
            int other = simplices.neighbor(at / 4, at % 4);
            int apex = simplices.point(other, simplices.cornerFacing(other, at / 4));
            return predicates.orientation(own, 0, 0, own[0]) <= 0
                    || (apex != Triangulation.INFINITE
                            && (predicates.orientation(own, 0, at % 4, apex) >= 0
                                    || predicates.conflicts(own, 0, apex)));
        };
        assertThat(IntStream.range(0, 4 * simplices.count())
                        .filter(at -> simplices.isFinite(at / 4))
                        .filter(isWrong))
                .isEmpty();
        assertThat(IntStream.range(0, sites.size())
                        .filter(site -> !triangulation.isVertex(site)
                                && predicates.conflicts(corners.apply(triangulation.cover(site)), 0, site)))
                .isEmpty();
    }

    private static StoredSites sorted(Sites sites) {
        return HilbertOrder.sort(Arguments.stored(sites, true), Workers.ALONE);
    }
}
