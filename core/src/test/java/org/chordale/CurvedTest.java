package org.chordale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chordale.oracle.ClosedOracle;
import org.chordale.oracle.Family;
import org.chordale.oracle.PolygonCheck;
import org.chordale.oracle.SpaceFamily;
import org.chordale.search.NearestIndex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Diagrams of multiplicative and additive weights against sampling, closed forms, and what the cells must add up to.
 */
class CurvedTest {
    private static Sites weighted(Sites sites, Metric metric, int kind, Random random) {
        Box box = Box.around(sites);
        double unit = metric == Metric.ADDITIVE ? (box.max(0) - box.min(0)) / 12 : 1;
        return sites.withWeights(IntStream.range(0, sites.size())
                .mapToDouble(site -> switch (kind) {
                    case 0 -> unit * random.nextDouble(1, 4);
                    case 1 -> Math.scalb(1.0, Math.getExponent(unit)) * random.nextInt(1, 4);
                    case 2 -> unit * Math.pow(10, random.nextDouble(-5, 1));
                    case 3 -> unit * (1 + 1e-9 * random.nextInt(3));
                    case 4 -> unit * (1 + Math.ulp(1.0) * random.nextInt(3));
                    default ->
                        metric == Metric.ADDITIVE
                                ? almostTouching(sites, site, random)
                                : Math.pow(10, random.nextDouble(-30, 0));
                })
                .toArray());
    }

    /** A radius with which a site's sphere barely sticks out of that of the first site. */
    private static double almostTouching(Sites sites, int site, Random random) {
        IntToDoubleFunction distance = other -> IntStream.range(0, sites.dimension())
                .mapToDouble(axis -> sites.coordinate(other, axis) - sites.coordinate(0, axis))
                .reduce(0, Math::hypot);
        return Math.abs(1.01 * distance.applyAsDouble(sites.size() - 1)
                - distance.applyAsDouble(site) * (1 - Math.pow(10, -random.nextInt(2, 17))));
    }

    private static String describe(Diagram diagram) {
        return diagram.metric() + " " + diagram + " " + diagram.isFarthest() + " "
                + ClosedOracle.describe(diagram.sites());
    }

    private static Diagram diagram(Sites plain, int round, Random random) {
        return diagram(plain, round, round / 2 % 4, random);
    }

