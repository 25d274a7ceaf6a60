package org.chordale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.chordale.oracle.Family;
import org.chordale.oracle.SpaceFamily;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class HullTest {
    /** The points with coordinates 0, 1 and 2. */
    private static Sites grid(int dimension) {
        int count = (int) Math.pow(3, dimension);
        return Sites.of(
                dimension,
                IntStream.range(0, count * dimension)
                        .mapToDouble(i -> Math.floorDiv(i / dimension, (int) Math.pow(3, i % dimension)) % 3)
                        .toArray());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aGridHasTheCornersAndFacetsOfACubeAndAMosaicOfCubes(int dimension) {
        Hull hull = Hull.of(grid(dimension));
        assertThat(hull.vertices()).hasSize(1 << dimension);
        assertThat(hull.measure()).isCloseTo(1 << dimension, within(1e-12));
        assertThat(IntStream.range(0, hull.facetCount())).hasSize(2 * dimension).allSatisfy(facet -> {
            assertThat(hull.facetVertices(facet)).hasSize(1 << (dimension - 1));
            assertThat(hull.facetMeasure(facet)).isCloseTo(1 << (dimension - 1), within(1e-12));
        });
        Mosaic mosaic = Diagram.builder(grid(dimension)).build().mosaic();
        assertThat(IntStream.range(0, mosaic.pieceCount()))
                .hasSize(1 << dimension)
                .allSatisfy(piece -> {
                    assertThat(mosaic.pieceVertices(piece)).hasSize(1 << dimension);
                    assertThat(mosaic.pieceMeasure(piece)).isCloseTo(1, within(1e-12));
                });
    }

    /** The farthest sites' diagram has a cell for each vertex of the hull, and its mosaic fills the hull. */
    @ParameterizedTest
    @EnumSource
    void theHullIsThatOfTheFarthestSitesMosaic(SpaceFamily family) {
        Random random = new Random(Family.SEED + family.name().hashCode());
        for (int round = 0; round < 12; round++) {
            int dimension = 1 + round % 4;
            Sites sites = family.sites(dimension, 2 + random.nextInt(60), Family.Load.NONE, random);
            Hull hull = Hull.of(sites);
            Diagram farthest = Diagram.builder(sites).farthest().build();
            Mosaic mosaic = farthest.mosaic();
            assertThat(hull.vertices())
                    .isEqualTo(IntStream.range(0, sites.size())
                            .filter(site -> !farthest.cell(site).isEmpty())
                            .toArray());
            assertThat(hull.measure())
                    .isCloseTo(
                            IntStream.range(0, mosaic.pieceCount())
                                    .mapToDouble(mosaic::pieceMeasure)
                                    .sum(),
                            within(1e-11 * hull.measure()));
            if (hull.dimension() == 3) {
                int edges = IntStream.range(0, hull.facetCount())
                                .map(facet -> hull.facetVertices(facet).length)
                                .sum()
                        / 2;
                assertThat(hull.vertices().length - edges + hull.facetCount()).isEqualTo(2);
            }
        }
    }

    /** Points on a sphere have a huge triangulation and a small hull. The counts and the volume are Qhull's. */
    @Test
    void directionsOfSmallIntegersInSixDimensionsHaveTheirHull() {
        double[] directions = IntStream.range(0, 1 << 12)
                .mapToObj(code -> IntStream.range(0, 6)
                        .map(axis -> code >> (2 * axis) & 3)
                        .toArray())
                .filter(vector -> Arrays.stream(vector).sum() == 3)
                .flatMapToDouble(vector -> Arrays.stream(vector)
                        .mapToDouble(x -> x
                                / Math.sqrt(
                                        Arrays.stream(vector).map(y -> y * y).sum())))
                .toArray();
        Hull hull = Hull.of(Sites.of(6, directions));
        assertThat(hull.vertices()).hasSize(56);
        assertThat(hull.facetCount()).isEqualTo(35);
        assertThat(hull.measure()).isCloseTo(0.025314303, within(1e-9));
    }

    @Test
    void facetsInSpaceFaceOutward() {
        Hull hull = Hull.of(grid(3));
        double volume = 0;
        for (int facet = 0; facet < hull.facetCount(); facet++) {
            int[] ring = hull.facetVertices(facet);
            for (int i = 1; i + 1 < ring.length; i++) {
                volume += tripleProduct(
                                hull.sites().point(ring[0]),
                                hull.sites().point(ring[i]),
                                hull.sites().point(ring[i + 1]))
                        / 6;
            }
        }
        assertThat(volume).isCloseTo(8, within(1e-12));
    }

    static double tripleProduct(double[] a, double[] b, double[] c) {
        return IntStream.range(0, 3)
                .mapToDouble(i -> a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]))
                .sum();
    }

    @Test
    void flatPointsHaveAHullOfTheirOwnDimension() {
        Hull square = Hull.of(Sites.of(3, 0, 0, 0, 3, 0, 4, 3, 1, 4, 0, 1, 0, 0, 0.5, 0, 0, 0, 0));
        assertThat(square.dimension()).isEqualTo(2);
        assertThat(square.vertices()).containsExactly(0, 1, 2, 3);
        assertThat(square.measure()).isZero();
        assertThat(IntStream.range(0, square.facetCount()).mapToObj(square::facetMeasure))
                .containsExactlyInAnyOrder(1.0, 1.0, 5.0, 5.0);
        assertThat(Hull.of(Sites.of(2, 1, 1, 1, 1)).vertices()).containsExactly(0);
        assertThat(Hull.of(Sites.of(2)).dimension()).isEqualTo(-1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aMosaicFillsTheHullOfItsVerticesAndLiftsToTheSums(int order) {
        Sites sites = Sites.of(3, new Random(Family.SEED).doubles(45).toArray());
        Mosaic mosaic = Diagram.builder(sites).order(order).build().mosaic();
        double[] points = mosaic.diagram().cells().stream()
                .flatMapToDouble(cell -> Arrays.stream(mosaic.point(cell.index())))
                .toArray();
        assertThat(IntStream.range(0, mosaic.pieceCount())
                        .mapToDouble(mosaic::pieceMeasure)
                        .sum())
                .isCloseTo(Hull.of(Sites.of(3, points)).measure(), within(1e-12));

        Mosaic pair = Diagram.builder(Sites.of(1, 1, 3).withRadii(0, 2))
                .order(2)
                .build()
                .mosaic();
        assertThat(pair.lifted(0)).containsExactly(4, 6);
    }
}
