package org.chordale;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chordale.oracle.ClosedOracle;
import org.chordale.oracle.Family;
import org.chordale.oracle.RingCheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The two-sided plane against the definition, and against the theorems of Rezende and Westrupp. */
class TwoSidedTest {
    private static Sites withSides(Sites flat, double backShare, Random random) {
        Sites sites = Sites.twoSided(IntStream.range(0, flat.size())
                .mapToObj(site -> TwoSidedPoint.on(
                        random.nextDouble() < backShare ? Side.BACK : Side.FRONT,
                        flat.coordinate(site, 0),
                        flat.coordinate(site, 1)))
                .toArray(TwoSidedPoint[]::new));
        double[] values = IntStream.range(0, flat.size())
                .mapToDouble(site -> flat.hasRadii() ? flat.radius(site) : flat.hasWeights() ? flat.weight(site) : 0)
                .toArray();
        return flat.hasRadii() ? sites.withRadii(values) : flat.hasWeights() ? sites.withWeights(values) : sites;
    }

    @ParameterizedTest
    @EnumSource
    void cellsOfFewSitesAreTrueAtEveryOrder(Family family) {
        Random random = new Random(Family.SEED + family.name().hashCode());
        int most = family == Family.EDGE_OF_RANGE || family == Family.MIXED_MAGNITUDES ? 5 : 7;
        for (Family.Load load : Family.Load.values()) {
            for (int count : new int[] {1 + random.nextInt(3), 4 + random.nextInt(most - 3)}) {
                Sites sites = withSides(family.sites(count, load, random), random.nextInt(4) / 3.0, random);
                boolean farthest = random.nextInt(4) == 0;
                ClosedOracle oracle = new ClosedOracle(sites, farthest);
                Diagram.builder(sites)
                        .farthest(farthest)
                        .buildOrders(1, count, Box.around(sites))
                        .forEach(front -> {
                            oracle.assertTrue(front.diagram());
                            RingCheck.assertRingsTile(front);
                            RingCheck.assertRingsTile(front.back());
                        });
                oracle.assertTrue(Diagram.builder(sites)
                        .farthest(farthest)
                        .order(Math.max(1, count - 2))
                        .build());
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"UNIFORM", "GRID", "LATTICE_WITH_DUPLICATES", "LINE", "EXACT_CIRCLE"})
    void withAllSitesOnTheFrontItIsThePlane(Family family) {
        Random random = new Random(Family.SEED + family.name().hashCode());
        for (Family.Load load : Family.Load.values()) {
            Sites flat = family.sites(60, load, random);
            int k = 1 + random.nextInt(5);
            Tiling front = Diagram.builder(withSides(flat, 0, random)).order(k).build(Box.around(flat));
            assertThat(areas(front))
                    .isEqualTo(areas(Diagram.builder(flat).order(k).build(front.box())));
            assertThat(areas(front.back()))
                    .isEqualTo(areas(Diagram.builder(flat).order(k).farthest().build(front.box())));
        }
    }

    private static Map<String, Float> areas(Tiling tiling) {
        return tiling.tiles().stream()
                .filter(tile -> !tile.isEmpty())
                .collect(
                        Collectors.toMap(tile -> Arrays.toString(tile.cell().sites()), tile -> (float) tile.measure()));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1, 0.5, 1})
    void everyOrderHasThePapersCountsItsDistanceAndItsAntipode(double backShare) {
        Random random = new Random(Family.SEED);
        int n = 24;
        Sites sites = withSides(Family.UNIFORM.sites(n, Family.Load.NONE, random), backShare, random);
        Diagram.builder(sites).buildOrders(1, n - 1).forEach(diagram -> {
            int k = diagram.order();
            long cells = 2L * k * (n - k) - n + 2;
            assertThat(List.of(diagram.faceCount(0), diagram.faceCount(1), diagram.faceCount(2)))
                    .containsExactly(2 * cells - 4, 3 * cells - 6, cells);
            // That count of vertices comes from Euler's formula, and this one from the lattice of faces.
            assertThat(diagram.faces(0)).hasSize((int) (2 * cells - 4));
            for (Cell cell : diagram.cells()) {
                assertThat(cell.antipode().orElseThrow().sites()).hasSize(n - k).doesNotContain(cell.sites());
            }
            for (int i = 0; i < 20; i++) {
                TwoSidedPoint point =
                        TwoSidedPoint.of(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
                Function<Integer, TwoSidedPoint> site =
                        row -> TwoSidedPoint.on(sites.side(row), sites.coordinate(row, 0), sites.coordinate(row, 1));
                Cell cell = diagram.locate(point);
                assertThat(cell.sites())
                        .isEqualTo(IntStream.range(0, n)
                                .boxed()
                                .sorted(Comparator.comparing(site, point::compareDistances))
                                .limit(k)
                                .mapToInt(row -> row)
                                .sorted()
                                .toArray());
                assertThat(cell.sides()).contains(point.side().orElseThrow());
                assertThat(cell.antipode()).contains(diagram.antipodal().locate(point.antipode()));
            }
        });
    }

    @Test
    void regionsWithoutAreaLieAlongTheLineAtInfinity() {
        Sites sites = Sites.twoSided(
                TwoSidedPoint.of(0, 0, 1),
                TwoSidedPoint.of(8, 2, 2),
                TwoSidedPoint.of(1, 3, 1),
                TwoSidedPoint.of(-1, -1, -1),
                TwoSidedPoint.on(Side.BACK, 5, 4));
        Diagram diagram = Diagram.builder(sites).order(2).build();
        List<Face> far = diagram.faces(2).stream().filter(Face::isAtInfinity).toList();
        assertThat(diagram.cellCount()).isEqualTo(9);
        // Three pairs share the front, and the two other sites have the back.
        assertThat(far).hasSize(5).allSatisfy(face -> {
            assertThat(face.cells().get(0).measure()).isZero();
            assertThat(face.boundary()).allMatch(Face::isAtInfinity);
            assertThat(face.cells().get(0).vertices()).allMatch(vertex -> vertex[2] == 0);
        });
        assertThat(diagram.faces(0)).filteredOn(face -> !face.isAtInfinity()).hasSize(1);
        assertThat(diagram.faces(1)).filteredOn(face -> !face.isAtInfinity()).hasSize(3);
        assertThat(TwoSidedPoint.of(8, 6, 2).distanceTo(TwoSidedPoint.on(Side.BACK, 0, 0)))
                .containsExactly(10, -2);
    }
}
