package org.chordale.geo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Facet;
import org.chordale.FacetArrays;
import org.chordale.IntRows;
import org.chordale.RingArrays;
import org.chordale.Sites;
import org.chordale.Tile;
import org.chordale.Tiling;
import org.chordale.geo.internal.JtsPolygons;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The flat arrays of a tiling and of regions, against their tiles and regions one by one. */
class BulkReadsTest {
    private static Sites sites(int dimension, int count) {
        return Sites.of(
                dimension, new Random(count).doubles((long) dimension * count).toArray());
    }

    private static int[] row(IntRows rows, int index) {
        return Arrays.copyOfRange(rows.values(), rows.offsets()[index], rows.offsets()[index + 1]);
    }

    static Stream<Tiling> tilings() {
        return Stream.of(
                Diagram.builder(sites(2, 700)).threads(3).build(Box.of(0, 0, 0.7, 0.7)),
                Diagram.builder(sites(2, 90)).order(3).build(Box.of(0, 0, 0.7, 0.7)),
                Diagram.builder(sites(2, 0)).build(Box.of(0, 0, 1, 1)),
                Diagram.builder(sites(3, 9)).build(Box.of(0, 0, 0, 1, 1, 1).withPeriodic(true, true, false)));
    }

    @ParameterizedTest
    @MethodSource("tilings")
    void theArraysHoldWhatEachTileGives(Tiling tiling) {
        int dimension = tiling.box().dimension();
        double[] centroids = tiling.centroids();
        IntRows sites = tiling.sites();
        IntRows neighbors = tiling.neighbors();
        FacetArrays facets = tiling.facets();
        assertThat(tiling.measures())
                .containsExactly(
                        tiling.tiles().stream().mapToDouble(Tile::measure).toArray());
        assertThat(facets.offsets()).hasSize(tiling.tileCount() + 1).endsWith(facets.measures().length);
        for (Tile tile : tiling.tiles()) {
            int index = tile.index();
            assertThat(Arrays.copyOfRange(centroids, dimension * index, dimension * (index + 1)))
                    .isEqualTo(tile.centroid().orElse(new double[] {Double.NaN, Double.NaN}));
            assertThat(row(sites, index)).isEqualTo(tile.cell().sites());
            assertThat(row(neighbors, index)).isEqualTo(tile.neighbors());
            int at = facets.offsets()[index];
            for (Facet facet : tile.facets()) {
                assertThat(facets.measures()[at]).isEqualTo(facet.measure());
                assertThat(facets.neighbors()[at]).isEqualTo(facet.neighbor().orElse(-1));
                assertThat(facets.vertexCounts()[at]).isEqualTo(facet.vertices().length);
                assertThat(Arrays.copyOfRange(facets.shifts(), dimension * at, dimension * ++at))
                        .isEqualTo(facet.shift());
            }
        }
    }

    @Test
    void ringsAreLaidOutAsMultipolygonsWithHoles() {
        Tiling whole = Diagram.builder(Sites.of(2, 1, 1, 1, 1)).build(Box.of(0, 0, 9, 9));
        assertThat(whole.rings().tileOffsets()).containsExactly(0, 1, 1);
        Regions regions = Regions.of(whole)
                .clip(
                        ShapeRulesTest.read(
                                "MULTIPOLYGON (((1 1, 5 1, 5 5, 1 5, 1 1), (2 2, 2 3, 3 3, 2 2)), ((6 6, 8 6, 8 8, 6 8, 6 6)))"));
        RingArrays rings = regions.rings();
        assertThat(rings.tileOffsets()).containsExactly(0, 2, 2);
        assertThat(rings.polygonOffsets()).hasSize(3).endsWith(3);
        assertThat(rings.ringOffsets()).hasSize(4).endsWith(14);
        assertThat(rings.coordinates())
                .containsExactly(Stream.of(
                                regions.region(0).geometry(JtsPolygons.FACTORY).getCoordinates())
                        .flatMapToDouble(point -> DoubleStream.of(point.x, point.y))
                        .toArray());
        assertThat(regions.measures()).containsExactly(19.5, 0);
        assertThat(regions.centroids())
                .startsWith(regions.region(0).centroid().orElseThrow())
                .endsWith(Double.NaN, Double.NaN);
        assertThat(regions.sites().values()).containsExactly(0, 1);
        assertThat(regions.neighbors().offsets()).containsExactly(0, 0, 0);
    }
}
