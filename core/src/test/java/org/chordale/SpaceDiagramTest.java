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
    private final Random random = new Random(Family.SEED);

    /** Enough sites for the triangulation to be built in parts. */
    @Test
    void orderOneIsTheSameOnAnyThreadsAndAgreesWithItsCells() {

        Sites sites = SpaceFamily.UNIFORM.sites(3, 20_000, Family.Load.LIGHT, random);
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

    /** Some of the counts come from Euler's formula, so they are compared with faces that are listed one by one. */
    @ParameterizedTest
    @CsvSource({"2, 1, false", "2, 4, false", "2, 2, true", "3, 1, false", "3, 1, true", "3, 2, false"})
    void faceCountsAreThoseOfTheLattice(int dimension, int order, boolean farthest) {
        Diagram diagram = Diagram.builder(uniform(dimension, 40))
                .order(order)
                .farthest(farthest)
                .build();
        for (int j = 0; j <= dimension; j++) {
            assertThat(diagram.faceCount(j)).isEqualTo(diagram.faces(j).size());
        }
    }

    /** A periodic box has no lattice. In general position, a face of dimension j is in d + 1 - j cells. */
    @ParameterizedTest
    @CsvSource({"2, 3", "2, 200", "3, 4", "3, 200"})
    void periodicFaceCountsAreThoseOfTheTiles(int dimension, int count) {
        Box box = dimension == 2
                ? Box.of(0, 0, 1, 1).withPeriodic(true, true)
                : Box.tilted(new double[3], new double[] {1, 0, 0}, new double[] {0.31, 1, 0}, new double[] {
                            0.17, 0.23, 1
                        })
                        .withPeriodic(true, true, true);
        Tiling tiling = Diagram.builder(uniform(dimension, count)).build(box);
        List<Facet> facets =
                tiling.tiles().stream().flatMap(tile -> tile.facets().stream()).toList();
        assertThat((dimension + 1) * tiling.diagram().faceCount(0))
                .isEqualTo(tiling.tiles().stream()
                        .mapToLong(tile -> tile.vertices().size())
                        .sum());
        assertThat(2 * tiling.diagram().faceCount(dimension - 1)).isEqualTo(facets.size());
        if (dimension == 3) {
            // Each of an edge's three cells has it in two facets.
            assertThat(6 * tiling.diagram().faceCount(1))
                    .isEqualTo(facets.stream()
                            .mapToLong(facet -> facet.vertices().length)
                            .sum());
        }
    }

    /** So far from the origin, an image that is rounded to doubles is off by a ten-thousandth of the period. */
    @Test
    void aPointFarBeyondTheWallsIsLocatedExactly() {
        double far = 0x1p40;
        for (int round = 0; round < 40; round++) {
            double period = random.nextDouble(1, 1.1);
            Box box = Box.tilted(new double[] {far, 0}, new double[] {period, 0}, new double[] {0, 0.01})
                    .withPeriodic(true, false);
            // At x = far + 1, site 0 is 0.25 away and the next image of site 1 is period - 0.75 away.
            double lead = random.nextBoolean() ? 1e-9 : -1e-9;
            Sites sites = Sites.of(2, far + 0.75, 0.005, far + 0.25, 0.005)
                    .withWeights(0.25 * 0.25 + lead, (period - 0.75) * (period - 0.75));
            Diagram diagram = Diagram.builder(sites).build(box).diagram();
            for (double y : new double[] {0.5, 3, 1e3}) {
                assertThat(diagram.locate(far + 1, y).index()).isEqualTo(lead > 0 ? 0 : 1);
            }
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
