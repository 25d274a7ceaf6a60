package org.chordale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.chordale.oracle.ClosedOracle;
import org.chordale.oracle.Family;
import org.chordale.oracle.GlobeFamily;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Diagrams on the sphere against the definition, the counts of Rezende and Westrupp, and areas that are known. */
class SphereTest {
    private static final double RADIUS = 6_371_008.8;
    private static final double GLOBE = 4 * Math.PI * RADIUS * RADIUS;

    private static final Set<GlobeFamily> HAVE_NO_SLIVERS =
            Set.of(GlobeFamily.UNIFORM, GlobeFamily.TOWN, GlobeFamily.MILLIMETRES);

    private static Random random(GlobeFamily family) {
        return new Random(Family.SEED + family.name().hashCode());
    }

    @ParameterizedTest
    @EnumSource
    void cellsOfFewSitesAreTrueAtEveryOrder(GlobeFamily family) {
        Random random = random(family);
        for (int round = 0; round < 12; round++) {
            int count = Math.min(7, 1 + round * 2 / 3);
            Sites sites = family.sites(count, round % 3 == 1, random);
            boolean farthest = round % 4 == 2;
            ClosedOracle oracle = new ClosedOracle(sites, farthest);
            Diagram.builder(sites).farthest(farthest).buildOrders(1, count).forEach(diagram -> {
                oracle.assertTrue(diagram);
                Diagram alone = Diagram.builder(sites)
                        .farthest(farthest)
                        .order(diagram.order())
                        .build();
                assertThat(ClosedOracle.cellsOf(alone)).isEqualTo(ClosedOracle.cellsOf(diagram));
                assertThat(diagram.cells().stream().mapToDouble(Cell::measure).sum())
                        .isCloseTo(GLOBE, within(GLOBE * 1e-12));
            });
        }
    }

