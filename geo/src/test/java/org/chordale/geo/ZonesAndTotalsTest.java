package org.chordale.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Metric;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.Tiling;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.search.NearestIndex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Zones against a general overlay, edges against the polygons, and totals against sorting all sites. */
class ZonesAndTotalsTest {
    @ParameterizedTest
    @MethodSource("org.chordale.geo.Maps#diagrams")
    void zonesAreDividedAsByAnOverlay(Maps.Family family, Metric metric, int order) {
        Random random = Maps.random(family, metric, order);
        Tiling tiling = Maps.tiling(family, metric, order, random);
        List<Geometry> zones =
                Stream.generate(() -> family.zone(random)).limit(3).toList();
        List<Geometry> cells = Maps.shapes(Regions.of(tiling));
        Regions parts = Regions.of(tiling).splitBy(zones);
        List<Geometry> shapes = Maps.shapes(parts);
        double[] shares = new double[zones.size()];

        assertThat(shapes).allMatch(Geometry::isValid);
        for (Region part : parts.regions()) {
            int zone = part.zone().orElseThrow();
            shares[zone] += part.share().orElseThrow();
            Geometry expected = JtsPolygons.overlay(
                    cells.get(parts.indexBeforeSplit(part.index())), zones.get(zone), OverlayNG.INTERSECTION);
            assertThat(OverlayNGRobust.overlay(expected, shapes.get(part.index()), OverlayNG.SYMDIFFERENCE)
                            .getArea())
                    .isLessThan(1e-7);
            assertThat(Arrays.stream(part.neighbors()))
                    .allMatch(other -> parts.region(other).zone().orElseThrow() == zone);
            assertThat(Arrays.stream(part.neighbors()))
                    .containsAll(IntStream.range(0, shapes.size())
                            .filter(other -> other != part.index()
                                    && parts.region(other).zone().equals(part.zone())
                                    && shapes.get(other).relate(shapes.get(part.index()), "****1****"))
                            .boxed()
                            .toList());
        }
        assertThat(shares).containsExactly(new double[] {1, 1, 1}, within(family.isOnSphere() ? 1e-4 : 1e-8));
    }

    @ParameterizedTest
    @MethodSource("org.chordale.geo.Maps#diagrams")
    void eachPairOfNeighborsHasOneEdgeOnBothBoundaries(Maps.Family family, Metric metric, int order) {
        Random random = Maps.random(family, metric, order);
        Regions cells = Regions.of(Maps.tiling(family, metric, order, random));
        Space space = cells.tiling().diagram().sites().space();

        for (Regions regions : List.of(cells, cells.clip(family.zone(random)))) {
            List<Geometry> shapes = Maps.shapes(regions);
            assertThat(regions.edges().stream().map(edge -> List.of(edge.first(), edge.second())))
                    .containsExactlyElementsOf(regions.regions().stream()
                            .flatMap(region -> Arrays.stream(region.neighbors())
                                    .filter(other -> other > region.index())
                                    .mapToObj(other -> List.of(region.index(), other)))
                            .toList());
            for (RegionEdge edge : regions.edges()) {
                Geometry lines = edge.geometry(Maps.FACTORY);
                double length = 0;
                for (double[] line : edge.lines()) {
                    for (int at = 2; at < line.length; at += 2) {
                        length += Maps.distance(
                                Arrays.copyOfRange(line, at - 2, at), Arrays.copyOfRange(line, at, at + 2), space);
                    }
                }
                assertThat(edge.length())
                        .isCloseTo(length, within(family.isOnSphere() ? 1 : metric.isCurved() ? 1e-2 : 1e-8));
                if (family != Maps.Family.DEGREE_GRID
                        && !shapes.get(edge.first()).isEmpty()
                        && !shapes.get(edge.second()).isEmpty()) {
                    Geometry shared = shapes.get(edge.first())
                            .getBoundary()
                            .intersection(shapes.get(edge.second()).getBoundary());
                    assertThat(lines.getLength()).isCloseTo(shared.getLength(), within(1e-7));
                }
            }
        }
    }

    @Test
    void dissolvedRegionsOfTheSphereKeepTheirGreatCircles() {
        Tiling tiling = Maps.tiling(Maps.Family.GLOBE, Metric.EUCLIDEAN, 2, Maps.random());
        double[] areas = new double[tiling.diagram().sites().size()];
        tiling.tiles()
                .forEach(tile -> Arrays.stream(tile.cell().sites()).forEach(site -> areas[site] += tile.measure()));
        Tiling first = Diagram.builder(tiling.diagram().sites()).build().clip(tiling.box(), tiling.tolerance());

        for (Region region : Regions.byMember(tiling).regions()) {
            assertThat(region.measure()).isCloseTo(areas[region.index()], withinPercentage(1e-7));
        }
        assertThat(Regions.byKth(tiling, first).regions().stream()
                        .mapToDouble(Region::measure)
                        .sum())
                .isCloseTo(Arrays.stream(areas).sum() / 2, withinPercentage(1e-4));
    }

