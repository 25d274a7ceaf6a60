package org.chordale.internal.triangulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chordale.Sites;
import org.chordale.internal.exact.DelaunayPredicates;
import org.chordale.internal.exact.PlaneLift;
import org.chordale.internal.exact.Ranking;
import org.chordale.internal.exact.StoredSites;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.support.Workers;
import org.chordale.oracle.Family;
import org.chordale.oracle.Family.Load;
import org.chordale.oracle.SpaceFamily;
import org.chordale.oracle.Unwatched;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hulls of enough sites for several parts and passes. One that is convex at every facet, with no site beyond it, is the hull. */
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
        PlaneLift lift = PlaneLift.of(sorted(family.sites(24_000, load, random)), Ranking.NEAREST);
        int[] covers = new int[lift.size()];
        Surface hull = PlanarTriangulation.withCovers(lift, covers);
        int[] links = hull.links();
        assertThat(Arrays.mismatch(PlanarTriangulation.of(lift, new Workers(4)).links(), links))
                .isEqualTo(-1);

        IntPredicate isWrong = edge -> {
            int twin = links[edge + Triangles.TWIN];
            int apex = links[Triangles.previous(twin)];
            return links[twin + Triangles.TWIN] != edge
                    || links[twin] != links[Triangles.next(edge)]
                    || (apex != Triangles.SKY && isBeyond(lift, links, Triangles.triangleOf(edge), apex));
        };
        assertThat(IntStream.range(0, hull.freshTo())
                        .filter(edge ->
                                edge % Triangles.SIZE < 3 && !Triangles.touchesSky(links, Triangles.triangleOf(edge)))
                        .filter(isWrong))
                .isEmpty();
        assertThat(IntStream.range(0, covers.length)
                        .filter(site -> covers[site] >= 0 && isBeyond(lift, links, covers[site], site)))
                .isEmpty();
    }

    private static boolean isBeyond(PlaneLift lift, int[] links, int triangle, int site) {
        return lift.isBeyond(links[triangle], links[triangle + 1], links[triangle + 2], site);
    }

    @ParameterizedTest
    @CsvSource({"UNIFORM, NONE, 45000", "UNIFORM, LIGHT, 20000", "UNIFORM, HEAVY, 20000"})
    void partsBuildTheHullOfSpaceAlikeOnAnyThreads(SpaceFamily family, Load load, int count) {
        DelaunayPredicates lift = DelaunayPredicates.of(sorted(family.sites(3, count, load, random)), Ranking.NEAREST);
        DelaunayTriangulation hull = DelaunayTriangulation.of(lift, true, new Workers(4), Unwatched.METER);
        assertThat(Arrays.mismatch(
                        DelaunayTriangulation.of(lift, true, Workers.ALONE, Unwatched.METER).links, hull.links))
                .isEqualTo(-1);

        IntPredicate isWrong = facet -> {
            int twin = hull.links[facet + 4];
            return hull.links[twin + 4] != facet
                    || (hull.links[twin] != Triangles.SKY && hull.conflicts(hull.simplexOf(facet), hull.links[twin]));
        };
        assertThat(IntStream.range(0, 8 * hull.simplexCount())
                        .filter(facet -> facet % 8 < 4 && hull.site(facet / 8, 0) != hull.site(facet / 8, 1))
                        .filter(isWrong))
                .isEmpty();
        BitSet corners = hull.cornerSites();
        assertThat(IntStream.range(0, count)
                        .filter(site -> !corners.get(site) && hull.conflicts(hull.locate(site), site)))
                .isEmpty();
    }

    private static StoredSites sorted(Sites sites) {
        return HilbertOrder.sort(Arguments.stored(sites, true), Workers.ALONE);
    }
}
