package org.chordale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.chordale.oracle.Family;
import org.chordale.oracle.SpaceFamily;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpaceDiagramTest {
    /** Enough sites for the triangulation to be built in parts. */
    @Test
    void orderOneIsTheSameOnAnyThreadsAndAgreesWithItsCells() {
        Random seeded = new Random(Family.SEED);
        Sites sites = SpaceFamily.UNIFORM.sites(3, 20_000, Family.Load.LIGHT, seeded);
        Diagram alone = Diagram.builder(sites).threads(1).build();
        Diagram shared = Diagram.builder(sites).threads(3).build();
        assertThat(IntStream.range(0, sites.size())
                        .filter(i -> !Arrays.equals(
                                alone.cell(i).neighbors(), shared.cell(i).neighbors())))
                .isEmpty();
        Box box = Box.around(sites);
        assertThat(shared.clip(box).tiles().stream().mapToDouble(Tile::measure).sum())
                .isCloseTo(box.measure(), Offset.offset(1e-9));
        assertThat(IntStream.range(0, sites.size())
                        .mapToLong(i -> shared.cell(i).neighbors().length)
                        .sum())
                .isEqualTo(2 * shared.faceCount(2));
    }

    private final Random random = new Random(Family.SEED);

    private Sites uniform(int dimension, int count) {
        return Sites.of(dimension, random.doubles((long) dimension * count).toArray());
    }

    @ParameterizedTest
    @CsvSource({
        "1, 5000, 7, 0.001",
        "3, 20000, 1, 0",
        "3, 5000, 1, 0.1",
        "3, 400, 4, 0",
        "3, 400, 3, 0.3",
        "4, 200, 1, 0.1",
        "6, 14, 1, 0",
        "8, 4, 1, 0"
    })
    void volumesAddUpAndEachCentroidLiesInItsTile(int dimension, int count, int order, double radius) {
        Sites sites = uniform(dimension, count)
                .withRadii(random.doubles(count).map(r -> r * radius).toArray());
        Tiling tiling = Diagram.builder(sites).order(order).build(Box.around(sites));
        List<Tile> tiles = tiling.tiles().parallelStream().toList();
        assertThat(tiles.stream().mapToDouble(Tile::measure).sum())
                .isCloseTo(tiling.box().measure(), within(1e-11));
        for (Tile tile : tiles.subList(0, Math.min(50, tiles.size()))) {
            tile.centroid()
                    .ifPresent(centroid ->
                            assertThat(tiling.diagram().locate(centroid)).isEqualTo(tile.cell()));
        }
    }

    /** The divergence theorem, on the facets' rings and on their areas and normals. */
    @ParameterizedTest
    @CsvSource({"1, true", "3, true", "2, false"})
    void facetsEncloseTheirTile(int order, boolean tuned) {
        Diagram.Builder builder = Diagram.builder(uniform(3, 40)).order(order);
        builder.tuned = tuned;
        for (Tile tile : builder.build(Box.of(0, 0, 0, 1, 1, 1)).tiles()) {
            List<double[]> vertices = tile.vertices();
            double byRings = 0;
            double byAreas = 0;
            int edges = 0;
            for (Facet facet : tile.facets()) {
                int[] ring = facet.vertices();
                for (int i = 1; i + 1 < ring.length; i++) {
                    byRings += HullTest.tripleProduct(
                                    vertices.get(ring[0]), vertices.get(ring[i]), vertices.get(ring[i + 1]))
                            / 6;
                }
                byAreas += facet.measure() * facet.normal()[0];
                edges += ring.length;
            }
            assertThat(byRings).isCloseTo(tile.measure(), within(1e-13));
            assertThat(byAreas).isCloseTo(0, within(1e-13));
            assertThat(vertices.size() - edges / 2 + tile.facets().size()).isEqualTo(2);
        }
    }

    @Test
    void aTileCanBeCutFurther() {
        Tile corner = Diagram.builder(Sites.of(3, 0.5, 0.5, 0.5))
                .build(Box.of(0, 0, 0, 1, 1, 1))
                .tile(0)
                .cut(new double[] {1, 1, 1}, 1);
        assertThat(corner.measure()).isCloseTo(1 / 6.0, within(1e-15));
        assertThat(corner.facets())
                .extracting(facet -> facet.wall().orElseThrow())
                .containsExactlyInAnyOrder(0, 2, 4, 6);
        assertThat(corner.cut(new double[] {1, 0, 0}, 0).isEmpty()).isTrue();
    }

    @Test
    void theNumberOfThreadsChangesNothing() {
        Diagram.Builder builder = Diagram.builder(uniform(3, 300)).order(3);
        assertThat(describe(builder.threads(4).build()))
                .isEqualTo(describe(builder.threads(1).build()));
    }

    private static List<String> describe(Diagram diagram) {
        return diagram.cells().stream()
                .map(cell -> cell + Arrays.toString(cell.neighbors()))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"2, 6", "3, 1", "3, 3"})
    void aLongJobReportsProgressAndStopsWhenInterrupted(int dimension, int order) {
        List<Double> fractions = new ArrayList<>();
        Diagram.Builder builder = Diagram.builder(uniform(dimension, 3000))
                .order(order)
                .progress((stage, fraction) -> {
                    fractions.add(fraction);
                    if (fraction > 0.3) {
                        Thread.currentThread().interrupt();
                    }
                });
        try {
            assertThatExceptionOfType(CancellationException.class).isThrownBy(builder::build);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(fractions).hasSizeGreaterThan(2).allMatch(fraction -> fraction >= 0 && fraction <= 1);
    }
}