    private static Diagram diagram(Sites plain, int round, int kind, Random random) {
        Metric metric = round % 2 == 0 ? Metric.MULTIPLICATIVE : Metric.ADDITIVE;
        return Diagram.builder(weighted(plain, metric, kind, random))
                .metric(metric)
                .farthest(random.nextInt(4) == 0)
                .order(metric == Metric.ADDITIVE || random.nextBoolean() ? 1 : 1 + random.nextInt(plain.size()))
                .build();
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"EDGE_OF_RANGE", "MIXED_MAGNITUDES", "ULPS_APART"})
    void planarCellsFillTheBoxAndHoldTheirPoints(Family family) {
        Random random = new Random(Family.SEED + family.name().hashCode());
        for (int round = 0; round < (family == Family.TINY || family == Family.HUGE ? 4 : 16); round++) {
            Diagram diagram = diagram(
                    family.sites(2 + random.nextInt(round < 8 ? 4 : 15), Family.Load.NONE, random), round, random);
            Tiling tiling = diagram.clip(Box.around(diagram.sites()));
            String input = describe(diagram);
            assertFills(tiling, family == Family.LARGE_OFFSET ? 1e-5 : 1e-7, input);
            List<List<double[]>> rings =
                    tiling.tiles().stream().map(Tile::rings).toList();
            PolygonCheck.assertPolygonsTile(tiling, input);
            for (int i = 0; i < 20; i++) {
                double[] point = inside(tiling.box(), random);
                Cell cell = assertLocates(diagram, point);
                int[] holding = IntStream.range(0, rings.size())
                        .filter(tile -> winding(rings.get(tile), point) != 0)
                        .toArray();
                assertThat(holding).as(input).hasSize(1);
                assertThat(tiling.tile(holding[0]).cell().equals(cell) || isNearAnEdge(diagram, tiling.box(), point))
                        .as(input)
                        .isTrue();
            }
            if (diagram.order() == 1) {
                Cell cell = diagram.cell(random.nextInt(diagram.cellCount()));
                LoneCell lone = Diagram.builder(diagram.sites())
                        .metric(diagram.metric())
                        .farthest(diagram.isFarthest())
                        .buildCell(cell.sites());
                assertThat(lone.swaps().stream().mapToInt(swap -> swap[1]).toArray())
                        .as(input)
                        .isEqualTo(cell.neighbors());
            }
            diagram.cells()
                    .forEach(cell -> assertThat(cell.arcs().stream()
                                    .mapToInt(arc -> arc.neighbor().orElseThrow())
                                    .distinct()
                                    .sorted())
                            .containsExactlyElementsOf(
                                    Arrays.stream(cell.neighbors()).boxed().toList()));
        }
    }

    private static boolean isNearAnEdge(Diagram diagram, Box box, double[] point) {
        double step = 3e-5 * (box.max(0) - box.min(0));
        return IntStream.range(0, 16)
                .anyMatch(i -> !diagram.locate(point[0] + step * Math.cos(i), point[1] + step * Math.sin(i))
                        .equals(diagram.locate(point)));
    }

    private static int winding(List<double[]> rings, double[] point) {
        int winding = 0;
        for (double[] ring : rings) {
            for (int at = 0, before = ring.length - 2; at < ring.length; before = at, at += 2) {
                double share = (point[1] - ring[before + 1]) / (ring[at + 1] - ring[before + 1]);
                boolean crosses = ring[at + 1] > point[1] != ring[before + 1] > point[1]
                        && ring[before] + share * (ring[at] - ring[before]) > point[0];
                winding += crosses ? (ring[at + 1] > point[1] ? 1 : -1) : 0;
            }
        }
        return winding;
    }

    private static double[] inside(Box box, Random random) {
        return IntStream.range(0, box.dimension())
                .mapToDouble(axis -> random.nextDouble(box.min(axis), box.max(axis)))
                .toArray();
    }

    private static Cell assertLocates(Diagram diagram, double[] point) {
        NearestIndex index =
                NearestIndex.builder(diagram.sites()).metric(diagram.metric()).build();
        Cell cell = diagram.locate(point);
        assertThat(
                        diagram.isFarthest()
                                ? index.farthestWithTies(point, diagram.order())
                                : index.nearestWithTies(point, diagram.order()))
                .contains(cell.sites());
        assertThat(cell.isEmpty()).isFalse();
        return cell;
    }

    @Test
    void aCellThatIsAnUlpThickHasItsCentroid() {
        Sites sites = Sites.of(2, 7, 1, 5, Math.nextUp(1.0)).withWeights(1, 9);
        assertFills(Diagram.builder(sites).metric(Metric.MULTIPLICATIVE).build(Box.around(sites)), 1e-7, "a flat box");
    }

    /**
     * Around the center of a rounded circle, cells collapse onto one line, and would leave their neighbors' sides
     * unmatched.
     */
    @Test
    void cellsThatRoundingFlattensLeaveNoLooseSides() {
        Random random = new Random(1);
        double[] xy = IntStream.range(0, 18)
                .mapToDouble(i -> i % 2 == 0 ? Math.cos(Math.PI * i / 9) : 1 + Math.sin(Math.PI * (i - 1) / 9))
                .toArray();
        for (int round = 0; round < 12; round++) {
            Sites sites = weighted(Sites.of(2, xy), Metric.MULTIPLICATIVE, 3, random);
            Tiling tiling = Diagram.builder(sites)
                    .metric(Metric.MULTIPLICATIVE)
                    .order(2 + round % 4)
                    .build(Box.around(sites));
            PolygonCheck.assertPolygonsTile(tiling, "round " + round);
        }
    }

    /**
     * Sites within rounding of a line have circles that almost touch, with a sliver between them far longer than a
     * rounding.
     */
    @Test
    void norDoSliversBetweenArcsThatAlmostTouch() {
        double[] xy = {
            8.143093772325765,
            8.57741582267781,
            8.143093772325765,
            8.57741582267781,
            2,
            2,
            6.777961822920039,
            7.115767862082741,
            6.777961822920039,
            7.115767862082741,
            6.777961822920039,
            7.115767862082741,
            9.50822572173149,
            10.03906378327288,
            4.047697924108588,
            4.192471940892603,
            4.047697924108588,
            4.192471940892603,
            4.730263898811451,
            4.923295921190138
        };
        Sites sites = Sites.of(2, xy).withWeights(3, 2, 3, 2, 1, 1, 1, 1, 3, 2);
        Tiling tiling =
                Diagram.builder(sites).metric(Metric.MULTIPLICATIVE).order(4).build(Box.around(sites));
        PolygonCheck.assertPolygonsTile(tiling, "a rounded line");
    }

    /** Measures and moments add up to those of the box, and neighbors are mutual. */
    private static void assertFills(Tiling tiling, double share, String input) {
        Box box = tiling.box();
        List<Tile> tiles =
                tiling.tiles().stream().filter(tile -> !tile.isEmpty()).toList();
        assertThat(tiles.stream()
                        .mapToDouble(tile -> tile.measure() / box.measure())
                        .sum())
                .as(input)
                .isCloseTo(1, within(share));
        assertThat(tiles.stream()
                        .mapToDouble(tile -> tile.measure()
                                / box.measure()
                                * (tile.centroid().orElseThrow()[0] - box.min(0))
                                / (box.max(0) - box.min(0)))
                        .sum())
                .as(input)
                .isCloseTo(0.5, within(10 * share + Math.ulp(box.max(0)) / (box.max(0) - box.min(0))));
        Map<Integer, int[]> neighbors = tiles.stream().collect(Collectors.toMap(Tile::index, Tile::neighbors));
        neighbors.forEach((tile, others) -> Arrays.stream(others)
                .forEach(other -> assertThat(neighbors.get(other)).as(input).contains(tile)));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void atEachVertexItsSitesTieAndNoOtherIsNearer(int dimension) {
        Random random = new Random(Family.SEED);
        for (Metric metric : List.of(Metric.MULTIPLICATIVE, Metric.ADDITIVE)) {
            Sites sites = SpaceFamily.UNIFORM
                    .sites(dimension, 20 - 3 * dimension, Family.Load.NONE, random)
                    .withWeights(random.doubles(20 - 3 * dimension, 1, 1.1).toArray());
            Diagram diagram = Diagram.builder(sites).metric(metric).build();
            NearestIndex index = NearestIndex.builder(sites).metric(metric).build();
            assertThat(diagram.faces(0)).isNotEmpty().allSatisfy(vertex -> {
                double[] point = vertex.point().orElseThrow();
                int[] nearest = index.nearest(point, dimension + 1);
                assertThat(vertex.sites()).containsExactlyInAnyOrder(nearest);
                double distance = index.distance(point, nearest[0]);
                assertThat(index.distance(point, nearest[dimension]))
                        .isCloseTo(distance, within(1e-14 * (2 + Math.abs(distance))));
            });
        }
    }

    @Test
    void aLightSiteHasTheCircleOfApolloniusAndLeavesAHole() {
        Diagram diagram = Diagram.builder(Sites.of(2, 0, 0, 3, 0).withWeights(1, 2))
                .metric(Metric.MULTIPLICATIVE)
                .build();
        Arc circle = diagram.cell(0).arcs().get(0);
        assertThat(circle.kind()).isEqualTo(Arc.Kind.CIRCLE);
        assertThat(circle.center().orElseThrow()).containsExactly(new double[] {-1, 0}, within(1e-15));
        assertThat(diagram.cell(0).measure()).isCloseTo(4 * Math.PI, within(1e-13));
        assertThat(diagram.clip(Box.of(-9, -9, 9, 9)).tile(1).rings()).hasSize(2);
        // The circle touches three walls, and so cuts off two corners.
        assertThat(diagram.clip(Box.of(-3, -2, 9, 2)).tile(1).rings()).hasSize(3);
        assertThat(List.of(diagram.faceCount(0), diagram.faceCount(1), diagram.faceCount(2)))
                .containsExactly(0L, 1L, 2L);
    }

    @Test
    void aCircleInsideAnotherHasNoCellEvenIfItTouches() {
        Diagram diagram = Diagram.builder(Sites.of(2, 3, 4, 0, 0, 20, 0, 0, 0).withRadii(1, 6, 2, 6))
                .metric(Metric.ADDITIVE)
                .build();
        assertThat(diagram.cells()).extracting(Cell::isEmpty).containsExactly(true, false, false, true);
        assertThat(diagram.locate(6, 8).sites()).containsExactly(1);
        Arc branch = diagram.cell(2).arcs().get(0);
        assertThat(branch.pointAt(0)).containsExactly(12, 0);
        assertThat(branch.isConvex() && branch.start().isEmpty()).isTrue();
        assertThatThrownBy(() -> Diagram.builder(diagram.sites())
                        .metric(Metric.ADDITIVE)
                        .order(2)
                        .build())
                .hasMessageContaining("order 1 only");
    }

    @ParameterizedTest
    @EnumSource(names = {"MULTIPLICATIVE", "ADDITIVE"})
    void aMeshIsClosedAndNearlyAsLargeAsItsCell(Metric metric) {
        Random random = new Random(Family.SEED);
        Sites sites = SpaceFamily.UNIFORM
                .sites(3, 8, Family.Load.NONE, random)
                .withWeights(random.doubles(8, 0.3, 0.5).toArray());
        for (Tile tile :
                Diagram.builder(sites).metric(metric).build(Box.around(sites)).tiles()) {
            List<double[]> vertices = tile.vertices();
            Set<List<Integer>> edges = new HashSet<>();
            double volume = 0;
            for (Facet facet : tile.facets()) {
                int[] ring = facet.vertices();
                IntStream.range(0, ring.length).forEach(i -> edges.add(List.of(ring[i], ring[(i + 1) % ring.length])));
                volume += facet.measure()
                        * IntStream.range(0, 3)
                                .mapToDouble(axis -> facet.normal()[axis] * vertices.get(ring[0])[axis])
                                .sum()
                        / 3;
            }
            assertThat(edges).allMatch(edge -> edges.contains(List.of(edge.get(1), edge.get(0))));
            assertThat(volume).isCloseTo(tile.measure(), within(0.03 * tile.measure()));
        }
    }

    @ParameterizedTest
    @EnumSource
    void solidCellsFillTheBoxAndHoldTheirPoints(SpaceFamily family) {
        Random random = new Random(Family.SEED + family.name().hashCode());
        for (int round = 0; round < 12; round++) {
            Diagram diagram =
                    diagram(family.sites(3, 2 + random.nextInt(6), Family.Load.NONE, random), round, round / 2, random);
            Box box = Box.around(diagram.sites());
            assertFills(diagram.clip(box), 1e-9, describe(diagram));
            assertLocates(diagram, inside(box, random));
        }
    }

    /** The order-2 cells of such sites have facets on spheres that differ by less than a rounding. */
    @Test
    void surfacesThatAlmostCoincideAreCountedOnce() {
        Random random = new Random(38);
        for (int round = 0; round < 8; round++) {
            Sites sites = weighted(
                    SpaceFamily.DECIMAL_LATTICE.sites(3, 6, Family.Load.NONE, random),
                    Metric.MULTIPLICATIVE,
                    4,
                    random);
            assertFills(
                    Diagram.builder(sites)
                            .metric(Metric.MULTIPLICATIVE)
                            .order(2)
                            .build(Box.around(sites)),
                    1e-9,
                    "round " + round);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"MULTIPLICATIVE", "ADDITIVE"})
    void smallAndFlatBoxesFarFromTheSitesAreFilled(Metric metric) {
        Diagram diagram = Diagram.builder(Sites.of(3, 0, 0, 0, 3, 0, 0, 1, 5, 2).withWeights(1, 2, 1.5))
                .metric(metric)
                .build();
        double apex = 1;
        for (double size : new double[] {1e-2, 1e-4, 1e-6}) {
            Tiling tiling = diagram.clip(Box.of(apex - size, -size, -size, apex + 2 * size, size, 3 * size));
            assertThat(tiling.tiles()).filteredOn(tile -> !tile.isEmpty()).hasSize(2);
            assertFills(tiling, 1e-8, "size " + size);
            assertFills(diagram.clip(Box.of(-1, -1, 0.3, 4, 6, 0.3 + size)), 1e-8, "thickness " + size);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.999999, 0.5, 1e-8, 1e-40})
    void aLightSiteHasTheBallOfApollonius(double ratio) {
        Diagram diagram = Diagram.builder(Sites.of(3, 0, 0, 0, 1, 2, 2).withWeights(ratio, 1))
                .metric(Metric.MULTIPLICATIVE)
                .build();
        double radius = 3 * ratio / ((1 - ratio) * (1 + ratio));
        assertThat(diagram.cell(0).measure()).isCloseTo(4 * Math.PI / 3 * Math.pow(radius, 3), withinPercentage(1e-10));
        assertThat(diagram.cell(0).centroid().orElseThrow()[0]).isCloseTo(-ratio * radius / 3, within(1e-12 * radius));
    }

    /** The ball has its center at (-1, 0, 0) and the radius 2. */
    @ParameterizedTest
    @ValueSource(ints = {-1, 10, 25, 40})
    void aWallCutsACapOfAnyHeightFromIt(int bits) {
        double height = Math.scalb(1.0, -bits);
        Tile cap = Diagram.builder(Sites.of(3, 0, 0, 0, 3, 0, 0).withWeights(1, 2))
                .metric(Metric.MULTIPLICATIVE)
                .build(Box.of(-9, 2 - height, -9, 9, 9, 9))
                .tile(0);
        assertThat(cap.measure()).isCloseTo(Math.PI * height * height * (2 - height / 3), withinPercentage(1e-5));
    }

    /** The cell of the second site lies within the hyperboloid x² / a² - r² / (1 - a²) = 1. */
    @ParameterizedTest
    @ValueSource(ints = {1, 10, 20, 30})
    void aSphereThatBarelySticksOutHasANeedle(int bits) {
        double a = 1 - Math.scalb(1.0, -bits);
        Diagram diagram = Diagram.builder(Sites.of(3, -1, 0, 0, 1, 0, 0).withRadii(2 * a, 0))
                .metric(Metric.ADDITIVE)
                .build();
        Tile needle = diagram.clip(Box.of(-9, -99, -99, 5, 99, 99)).tile(1);
        double length = 5 - a;
        double volume = Math.PI * (1 - a) * (1 + a) / (a * a) * length * length * (a + length / 3);
        assertThat(needle.measure()).isCloseTo(volume, withinPercentage(1e-7));
        // This wall splits the needle lengthwise.
        assertThat(diagram.clip(Box.of(-9, 0, -99, 5, 99, 99)).tile(1).measure())
                .isCloseTo(volume / 2, withinPercentage(1e-5));
    }

    @Test
    void aCircleBelowTheRoundingOfItsPlaceHasNoMadeUpArea() {
        Sites sites = Sites.of(2, 1e7, 1e7, 1e7 + 1, 1e7).withWeights(1e-20, 1);
        Tiling tiling = Diagram.builder(sites).metric(Metric.MULTIPLICATIVE).build(Box.around(sites));
        assertThat(tiling.tile(0).isEmpty()).isFalse();
        assertThat(tiling.tile(0).measure()).isBetween(0.0, 1e-28).isNotEqualTo(Double.MIN_VALUE);
        assertFills(tiling, 1e-7, "a speck");
    }

    /** The circles are 10^16 wide, and the ends of an arc do not tell on which side of them it runs. */
    @Test
    void shortArcsOfHugeCirclesAreNotTakenForLongOnes() {
        Sites sites = Sites.of(
                        2,
                        -0.4999999999999998,
                        1.8660254037844388,
                        0.5000000000000001,
                        0.1339745962155614,
                        -1.0,
                        1.0000000000000002,
                        1.0,
                        1.0,
                        0.5000000000000001,
                        1.8660254037844386,
                        -0.5000000000000004,
                        0.13397459621556163)
                .withWeights(1.0000000000000002, 1.0, 1.0000000000000002, 1.0, 1.0000000000000004, 1.0000000000000002);
        assertFills(
                Diagram.builder(sites).metric(Metric.MULTIPLICATIVE).order(4).build(Box.around(sites)),
                1e-9,
                "a hexagon");
    }

    @ParameterizedTest
    @EnumSource(names = {"GRID", "DECIMAL_GRID", "ROUNDED_CIRCLE", "ROUNDED_LINE", "ULPS_APART", "LARGE_OFFSET"})
    void polygonsAreValidAtCoarseTolerancesAndWhereRoundingTwistsThem(Family family) {
        Random random = new Random(Family.SEED + family.name().hashCode());
        for (int round = 0; round < (family == Family.ULPS_APART ? 72 : 12); round++) {
            Sites plain = family.sites(3 + random.nextInt(6), Family.Load.NONE, random);
            Diagram diagram = diagram(plain, family == Family.ULPS_APART ? 0 : round, round / 2 % 6, random);
            Box box = Box.around(plain);
            double tolerance = (box.max(0) - box.min(0)) * Math.pow(30, -random.nextInt(3));
            PolygonCheck.assertPolygonsTile(diagram.clip(box, tolerance), tolerance + " " + describe(diagram));
        }
    }

    /**
     * The second site's cell is the disc of radius 2 around (-1, 0), and the third has a speck just inside its edge.
     */
    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-6, 1e-10, 1e-13})
    void aHoleBetweenAnArcAndItsChordIsKept(double depth) {
        Sites sites = Sites.of(2, 3, 0, 0, 0, -1 + (2 - depth) * Math.cos(1), (2 - depth) * Math.sin(1))
                .withWeights(2, 1, depth / 8);
        Tiling tiling =
                Diagram.builder(sites).metric(Metric.MULTIPLICATIVE).build().clip(Box.of(-9, -9, 9, 9), 1);
        PolygonCheck.assertPolygonsTile(tiling, "depth " + depth);
        assertThat(tiling.tile(1).polygons())
                .singleElement()
                .satisfies(polygon -> assertThat(polygon).hasSize(2));
        assertThat(tiling.tile(2).rings()).hasSize(1);
    }

    @Test
    void verticesFollowTheBoundaryWithTheCellOnTheLeft() {
        Random random = new Random(Family.SEED);
        for (int round = 0; round < 12; round++) {
            Diagram diagram = diagram(Family.UNIFORM.sites(9, Family.Load.NONE, random), round, 0, random);
            for (Cell cell : diagram.cells()) {
                Map<String, Arc> leaving = new HashMap<>();
                Set<String> fromInfinity = new HashSet<>();
                for (Arc arc : cell.arcs()) {
                    boolean isWhole = arc.start().isPresent()
                            && Arrays.equals(arc.start().get(), arc.end().orElse(null));
                    if (arc.start().isEmpty()) {
                        arc.end().ifPresent(end -> fromInfinity.add(Arrays.toString(end)));
                    } else if (!isWhole) {
                        leaving.put(Arrays.toString(arc.start().get()), arc);
                        double at =
                                Math.min(arc.startParameter() + 0.1, arc.startParameter() / 2 + arc.endParameter() / 2);
                        double[] point = arc.pointAt(at);
                        double[] tangent = arc.tangentAt(at);
                        double step = 1e-9 * (1 + Math.hypot(point[0], point[1])) / Math.hypot(tangent[0], tangent[1]);
                        assertThat(diagram.locate(point[0] - step * tangent[1], point[1] + step * tangent[0]))
                                .isEqualTo(cell);
                    }
                }
                List<String> vertices =
                        cell.vertices().stream().map(Arrays::toString).toList();
                assertThat(vertices).containsExactlyInAnyOrderElementsOf(leaving.keySet());
                for (int i = 0, first = 0; i < vertices.size(); i++) {
                    Optional<String> next = Objects.requireNonNull(leaving.get(vertices.get(i)))
                            .end()
                            .map(Arrays::toString);
                    if (i == first && !fromInfinity.isEmpty()) {
                        assertThat(fromInfinity.remove(vertices.get(i))).isTrue();
                    }
                    if (next.isEmpty() || next.get().equals(vertices.get(first))) {
                        first = i + 1;
                    } else {
                        assertThat(vertices.get(i + 1)).isEqualTo(next.get());
                    }
                }
            }
        }
    }

    /** The hyperbolas are far narrower than a rounding, so the rounded vertices lie well off them. */
    @Test
    void narrowHyperbolasDoNotRunFarBeyondTheirEnds() {
        Sites sites = Sites.of(
                        2,
                        0.9999999999999993,
                        2.0000000000000013,
                        0.9999999999999993,
                        1.9999999999999987,
                        0.9999999999999993,
                        1.9999999999999987,
                        0.9999999999999998,
                        2.0000000000000004,
                        0.9999999999999998,
                        2.0000000000000004)
                .withWeights(
                        1.0029437979118984E-15,
                        1.6615911947349514E-15,
                        1.6615887966532182E-15,
                        1.0029437979119E-17,
                        9.930136612990126E-18);
        Tiling tiling =
                Diagram.builder(sites).metric(Metric.ADDITIVE).farthest().build(Box.around(sites));
        assertThat(tiling.tiles())
                .allMatch(tile -> tile.measure() < 2 * tiling.box().measure());
    }

    /** Turning the grid leaves a cell of about one rounding across, whose facets do not meet in doubles. */
    @Test
    void aSpeckAmongTheSolidsLeavesTheirSumRight() {
        double angle = 0.4991729293169068;
        double[] points = new double[3 * 27];
        for (int site = 0; site < 27; site++) {
            int x = site % 3;
            int y = site / 3 % 3;
            int z = site / 9;
            points[3 * site] = x * Math.cos(angle) - y * Math.sin(angle);
            points[3 * site + 1] = x * Math.sin(angle) + y * Math.cos(angle);
            points[3 * site + 2] = z;
        }
        double[] radii = new double[27];
        Arrays.setAll(radii, site -> site % 2 == 0 ? 0.36 : 0.64);
        Sites sites = Sites.of(3, points).withRadii(radii);
        Box box = Box.around(sites);
        List<Tile> tiles = Diagram.builder(sites)
                .metric(Metric.MULTIPLICATIVE)
                .order(2)
                .build(box)
                .tiles();
        double[] volumes = tiles.stream().mapToDouble(Tile::measure).toArray();
        assertThat(Arrays.stream(volumes).min().orElseThrow()).isLessThan(1e-40);
        assertThat(Arrays.stream(volumes).sum() / box.measure()).isCloseTo(1, within(1e-7));
    }

    /** One cell's boundary closes to only eight digits here, which is still within the promised accuracy. */
    @Test
    void theSolidsOfADecimalGridFillTheBoxAtOrderTwo() {
        double[] points = new double[3 * 27];
        Arrays.setAll(points, i -> 13.7 + 0.1 * (i / 3 / new int[] {1, 3, 9}[i % 3] % 3));
        double[] radii = {
            0.04144716704185996,
            0.04937051876942727,
            0.025838822011439857,
            0.07491530268452844,
            0.09696850432322335,
            0.05553127613765686,
            0.03223047230368499,
            0.016674531816807264,
            0.08795241503596234,
            0.10088032863497645,
            0.04458057115735098,
            0.03096486234310594,
            0.026428703336829198,
            0.07111303140126603,
            0.018474256859451157,
            0.08706531947703569,
            0.01803983250562056,
            0.05160136632597996,
            0.022189444223860058,
            0.10119656379145461,
            0.09461676392774027,
            0.04199776606008631,
            0.10869474335859182,
            0.038225728065407506,
            0.023514064867012123,
            0.08415820401836474,
            0.07305907684499147
        };
        Sites sites = Sites.of(3, points).withRadii(radii);
        Box box = Box.around(sites);
        List<Tile> tiles = Diagram.builder(sites)
                .metric(Metric.MULTIPLICATIVE)
                .order(2)
                .build(box)
                .tiles();
        assertThat(tiles.stream().mapToDouble(Tile::measure).sum() / box.measure())
                .isCloseTo(1, within(1e-7));
    }
}
