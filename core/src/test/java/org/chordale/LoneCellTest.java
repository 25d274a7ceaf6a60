package org.chordale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.chordale.oracle.Family;
import org.chordale.oracle.SpaceFamily;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A cell built alone is the one in the diagram, and a proof of emptiness holds on its own. */
class LoneCellTest {
    @ParameterizedTest
    @EnumSource
    void inThePlane(Family family) {
        Random random = new Random(Family.SEED + family.name().hashCode());
        boolean slow = family == Family.EDGE_OF_RANGE || family == Family.MIXED_MAGNITUDES;
        for (Family.Load load : Family.Load.values()) {
            assertCells(family.sites(1 + random.nextInt(slow ? 10 : 40), load, random), slow ? 2 : 8, random);
        }
    }

    @ParameterizedTest
    @EnumSource
    void inOtherDimensions(SpaceFamily family) {
        Random random = new Random(Family.SEED + family.name().hashCode());
        for (int dimension : new int[] {1, 3, 4}) {
            assertCells(family.sites(dimension, 8, Family.Load.any(random), random), 4, random);
        }
    }

    private static void assertCells(Sites sites, int rounds, Random random) {
        Diagram.Builder builder = Diagram.builder(sites).farthest(random.nextInt(3) == 0);
        int k = 1 + random.nextInt(sites.size());
        Tiling tiling = builder.order(k).build(Box.around(sites));
        Diagram diagram = tiling.diagram();
        for (int round = 0; round < rounds; round++) {
            int[] own = diagram.cell(random.nextInt(diagram.cellCount())).sites();
            int other = random.nextInt(sites.size());
            if (round % 2 == 1 && Arrays.binarySearch(own, other) < 0) {
                own[random.nextInt(k)] = other;
                Arrays.sort(own);
            }
            LoneCell lone = builder.buildCell(own);
            Optional<Cell> expected = diagram.cells().stream()
                    .filter(cell -> !cell.isEmpty() && Arrays.equals(cell.sites(), own))
                    .findFirst();
            assertThat(lone.cell().isEmpty()).isEqualTo(expected.isEmpty());
            if (expected.isEmpty()) {
                assertProof(sites, diagram.isFarthest(), own, lone.proof());
                continue;
            }
            assertThat(lone.swaps()).hasSize(expected.get().neighbors().length);
            assertThat(lone.cell().isBounded()).isEqualTo(expected.get().isBounded());
            assertThat(lone.cell().vertices())
                    .containsExactlyInAnyOrderElementsOf(expected.get().vertices());
            double measure = tiling.tiles().stream()
                    .filter(tile -> tile.cell().equals(expected.get()))
                    .mapToDouble(Tile::measure)
                    .sum();
            assertThat(lone.clip(tiling.box()).tile(0).measure())
                    .isCloseTo(measure, within(Math.min(measure, 1e300) * 1e-9));
        }
    }

    /** The pairs' own sites already have no cell. */
    private static void assertProof(Sites sites, boolean farthest, int[] own, List<int[]> proof) {
        assertThat(proof)
                .hasSizeBetween(1, sites.dimension() + 2)
                .allMatch(pair -> Arrays.binarySearch(own, pair[0]) >= 0 && Arrays.binarySearch(own, pair[1]) < 0);
        int[] rows =
                proof.stream().flatMapToInt(Arrays::stream).distinct().sorted().toArray();
        Sites few = Sites.of(
                sites.dimension(),
                Arrays.stream(rows)
                        .mapToObj(sites::point)
                        .flatMapToDouble(Arrays::stream)
                        .toArray());
        few = sites.hasRadii()
                ? few.withRadii(Arrays.stream(rows).mapToDouble(sites::radius).toArray())
                : sites.hasWeights()
                        ? few.withWeights(
                                Arrays.stream(rows).mapToDouble(sites::weight).toArray())
                        : few;
        int[] inner = IntStream.range(0, rows.length)
                .filter(i -> Arrays.binarySearch(own, rows[i]) >= 0)
                .toArray();
        assertThat(Diagram.builder(few)
                        .farthest(farthest)
                        .order(inner.length)
                        .build()
                        .cells())
                .noneMatch(cell -> !cell.isEmpty() && Arrays.equals(cell.sites(), inner));
    }

    @Test
    void aCellMayHaveAnEdgeForEverySite() {
        int count = 20_000;
        Sites wheel = Sites.of(
                2,
                IntStream.range(0, 2 * count)
                        .mapToDouble(i ->
                                i < 2 ? 0 : 2 * Math.cos(Math.PI * (i - i % 2) / (count - 1) - i % 2 * Math.PI / 2))
                        .toArray());
        LoneCell center = Diagram.builder(wheel).buildCell(0);
        assertThat(center.swaps()).hasSize(count - 1);
        assertThat(center.cell().measure()).isCloseTo(Math.PI, within(1e-5));
    }

    @Test
    void onTheSphereItIsPickedFromTheDiagram() {
        Diagram.Builder builder = Diagram.builder(Sites.onSphere(0, 0, 90, 0, 180, 0, -90, 0));
        assertThat(builder.buildCell(1, 0).swaps()).containsExactly(new int[] {0, 2}, new int[] {1, 3});
        assertThat(builder.buildCell(0, 2).cell().isEmpty()).isTrue();
        assertThatThrownBy(() -> builder.buildCell(1, 1)).hasMessageContaining("twice");
    }

    @Test
    void aLoneCellOfTheSphereHasAnAntipode() {
        Sites sites = Sites.onSphere(0, 10, 100, -20, -140, 5, 30, 80);
        for (int order = 1; order <= 3; order++) {
            for (Cell whole : Diagram.builder(sites).order(order).build().cells()) {
                int[] own = whole.sites();
                int[] others = IntStream.range(0, 4)
                        .filter(site -> Arrays.binarySearch(own, site) < 0)
                        .toArray();
                assertThat(Diagram.builder(sites)
                                .buildCell(own)
                                .cell()
                                .antipode()
                                .orElseThrow()
                                .sites())
                        .containsExactly(others);
            }
        }
    }
}