    @ParameterizedTest
    @EnumSource
    void manyCellsCoverTheGlobeAndHoldTheirCentroids(GlobeFamily family) {
        Random random = random(family);
        for (int k : new int[] {1, 2, 4, 61}) {
            Sites sites = family.sites(64, random.nextBoolean(), random);
            Diagram diagram = Diagram.builder(sites).order(k).build();
            List<Cell> cells =
                    diagram.cells().stream().filter(cell -> !cell.isEmpty()).toList();
            assertThat(cells.stream().mapToDouble(Cell::measure).sum()).isCloseTo(GLOBE, within(GLOBE * 1e-12));
            for (Cell cell : cells) {
                assertThat(cell.measure()).isPositive();
                assertThat(cell.antipode().orElseThrow().measure())
                        .isCloseTo(cell.measure(), within(cell.measure() * 1e-9));
                if (cell.measure() > (family == GlobeFamily.MILLIMETRES ? 1e-8 : 100)
                        && family != GlobeFamily.ULPS_APART) {
                    assertThat(diagram.locate(cell.centroid().orElseThrow()))
                            .as("%s", cell.measure())
                            .isEqualTo(cell);
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void boxesThatFillTheGlobeShareOutEachCellAndEachEdge(GlobeFamily family) {
        Random random = random(family);
        for (int count : new int[] {1, 2, 3, 9, 30}) {
            Sites sites = family.sites(count, count == 9, random);
            Diagram diagram = Diagram.builder(sites)
                    .order(1 + random.nextInt(Math.min(3, count)))
                    .build();
            double west = Math.rint(sites.coordinate(0, 0) * 1024) / 1024;
            double east = west + 15 * random.nextInt(1, 24);
            double cut = Math.max(-89.9999, Math.min(89.9999, sites.coordinate(0, 1)));
            double[] shares = new double[diagram.cellCount()];
            for (Box box : List.of(
                    Box.of(west, -90, east, cut), Box.of(east, -90, west + 360, cut), Box.of(-180, cut, 180, 90))) {
                Tiling tiling = diagram.clip(box);
                double area = RADIUS
                        * RADIUS
                        * Math.toRadians(box.max(0) - box.min(0))
                        * (Math.sin(Math.toRadians(box.max(1))) - Math.sin(Math.toRadians(box.min(1))));
                assertThat(tiling.tiles().stream().mapToDouble(Tile::measure).sum())
                        .as("%s", box)
                        .isCloseTo(area, within(GLOBE * 1e-13));
                for (Tile tile : tiling.tiles()) {
                    shares[tile.cell().index()] += tile.measure();
                    Arrays.stream(tile.neighbors())
                            .forEach(other ->
                                    assertThat(tiling.tile(other).neighbors()).contains(tile.index()));
                    // No area is made up for a sliver that rounded degrees cannot resolve.
                    if (tile.isEmpty() || tile.measure() < 1e-200) {
                        assertThat(tile.measure()).isZero();
                    }
                    assertThat(tile.isEmpty() || tile.measure() > 0 || !HAVE_NO_SLIVERS.contains(family))
                            .isTrue();
                }
                assertRingsFill(tiling);
            }
            diagram.cells()
                    .forEach(cell -> assertThat(shares[cell.index()])
                            .isCloseTo(cell.measure(), within(GLOBE * 1e-14 + cell.measure() * 1e-9)));
            assertRingsFill(diagram.clip(Box.around(sites)));
        }
    }

    /** In square degrees. */
    private static double areaOf(Tile tile) {
        double area = 0;
        for (double[] ring : tile.rings()) {
            for (int at = 0; at < ring.length; at += 2) {
                assertThat(Math.abs(ring[at])).isLessThanOrEqualTo(180);
                area += (ring[at] - ring[(at + 2) % ring.length]) * (ring[at + 1] + ring[(at + 3) % ring.length]) / 2;
            }
        }
        return area;
    }

    private static void assertRingsFill(Tiling tiling) {
        double total = tiling.tiles().stream().mapToDouble(SphereTest::areaOf).sum();
        assertThat(total)
                .as(
                        "%s of %s",
                        tiling.box(), ClosedOracle.describe(tiling.diagram().sites()))
                .isCloseTo(tiling.box().measure(), within(1e-7));
    }

    @ParameterizedTest
    @EnumSource(names = {"UNIFORM", "TOWN", "MILLIMETRES"})
    void everyOrderHasThePapersCounts(GlobeFamily family) {
        int n = 40;
        Diagram.builder(family.sites(n, false, random(family)))
                .buildOrders(1, n - 1)
                .forEach(diagram -> {
                    long cells = 2L * diagram.order() * (n - diagram.order()) - n + 2;
                    assertThat(List.of(diagram.faceCount(0), diagram.faceCount(1), diagram.faceCount(2)))
                            .containsExactly(2 * cells - 4, 3 * cells - 6, cells);
                    // That count of vertices comes from Euler's formula, and this one from the lattice of faces.
                    assertThat(diagram.faces(0)).hasSize((int) (2 * cells - 4));
                });
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 1997})
    void pointsGetTheSitesThatTheirAnglesGive(int k) {
        Random random = random(GlobeFamily.UNIFORM);
        double[] radii = random.doubles(2000).map(x -> 6e5 * x * x).toArray();
        Sites sites = GlobeFamily.UNIFORM.sites(radii.length, false, random).withRadii(radii);
        Diagram diagram = Diagram.builder(sites).order(k).build();
        Sites points = GlobeFamily.UNIFORM.sites(200, false, random);
        for (int i = 0; i < points.size(); i++) {
            double[] point = points.point(i);
            double[] scores = IntStream.range(0, radii.length)
                    .mapToDouble(site -> -cosine(point, sites.point(site)) / Math.cos(radii[site] / RADIUS))
                    .toArray();
            double last = Arrays.stream(scores).sorted().toArray()[k - 1];
            assertThat(diagram.locate(point).sites())
                    .isEqualTo(IntStream.range(0, radii.length)
                            .filter(site -> scores[site] <= last)
                            .toArray());
        }
    }

    private static double cosine(double[] a, double[] b) {
        double first = Math.toRadians(a[1]);
        double second = Math.toRadians(b[1]);
        return Math.sin(first) * Math.sin(second)
                + Math.cos(first) * Math.cos(second) * Math.cos(Math.toRadians(a[0] - b[0]));
    }

    @Test
    void aGraticuleHasFourEdgesAtEachVertex() {
        Diagram diagram = Diagram.builder(GlobeFamily.GRATICULE.sites(36 * 36, false, new Random(0)))
                .build();
        assertThat(diagram.faceCount(0)).isEqualTo(36 * 35 + 2);
        assertThat(diagram.faces(0))
                .hasSize(36 * 35 + 2)
                .filteredOn(vertex -> vertex.cells().size() != 4)
                .hasSize(2)
                .allMatch(pole -> pole.cells().size() == 36);
        assertThat(diagram.cell(40).neighbors()).containsExactly(4, 39, 41, 76);
    }

    @Test
    void theOctahedronGivesACubeAndItsMosaicEightOctants() {
        Diagram diagram = Diagram.builder(Sites.onSphere(0, 0, 90, 0, 180, 0, -90, 0, 33, 90, 0, -90, -180, 0))
                .build();
        assertThat(diagram.cell(6).isEmpty()).isTrue();
        assertThat(diagram.cell(2).measure()).isCloseTo(GLOBE / 6, within(1.0));
        assertThat(diagram.cell(4).centroid().orElseThrow()[1]).isCloseTo(90, within(1e-12));
        assertThat(diagram.cell(0).vertices()).hasSize(4).allMatch(vertex -> Math.abs(vertex[0]) == 45);
        assertThat(diagram.locate(45, 0).sites()).containsExactly(0);
        Mosaic mosaic = diagram.mosaic();
        assertThat(mosaic.pieceCount()).isEqualTo(8);
        assertThat(mosaic.pieceMeasure(3)).isCloseTo(GLOBE / 8, within(1.0));
    }

    @Test
    void cellsThatOnlyTouchABoxAreNotInIt() {
        Sites sites = Sites.onSphere(5, 10, 15, 10, 25, 10, 15, -10, 15, 30);
        Tiling tiling = Diagram.builder(sites).build(Box.of(10, 0, 20, 15));
        assertThat(tiling.tiles())
                .filteredOn(tile -> !tile.isEmpty())
                .extracting(Tile::index)
                .containsExactly(1);
        // The edge towards the last site has its summit on the parallel of 20 degrees.
        assertThat(Diagram.builder(sites).build(Box.of(14, 20, 16, 21)).tile(1).isEmpty())
                .isTrue();
        assertThat(Diagram.builder(sites)
                        .build(Box.of(14, Math.nextDown(20.0), 16, 21))
                        .tile(1)
                        .isEmpty())
                .isFalse();
    }

    @Test
    void aSmallBoxAtAPoleKeepsItsDigits() {
        Tile tile = Diagram.builder(Sites.onSphere(0, 0))
                .build(Box.of(0, 90 - 0x1p-16, 90, 90))
                .tile(0);
        double radius = RADIUS * Math.toRadians(0x1p-16);
        assertThat(tile.measure()).isCloseTo(Math.PI * radius * radius / 4, within(1e-8));
        assertThat(tile.centroid().orElseThrow())
                .containsExactly(new double[] {45, 90 - 0x1p-16 * 4 * Math.sqrt(2) / 3 / Math.PI}, within(1e-12));
    }

    @Test
    void anEdgeThatIsAlmostAMeridianStaysWithinItsLatitudes() {
        Sites sites = Sites.onSphere(2e-5, -1e-5, 1e-5, -2e-5, 2e-5, 1e-5, 2e-5, 1e-5, 1e-5, 1e-5)
                .withRadii(1, 0, 1, 0, 1);
        Tiling tiling = Diagram.builder(sites).order(2).build(Box.of(-1e-5, -1e-5, 2e-5, 2e-5));
        for (Tile tile : tiling.tiles()) {
            assertThat(areaOf(tile) * Math.pow(Math.toRadians(RADIUS), 2)).isCloseTo(tile.measure(), within(1e-6));
        }
    }

    @Test
    void whatIsNotOnTheGlobeIsRefused() {
        assertThatThrownBy(() -> Sites.onSphere(47, 120))
                .hasMessageContaining("site 0")
                .hasMessageContaining("latitude 120");
        assertThatThrownBy(() -> Sites.onSphere(0, 0).withRadii(2e7)).hasMessageContaining("limited");
        assertThatThrownBy(() -> Diagram.builder(Sites.onSphere(0, 0)).build(Box.of(0, 0, 400, 1)))
                .hasMessageContaining("360");
        assertThat(Diagram.builder(Sites.onSphere()).build().cellCount()).isZero();
    }
}
