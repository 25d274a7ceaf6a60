package org.chordale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chordale.oracle.DiagramCheck.sitesOf;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chordale.oracle.Family;
import org.chordale.oracle.Family.Load;
import org.chordale.oracle.SpaceFamily;
import org.chordale.oracle.SpaceOracle;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The engines for any dimension, against the definition and against each other. */
class SpaceOracleTest {
    private static final List<Load> LOADS =
            List.of(Load.NONE, Load.NONE, Load.SMALL_INTEGERS, Load.HEAVY, Load.RADII, Load.FLAT_LIFT);

    @ParameterizedTest
    @EnumSource
    void tilesAreTrueInOneToFiveDimensions(SpaceFamily family) {
        forSamples(
                family,
                new int[][] {{1, 9, 8}, {3, 5, 8}, {3, 12, 6}, {4, 7, 2}, {5, 7, 1}},
                SpaceOracleTest::assertTrueTiles);
    }

    @ParameterizedTest
    @EnumSource
    void theLatticeOfFacesIsConsistent(SpaceFamily family) {
        forSamples(
                family,
                new int[][] {{1, 6, 3}, {2, 10, 6}, {3, 10, 6}, {4, 7, 2}},
                SpaceOracleTest::assertConsistentLattice);
    }

    @ParameterizedTest
    @EnumSource
    void theGeneralEngineAgreesWithTheTunedOneInThreeDimensions(SpaceFamily family) {
        Random random = random(family);
        for (int k : new int[] {1, 3}) {
            Sites sites = family.sites(3, k == 1 ? 80 : 20, LOADS.get(random.nextInt(LOADS.size())), random);
            assertEnginesAgree(Diagram.builder(sites).order(k), Box.around(sites));
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "EDGE_OF_RANGE")
    void theGeneralEngineAgreesWithTheTunedOneInThePlane(Family family) {
        Random random = random(family);
        for (Load load : Load.values()) {
            Sites sites = family.sites(1 + random.nextInt(14), load, random);
            assertEnginesAgree(
                    Diagram.builder(sites)
                            .order(1 + random.nextInt(sites.size()))
                            .farthest(random.nextInt(3) == 0),
                    Box.around(sites));
        }
    }

    private static void assertEnginesAgree(Diagram.Builder builder, Box box) {
        Tiling tuned = builder.build(box);
        builder.tuned = false;
        Tiling general = builder.build(box);
        assertThat(adjacency(general.diagram())).isEqualTo(adjacency(tuned.diagram()));
        assertThat(general.diagram().unboundedCellCount())
                .isEqualTo(tuned.diagram().unboundedCellCount());
        for (int j = 0; j <= box.dimension(); j++) {
            assertThat(general.diagram().faceCount(j)).isEqualTo(tuned.diagram().faceCount(j));
        }
        Map<List<Integer>, Tile> tiles =
                general.tiles().stream().collect(Collectors.toMap(tile -> sitesOf(tile.cell()), tile -> tile));
        assertThat(tiles).hasSize(tuned.tileCount());
        for (Tile tile : tuned.tiles()) {
            Tile counterpart = tiles.get(sitesOf(tile.cell()));
            assertThat(counterpart.measure()).isCloseTo(tile.measure(), within(1e-11 * tile.measure()));
            assertThat(facetSummary(counterpart)).isEqualTo(facetSummary(tile));
            for (int axis = 0; axis < box.dimension() && !tile.isEmpty(); axis++) {
                double reach = Math.max(Math.abs(box.min(axis)), Math.abs(box.max(axis))) + (box.max(0) - box.min(0));
                assertThat(counterpart.centroid().orElseThrow()[axis])
                        .isCloseTo(tile.centroid().orElseThrow()[axis], within(1e-11 * reach));
            }
        }
    }

    /** Each facet's wall and number of vertices. */
    private static List<Integer> facetSummary(Tile tile) {
        return tile.facets().stream()
                .map(facet -> 100 * facet.wall().orElse(-1) + facet.vertices().length)
                .sorted()
                .toList();
    }

    private static Map<List<Integer>, Object> adjacency(Diagram diagram) {
        return diagram.cells().stream()
                .filter(cell -> !cell.isEmpty())
                .collect(Collectors.toMap(
                        cell -> sitesOf(cell),
                        cell -> IntStream.of(cell.neighbors())
                                .mapToObj(i -> sitesOf(diagram.cell(i)))
                                .collect(Collectors.toSet())));
    }

    private static void assertTrueTiles(Diagram diagram) {
        Box box = Box.around(diagram.sites());
        Tiling tiling = diagram.clip(box);
        SpaceOracle oracle = new SpaceOracle(diagram.sites(), diagram.isFarthest(), box);
        double total = 0;
        for (Tile tile : tiling.tiles()) {
            SpaceOracle.Truth truth = oracle.cell(sitesOf(tile.cell()));
            double volume = truth.volume().approximate();
            assertThat(tile.isEmpty()).isEqualTo(truth.volume().signum() == 0);
            assertThat(diagram.order() == 1 || !tile.isEmpty()).isTrue();
            assertThat(tile.measure()).isCloseTo(volume, within(1e-11 * volume));
            assertThat(IntStream.of(tile.neighbors())
                            .mapToObj(i -> sitesOf(tiling.tile(i).cell())))
                    .containsExactlyInAnyOrderElementsOf(truth.neighbors());
            total += tile.measure();
        }
        assertThat(total).isCloseTo(diagram.sites().size() == 0 ? 0 : box.measure(), within(1e-11 * box.measure()));
        for (int site = 0; site < diagram.sites().size(); site++) {
            double[] point = diagram.sites().point(site);
            point[0] = (point[0] + diagram.sites().coordinate(0, 0)) / 2;
            Cell cell = diagram.locate(point);
            assertThat(!cell.isEmpty() && oracle.admits(sitesOf(cell), point)).isTrue();
        }
    }

    /**
     * The open faces that divide all space add up, with alternating signs, to (-1)^d, and every interval of length two
     * is a diamond. The sum is over the listed faces, since some of the counts are derived from that formula.
     */
    private static void assertConsistentLattice(Diagram diagram) {
        long euler = 0;
        for (int j = 0; j <= diagram.dimension(); j++) {
            assertThat(diagram.faceCount(j)).isEqualTo(diagram.faces(j).size());
            euler = diagram.faces(j).size() - euler;
            for (Face face : diagram.faces(j)) {
                assertThat(face.boundary()).allMatch(below -> below.coboundary().contains(face));
                assertThat(face.coboundary().stream()
                                .flatMap(above -> above.coboundary().stream())
                                .collect(Collectors.groupingBy(f -> f, Collectors.counting()))
                                .values())
                        .allMatch(paths -> paths == 2);
                assertThat(face.point().isPresent()).isEqualTo(j == 0);
            }
        }
        assertThat(euler).isEqualTo(Math.min(1, diagram.sites().size()));
        for (Face facet : diagram.faces(diagram.dimension() - 1)) {
            assertThat(facet.cells()).hasSize(2);
            assertThat(facet.cells().get(0).neighbors())
                    .contains(facet.cells().get(1).index());
        }
        Mosaic mosaic = diagram.mosaic();
        assertThat(IntStream.range(0, mosaic.pieceCount())
                        .mapToObj(piece -> Arrays.toString(mosaic.pieceVertices(piece))))
                .containsExactlyInAnyOrderElementsOf(diagram.faces(diagram.dimension() - mosaic.dimension()).stream()
                        .map(face ->
                                face.cells().stream().map(Cell::index).toList().toString())
                        .toList());
    }

    /** Each plan gives a dimension, the most sites, and the number of rounds. */
    private static void forSamples(SpaceFamily family, int[][] plans, Consumer<Diagram> check) {
        Random random = random(family);
        for (int[] plan : plans) {
            for (int round = 0; round < plan[2]; round++) {
                int count = round < 2 ? plan[1] : random.nextInt(plan[1] + 1);
                Sites sites = family.sites(plan[0], count, LOADS.get(random.nextInt(LOADS.size())), random);
                int k = round % 3 == 0 ? 1 : 1 + random.nextInt(Math.max(1, count));
                boolean farthest = random.nextInt(4) == 0;
                try {
                    check.accept(
                            Diagram.builder(sites).order(k).farthest(farthest).build());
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
    }

    private static Random random(Enum<?> family) {
        return new Random(Family.SEED * 1013 + family.name().hashCode());
    }
}
