package org.chordale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chordale.oracle.DiagramCheck.assertTrueCells;
import static org.chordale.oracle.DiagramCheck.assertTrueTiles;
import static org.chordale.oracle.DiagramCheck.sitesOf;
import static org.chordale.oracle.RingCheck.assertRingsTile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import org.chordale.oracle.Family;
import org.chordale.oracle.Family.Load;
import org.chordale.oracle.PlaneOracle;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every family of hard input, with every kind of weights, against the definition. */
class OracleTest {
    @ParameterizedTest
    @EnumSource
    void cellsOfFewSitesAreTrueAtEveryOrder(Family family) {
        Random random = random(family);
        for (Load load : Load.values()) {
            for (int count : new int[] {0, 1, 2, 3, 4, 5 + random.nextInt(2), 7 + random.nextInt(4)}) {
                Sites sites = family.sites(count, load, random);
                for (int k = 1; k <= Math.max(1, count); k++) {
                    check(sites, k, false, (diagram, box) -> assertTrueCells(diagram));
                    check(sites, k, true, (diagram, box) -> assertTrueCells(diagram));
                }
            }
        }
    }

    /** Enough sites for hidden ones to appear inside cells, and for holes that are too large for gift wrapping. */
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "EDGE_OF_RANGE")
    void cellsOfManySitesAreTrue(Family family) {
        Random random = random(family);
        for (Load load : Load.values()) {
            int count = family == Family.MIXED_MAGNITUDES ? 24 : 64;
            int k = 2 + random.nextInt(3);
            check(
                    family.sites(count, load, random),
                    random.nextInt(4) == 0 ? count - k : k,
                    random.nextInt(4) == 0,
                    (diagram, box) -> assertTrueCells(diagram));
        }
    }

    @ParameterizedTest
    @EnumSource
    void tilesAreTrueAndTheirRingsFillTheBox(Family family) {
        forSamples(family, 12, (diagram, box) -> {
            assertTrueTiles(diagram.clip(box));
            assertRingsTile(diagram.clip(box));
        });
    }

    @ParameterizedTest
    @EnumSource(names = {"ROTATED_GRID", "FAR_ROTATED_GRID", "DECIMAL_GRID", "ROUNDED_CIRCLE", "ULPS_APART"})
    void sliversSurviveRoundingOrVanishCleanly(Family family) {
        Random random = random(family);
        for (int k : new int[] {1, 2, 3, 5, 8}) {
            for (Load load : List.of(Load.NONE, Load.RADII)) {
                check(family.sites(49, load, random), k, false, (diagram, box) -> assertRingsTile(diagram.clip(box)));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void locateFindsTheFirstCellThatHoldsThePoint(Family family) {
        forSamples(family, 12, (diagram, box) -> {
            PlaneOracle oracle = new PlaneOracle(diagram.sites(), diagram.isFarthest());
            List<double[]> points = landmarks(diagram);
            for (double[] point : points.subList(0, Math.min(points.size(), 20))) {
                Cell first = diagram.cells().stream()
                        .filter(cell -> !cell.isEmpty() && oracle.admits(sitesOf(cell), point[0], point[1]))
                        .min(Comparator.comparing(Cell::sites, Arrays::compare))
                        .orElseThrow();
                assertThat(diagram.locate(point)).isEqualTo(first);
            }
        });
    }

    /** Each diagram comes with the default box, and with one whose walls pass through its sites and vertices. */
    private static void forSamples(Family family, int mostSites, BiConsumer<Diagram, Box> test) {
        Random random = random(family);
        for (Load load : Load.values()) {
            for (int round = 0; round < 3; round++) {
                int count = 1 + random.nextInt(mostSites);
                check(family.sites(count, load, random), 1 + random.nextInt(count), round == 2, (diagram, box) -> {
                    test.accept(diagram, box);
                    List<double[]> points = landmarks(diagram);
                    double[] a = points.get(random.nextInt(points.size()));
                    double[] b = points.get(random.nextInt(points.size()));
                    if (a[0] != b[0] && a[1] != b[1]) {
                        test.accept(
                                diagram,
                                Box.of(
                                        Math.min(a[0], b[0]),
                                        Math.min(a[1], b[1]),
                                        Math.max(a[0], b[0]),
                                        Math.max(a[1], b[1])));
                    }
                });
            }
        }
    }

    private static List<double[]> landmarks(Diagram diagram) {
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < Math.max(diagram.cellCount(), diagram.sites().size()); i++) {
            points.add(diagram.sites().point(i % diagram.sites().size()));
            diagram.cell(i % diagram.cellCount()).edges().forEach(edge -> points.add(edge.point()));
        }
        points.removeIf(point -> !Double.isFinite(point[0]) || !Double.isFinite(point[1]));
        return points;
    }

    private static Random random(Family family) {
        return new Random(Family.SEED * 1009 + family.name().hashCode());
    }

    private static void check(Sites sites, int k, boolean farthest, BiConsumer<Diagram, Box> test) {
        try {
            test.accept(Diagram.builder(sites).order(k).farthest(farthest).build(), Box.around(sites));
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError(
                    "order %d, farthest %b, of %s: %s %s"
                            .formatted(
                                    k,
                                    farthest,
                                    sites,
                                    Arrays.toString(sites.coordinates),
                                    Arrays.toString(sites.parameters)),
                    e);
        }
    }
}
