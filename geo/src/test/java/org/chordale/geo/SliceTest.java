package org.chordale.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Sites;
import org.chordale.Slice;
import org.chordale.Tiling;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.search.NearestIndex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.coverage.CoverageValidator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Sections of diagrams in 3D, against the nearest sites of points in the plane. */
class SliceTest {
    private static final Box CUBE = Box.of(0, 0, 0, 4, 4, 4);
    private static final Box TILTED =
            Box.tilted(new double[3], new double[] {4, 0, 0}, new double[] {1, 4, 0}, new double[] {0.3, -1, 4});

    static Stream<Box> boxes() {
        return Stream.of(CUBE, CUBE.withPeriodic(true, true, true), TILTED, TILTED.withPeriodic(true, false, true));
    }

    @ParameterizedTest
    @MethodSource("boxes")
    void sectionsCoverThePlaneAndHoldThePointsThatAreNearestToTheirSites(Box box) {
        Random random = new Random(Long.getLong("property.seed", 0));
        for (int trial = 0; trial < 24; trial++) {
            int count = 1 + random.nextInt(trial % 4 == 0 ? 2 : 30);
            // Whole numbers put facets into the plane, and the plane onto a wall.
            Sites points = Sites.of(
                    3,
                    trial % 2 == 0
                            ? random.ints(3L * count, 0, 4).asDoubleStream().toArray()
                            : random.doubles(3L * count, -1, 5).toArray());
            Sites sites = trial % 3 == 0
                    ? points.withRadii(random.ints(count, 0, 2).asDoubleStream().toArray())
                    : points;
            int order = box.isPeriodic() ? 1 : Math.min(count, 1 + random.nextInt(2));
            check(
                    Diagram.builder(sites).order(order).threads(1).build(box),
                    box.isTilted() ? 2 : trial % 3,
                    random.nextInt(9) / 2.0,
                    random);
        }
    }

    private static void check(Tiling tiling, int axis, double value, Random random) {
        Slice slice = tiling.slice(axis, value);
        NearestIndex index = NearestIndex.builder(tiling.diagram().sites())
                .periodic(tiling.box())
                .build();
        Geometry[] polygons = IntStream.range(0, slice.sectionCount())
                .mapToObj(section -> JtsPolygons.ofParts(slice.polygons(section), JtsPolygons.FACTORY))
                .toArray(Geometry[]::new);
        assertThat(polygons).allMatch(Geometry::isValid);
        assertThat(CoverageValidator.isValid(polygons)).isTrue();
        assertThat(IntStream.range(0, polygons.length).mapToDouble(slice::area).sum())
                .isCloseTo(16, within(1e-12));
        for (int section = 0; section < polygons.length; section++) {
            assertThat(polygons[section].getArea()).isCloseTo(slice.area(section), within(1e-12));
            int[] own = tiling.tile(slice.tile(section)).cell().sites();
            Coordinate[] corners = polygons[section].getCoordinates();
            for (int i = 0; i < corners.length; i += 1 + random.nextInt(2)) {
                List<Double> place = new ArrayList<>(List.of(corners[i].x, corners[i].y));
                place.add(axis, value);
                double[] point =
                        place.stream().mapToDouble(coordinate -> coordinate).toArray();
                assertThat(Arrays.stream(index.distances(point, own)).sum())
                        .isCloseTo(
                                Arrays.stream(index.distances(point, index.nearest(point, own.length)))
                                        .sum(),
                                within(1e-12));
            }
        }
    }

    @Test
    void aFacetInThePlaneGoesToTheLowerTileAndOneRoundingDecides() {
        Tiling stacked = Diagram.builder(Sites.of(3, 2, 2, 3, 2, 2, 1)).build(CUBE);
        assertThat(stacked.slice(2, 2).sectionCount()).isOne();
        assertThat(stacked.slice(2, 2).tile(0)).isZero();
        assertThat(stacked.slice(2, Math.nextDown(2.0)).tile(0)).isOne();
        assertThat(stacked.slice(2, 5).sectionCount()).isZero();
    }
}
