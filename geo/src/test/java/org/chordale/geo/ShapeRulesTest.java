package org.chordale.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.chordale.geo.ShapeFamilies.FACTORY;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.Arc;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Hull;
import org.chordale.Metric;
import org.chordale.Sites;
import org.chordale.Tile;
import org.chordale.Tiling;
import org.chordale.dynamic.DynamicDiagram;
import org.chordale.interpolate.Interpolator;
import org.chordale.optimize.Fit;
import org.chordale.search.NearestIndex;
import org.chordale.subset.Cluster;
import org.chordale.subset.KSets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Cells of lines and polygons whose measures are known in closed form, and the rules for ties and untidy layers. */
class ShapeRulesTest {
    static Geometry read(String text) {
        try {
            return new WKTReader().read(text);
        } catch (ParseException e) {
            throw new IllegalArgumentException(e);
        }
    }

    private static Sites sites(String layer) {
        return Jts.shapes(Stream.of(layer.split(";")).map(ShapeRulesTest::read).toList());
    }

    private static Tiling tiling(String layer, double... box) {
        return Diagram.builder(sites(layer)).build(Box.of(box));
    }

    private static double[] measures(Tiling tiling) {
        return tiling.tiles().stream().mapToDouble(Tile::measure).toArray();
    }

    @Test
    void aPointAndALineMeetInAParabola() {
        Tiling tiling = tiling("POINT (0 2); LINESTRING (-9 0, 9 0)", -2, 0, 2, 5);
        // The edge is y = 1 + x² / 4.
        assertThat(measures(tiling)).containsExactly(new double[] {20 - 16 / 3.0, 16 / 3.0}, within(1e-14));
        assertThat(tiling.tile(1).centroid().orElseThrow()).containsExactly(new double[] {0, 0.7}, within(1e-14));
        assertThat(tiling.tile(0).arcs())
                .filteredOn(arc -> arc.neighbor().isPresent())
                .isNotEmpty()
                .allSatisfy(arc -> {
                    assertThat(arc.kind()).isEqualTo(Arc.Kind.PARABOLA);
                    assertThat(arc.foci()).containsExactly(new double[] {0, 2});
                    assertThat(arc.radius()).isEqualTo(1);
                    assertThat(arc.isConvex()).isTrue();
                });
        assertThat(Regions.of(tiling).edges().get(0).length())
                .isCloseTo(2 * (Math.sqrt(2) + Math.log(1 + Math.sqrt(2))), within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            LINESTRING (0 0, 4 0); LINESTRING (0 0, 0 4)                      # 32 32     #
            LINESTRING (-4 0, 0 0); LINESTRING (0 0, 4 0)                     # 32 32     #
            LINESTRING (-4 -4, 4 4); LINESTRING (-4 4, 4 -4)                  # 32 32     #
            LINESTRING (-4 0, 4 0); LINESTRING (0 0, 0 4)                     # 48 16     #
            LINESTRING (-4 0, 2 0); LINESTRING (0 0, 4 0)                     # 48 16     # 1
            LINESTRING (0 0, 4 0); POINT (0 0)                                # 64 0      # 1
            POINT (0 0); LINESTRING (0 0, 4 0)                                # 32 32     #
            POINT (0 0); LINESTRING (-4 0, 4 0)                               # 0 64      # 0
            POINT (1 1); POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0))                  # 0 64      # 0
            LINESTRING (1 1, 1 1); POLYGON ((-1 1, -1 1, -1 1, -1 1))         # 32 32     #
            POLYGON ((-2 0, 1 0, 1 1, -2 1, -2 0)); POLYGON ((0 0, 0 1, 2 1, 2 0, 0 0))   # 40 24 # 1
            POLYGON ((0 0, 0 1, 2 1, 2 0, 0 0)); POLYGON ((-2 0, 1 0, 1 1, -2 1, -2 0))   # 32 32 # 1
            POLYGON ((0 0, 1 0, 1 1, 0 0)); POLYGON ((1 1, 1 0, 1 0, 0 0, 1 1))           # 64 0  # 1
            POLYGON ((-4 -4, 4 4, 4 -4, -4 4, -4 -4)); POLYGON ((-4 4, 0 0, 4 4, -4 4))   # 48 16 #
            """)
    void tiesAndOverlapsFollowTheRules(String layer, String areas, String overlapped) {
        Tiling tiling = tiling(layer, -4, -4, 4, 4);
        double[] expected =
                Stream.of(areas.split(" ")).mapToDouble(Double::parseDouble).toArray();
        assertThat(measures(tiling)).containsExactly(expected, within(1e-13));
        assertThat(Jts.geometries(tiling, FACTORY).stream()
                        .mapToDouble(Geometry::getArea)
                        .toArray())
                .containsExactly(expected, within(1e-13));
        assertThat(tiling.diagram().overlappedSites())
                .containsExactly(Stream.ofNullable(overlapped)
                        .mapToInt(Integer::parseInt)
                        .toArray());
    }

    @Test
    void pointsBeyondASharedCornerAreCountedOnTheirSideOfTheBisector() {
        Regions regions = Regions.of(tiling("LINESTRING (0 0, 4 0); LINESTRING (0 0, 0 4)", -4, -4, 4, 4));
        Sites points = Sites.of(2, -1, -2, -2, -1, -3, -1, -1, -1);
        assertThat(IntStream.range(0, 2).map(Totals.of(regions, points)::count)).containsExactly(2, 2);
        assertThat(IntStream.range(0, 2).map(Totals.of(regions.within(3), points)::count))
                .containsExactly(2, 1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.1, 0x1p-200, 0x1p200})
    void equalRectanglesOnAGridHaveNoDiagonalNeighbors(double unit) {
        List<Geometry> houses = IntStream.range(0, 9)
                .mapToObj(i -> FACTORY.toGeometry(new Envelope(
                        unit * (i % 3 * 7), unit * (i % 3 * 7 + 4), unit * (i / 3 * 5), unit * (i / 3 * 5 + 2))))
                .toList();
        Sites sites = Jts.shapes(houses);
        Tiling tiling = Diagram.builder(sites).build(Box.around(sites));
        assertThat(tiling.tile(4).neighbors()).containsExactly(1, 3, 5, 7);
        assertThat(tiling.tile(4).measure() / unit / unit).isCloseTo(35, within(1e-12));
        assertThat(tiling.vertices(0)).hasSize(4).allMatch(vertex -> vertex.sites().length == 4);
    }

    @Test
    void aCornerThatIsOffByOneRoundingMakesNeighbors() {
        String three =
                "LINESTRING (1 1, 2 2); LINESTRING (-1 1, -2 2); LINESTRING (-1 -1, -2 -2); LINESTRING (2 -2, %s -1)";
        assertThat(tiling(three.formatted(1), -3, -3, 3, 3).tile(3).neighbors()).containsExactly(0, 2);
        assertThat(tiling(three.formatted(Math.nextDown(1.0)), -3, -3, 3, 3)
                        .tile(3)
                        .neighbors())
                .containsExactly(0, 1, 2);
    }

    @Test
    void buffersHaveTheirTrueAreasAndDoNotOverlap() {
        Tiling tiling = tiling(
                "POLYGON ((0 0, 4 0, 4 2, 0 2, 0 0)); LINESTRING (10 0, 13 4); POINT (20 0); POINT (21 0)",
                -9,
                -9,
                30,
                9);
        double lens = 2 * Math.PI / 3 - Math.sqrt(0.75);
        assertThat(measures(tiling.within(1)))
                .containsExactly(
                        new double[] {20 + Math.PI, 10 + Math.PI, Math.PI - lens / 2, Math.PI - lens / 2},
                        within(1e-13));
        assertThat(tiling.within(1).tiles())
                .extracting(tile -> tile.neighbors().length)
                .containsExactly(0, 0, 1, 1);
        assertThat(tiling.within(0.5).tile(2).neighbors()).isEmpty();
        assertThat(tiling("LINESTRING (0 0, 0 1); LINESTRING (2 0, 2 1)", -9, -9, 9, 9)
                        .within(1)
                        .tile(0)
                        .neighbors())
                .containsExactly(1);
    }

    @Test
    void aDistanceKeepsTheOutlineAndTheZones() {
        Regions zoned = Regions.of(tiling("LINESTRING (-9 0, 9 0)", -9, -9, 9, 9))
                .clip(ShapeFamilies.rectangle(0, -5, 6, 10))
                .splitBy(List.of(ShapeFamilies.rectangle(-2, 0, 4, 4), ShapeFamilies.rectangle(0, 3, 4, 4)))
                .within(1);
        assertThat(zoned.regions()).extracting(Region::measure).containsExactly(2.0);
        assertThat(zoned.distance()).hasValue(1);
    }

    @Test
    void aCoarseToleranceCutsNoFeatureOffItsCell() {
        Tiling tiling = tiling("POINT (0.3 0.001); LINESTRING (-9 0, 9 0)", -9, -9, 9, 9);
        List<Geometry> cells = Jts.geometries(tiling.diagram().clip(tiling.box(), 5), FACTORY);
        assertThat(cells.get(0).contains(read("POINT (0.3 0.001)"))).isTrue();
        assertThat(cells.get(1).covers(read("LINESTRING (-9 0, 9 0)"))).isTrue();
    }

    @Test
    void theNearestFeatureIsDecidedExactly() {
        NearestIndex index = NearestIndex.of(
                sites(
                        "LINESTRING (0 0, 8 6); POINT (6 8); POLYGON ((20 0, 29 0, 29 9, 20 9, 20 0), (22 2, 26 2, 26 6, 22 2))"));
        assertThat(index.nearestWithTies(new double[] {1, 7}, 1)).containsExactly(0);
        assertThat(index.nearestWithTies(new double[] {7, 7}, 1)).containsExactly(0);
        assertThat(index.nearestWithTies(new double[] {9, 9}, 1)).containsExactly(0, 1);
        assertThat(index.nearestWithTies(new double[] {9, Math.nextUp(9.0)}, 1)).containsExactly(1);
        assertThat(index.distance(new double[] {21, 8}, 2)).isZero();
        assertThat(index.distance(new double[] {25, 2.5}, 2)).isEqualTo(0.5);
        assertThat(index.nearestPlace(new double[] {1, 7}, 0)).containsExactly(4, 3);
    }

    @Test
    void theResultIsTheSameOnAnyNumberOfThreads() {
        Random random = new Random(1);
        Sites sites = Jts.shapes(
                Stream.generate(() -> ShapeFamilies.regular(99 * random.nextDouble(), 99 * random.nextDouble(), 5))
                        .limit(2000)
                        .toList());
        assertThat(Jts.geometries(Diagram.builder(sites).threads(3).build(Box.around(sites)), FACTORY))
                .isEqualTo(Jts.geometries(Diagram.builder(sites).threads(1).build(Box.around(sites)), FACTORY));
    }

    @Test
    void allThatTakesOnlyPointsRefusesShapes() {
        Sites sites = sites("LINESTRING (0 0, 1 0); POINT (3 3); POINT (5 1)");
        Sites points = Sites.of(2, 0, 0);
        Box box = Box.around(sites);
        List<Runnable> jobs = List.of(
                () -> Diagram.builder(sites).build(),
                () -> Diagram.builder(sites).order(2).build(box),
                () -> Diagram.builder(sites).farthest().build(box),
                () -> Diagram.builder(sites).metric(Metric.POWER).build(box),
                () -> Diagram.builder(sites).build(box.withPeriodic(true, true)),
                () -> Diagram.builder(sites).build(box).diagram().clip(Box.of(0, 0, 99, 99)),
                () -> Diagram.builder(sites).buildCell(0),
                () -> sites.withWeights(1, 2, 3),
                () -> Hull.of(sites),
                () -> NearestIndex.of(sites).farthest(new double[2]),
                () -> NearestIndex.builder(sites).kind(NearestIndex.Kind.RPO).build(),
                () -> NearestIndex.builder(sites)
                        .periodic(box.withPeriodic(true, true))
                        .build(),
                () -> Interpolator.of(sites, 1, 2, 3),
                () -> Fit.builder(sites, box),
                () -> Fit.builder(points, box).demand(sites),
                () -> Cluster.tightest(sites, 2, Cluster.Criterion.VARIANCE),
                () -> KSets.all(sites, 1),
                () -> DynamicDiagram.of(sites, 1),
                () -> Join.nearest(NearestIndex.of(points), sites, 1, false),
                () -> Totals.of(Regions.of(Diagram.builder(points).build(box)), sites));
        jobs.forEach(job -> assertThatIllegalArgumentException()
                .as("job " + jobs.indexOf(job))
                .isThrownBy(job::run));
    }
}
