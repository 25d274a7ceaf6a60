package org.chordale.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Metric;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.Tiling;
import org.chordale.search.NearestIndex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Checks clipped and dissolved regions by their total areas, and by the nearest sites of sampled points. */
class RegionsTest {
    private static final GeometryFactory FACTORY = new GeometryFactory();
    private static final String ISLANDS =
            "MULTIPOLYGON (((0 0, 8 1, 4 4, 8 8, 1 7, 0 0), (1 2, 3 3, 2 5, 1 2)), ((9 0, 10 0, 10 9, 9 0)))";

    private static Sites sites(int count) {
        Random random = new Random(Long.getLong("property.seed", 0) + count);
        return Sites.of(2, random.doubles(2L * count, -1, 11).toArray())
                .withWeights(random.doubles(count, 1, 2).toArray());
    }

    private static double total(Regions regions) {
        return regions.regions().stream().mapToDouble(Region::measure).sum();
    }

    @ParameterizedTest
    @EnumSource
    void clippedCellsTileTheOutline(Metric metric) throws ParseException {
        Geometry outline = new WKTReader().read(ISLANDS);
        Tiling tiling = Diagram.builder(sites(90))
                .metric(metric)
                .order(metric == Metric.ADDITIVE ? 1 : 2)
                .build(Outlines.boxAround(outline, Space.PLANE));
        Regions regions = Regions.of(tiling).clip(outline);
        List<Geometry> shapes = regions.regions().stream()
                .map(region -> region.geometry(FACTORY))
                .toList();
        assertThat(shapes).allMatch(Geometry::isValid);
        assertThat(total(regions)).isCloseTo(outline.getArea(), within(1e-9));
        assertThat(OverlayNGRobust.union(shapes).getArea()).isCloseTo(outline.getArea(), within(1e-9));
        for (Region region : regions.regions()) {
            assertThat(region.neighbors())
                    .containsExactly(IntStream.range(0, shapes.size())
                            .filter(other -> other != region.index()
                                    && shapes.get(other).relate(shapes.get(region.index()), "****1****"))
                            .toArray());
        }
    }

    @Test
    void dissolvedRegionsHoldThePointsOfTheirRank() {
        Diagram.Builder builder = Diagram.builder(sites(30)).metric(Metric.POWER);
        Box box = Box.of(0, 0, 10, 10);
        Tiling third = builder.order(3).build(box);
        Regions kth = Regions.byKth(third, builder.order(2).build(box));
        Regions members = Regions.byMember(third);
        assertThat(total(kth)).isCloseTo(100, within(1e-9));
        assertThat(total(members)).isCloseTo(300, within(1e-9));
        Random random = new Random(Long.getLong("property.seed", 0));
        for (int i = 0; i < 100; i++) {
            double[] at = random.doubles(2, 0, 10).toArray();
            Point point = FACTORY.createPoint(new Coordinate(at[0], at[1]));
            int[] nearest = NearestIndex.of(third.diagram().sites()).nearest(at, 3);
            assertThat(kth.region(nearest[2]).geometry(FACTORY).covers(point)).isTrue();
            assertThat(Arrays.stream(nearest))
                    .allMatch(site -> members.region(site).geometry(FACTORY).covers(point));
        }
    }

    /** A band across the antimeridian, the same in longitudes beyond 180, and a cap around a pole. */
    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        POLYGON ((170 -30, -170 -30, -170 0, 170 0, 170 -30)) # 20
        POLYGON ((170 -30, 190 -30, 190 0, 170 0, 170 -30))   # 20
        POLYGON ((0 -30, 170 -30, -170 -30, 0 -30))           # 360
        """)
    void onTheSphereAreasAddUpToThatOfTheOutline(String text, double degrees) throws ParseException {
        Geometry outline = Outlines.onSphere(new WKTReader().read(text));
        Random random = new Random(Long.getLong("property.seed", 0));
        Sites sites = Sites.onSphere(IntStream.range(0, 4000)
                .mapToDouble(i -> random.nextDouble(-90, 90) * (2 - i % 2))
                .toArray());
        Regions regions = Regions.of(Diagram.builder(sites).build(Outlines.boxAround(outline, Space.SPHERE)))
                .clip(outline);
        assertThat(total(regions) / 6_371_008.8 / 6_371_008.8).isCloseTo(Math.toRadians(degrees) / 2, within(1e-7));
        assertThat(regions.regions())
                .allMatch(region -> region.geometry(FACTORY).isValid());
    }
}