    @Test
    void aPeriodicBoxListsEachEdgeOnce() {
        Tiling tiling = Diagram.builder(Sites.of(2, 1, 1, 3, 1))
                .build(Box.of(0, 0, 4, 3).withPeriodic(true, true));

        assertThat(Regions.of(tiling).edges().stream()
                        .map(edge -> edge.first() + " " + edge.second() + " " + edge.length()))
                .containsExactly("0 0 2.0", "0 1 3.0", "0 1 3.0", "1 1 2.0");
    }

    @ParameterizedTest
    @MethodSource("org.chordale.geo.Maps#diagrams")
    void pointsCountForTheirNearestSites(Maps.Family family, Metric metric, int order) {
        Random random = Maps.random(family, metric, order);
        Tiling tiling = Maps.tiling(family, metric, order, random);
        Sites sites = tiling.diagram().sites();
        Sites points = family.of(Stream.generate(() -> family.anyPoint(random)).limit(300));
        List<Geometry> zones = List.of(family.zone(random), family.zone(random));
        double distance = family.isOnSphere() ? 5e6 : 2;
        NearestIndex index = NearestIndex.builder(sites).metric(metric).build();

        for (Regions whole : List.of(Regions.of(tiling), Regions.byMember(tiling))) {
            Regions regions = whole.splitBy(zones).within(distance);
            Totals totals = Totals.of(regions, points);
            double[] sums = totals.sums(
                    IntStream.range(0, points.size()).asDoubleStream().toArray());
            for (Region region : regions.regions()) {
                int[] members = region.sites();
                int[] expected = IntStream.range(0, points.size())
                        .filter(point -> Arrays.stream(members)
                                .allMatch(site -> Arrays.stream(index.nearest(points.point(point), order))
                                                .anyMatch(near -> near == site)
                                        && Maps.distance(points.point(point), sites.point(site), sites.space())
                                                <= distance))
                        .filter(point -> zones.get(region.zone().orElseThrow()).covers(Maps.point(points.point(point))))
                        .toArray();
                assertThat(totals.count(region.index())).isEqualTo(expected.length);
                assertThat(sums[region.index()])
                        .isEqualTo(Arrays.stream(expected).sum());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void onAGridEveryPointOfAZoneCountsOnce(int order) {
        Sites sites = Maps.Family.GRID.of(IntStream.range(0, 36).mapToObj(i ->
                new double[] {2.0 * (i % 6), 2.0 * Math.floorDiv(i, 6)}));
        Sites points =
                Maps.Family.GRID.of(IntStream.range(0, 121).mapToObj(i -> new double[] {i % 11, Math.floorDiv(i, 11)}));
        Regions cells = Regions.of(Diagram.builder(sites).order(order).build(Box.of(0, 0, 10, 10)));
        Regions parts = cells.splitBy(List.of(Maps.FACTORY.toGeometry(new Envelope(3, 7, 3, 6))));

        assertThat(IntStream.range(0, cells.regionCount())
                        .map(Totals.of(cells, points)::count)
                        .sum())
                .isEqualTo(121);
        assertThat(IntStream.range(0, parts.regionCount())
                        .map(Totals.of(parts, points)::count)
                        .sum())
                .isEqualTo(20);
    }

    @Test
    void tiesGoToTheLowerSiteAndTheCircleIsInside() {
        Regions cells = Regions.of(Diagram.builder(Sites.of(2, 6, 0, 0, 0)).build(Box.of(-9, -9, 9, 9)))
                .within(5);
        Totals totals = Totals.of(cells, Sites.of(2, 3, 4, -3, Math.nextUp(4.0), -1, 0, -1, 0, -1, 0));

        assertThat(List.of(totals.count(0), totals.count(1), totals.isCounted(1)))
                .containsExactly(1, 3, false);
        assertThat(totals.sums(Double.NaN, 7, 1e20, 1, -1e20)).containsExactly(0, 1);
    }

    @Test
    void aJoinListsTheAnswersOfTheIndex() {
        NearestIndex index = NearestIndex.of(Sites.of(2, 0, 0, 2, 0, 9, 0));
        Join join = Join.nearest(index, Sites.of(2, 1, 0, 8, 0), 1, true);

        assertThat(IntStream.range(0, join.size())
                        .mapToObj(
                                pair -> List.of(join.query(pair), join.rank(pair), join.site(pair), join.distance(pair))
                                        .toString()))
                .containsExactly("[0, 1, 0, 1.0]", "[0, 2, 1, 1.0]", "[1, 1, 2, 1.0]");
        assertThat(Join.farthest(index, Sites.of(2, 1, 0), 1, false).site(0)).isEqualTo(2);
    }
}
