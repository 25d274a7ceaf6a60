package org.chordale.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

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
import org.chordale.geo.internal.JtsPolygons;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.coverage.CoverageValidator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Regions that end at a distance, against closed forms, fine polygons and sampled points. */
class WithinTest {
    private static final double SPHERE = 4 * Math.PI * Sites.EARTH_RADIUS * Sites.EARTH_RADIUS;

    private static Regions plain(Box box, int order, double... coordinates) {
        return Regions.of(Diagram.builder(Sites.of(2, coordinates)).order(order).build(box));
    }

    private static double total(Regions regions) {
        return regions.regions().stream().mapToDouble(Region::measure).sum();
    }

    @Test
    void areasAreThoseOfCirclesAndLenses() {
        Box box = Box.of(-5, -5, 5, 5);
        double lens = 2 * Math.PI / 3 - Math.sqrt(3) / 2;
        Region left = plain(box, 1, 0, 0, 1, 0).within(1).region(0);

        assertThat(plain(box, 1, 1, 1).within(2).region(0).measure()).isEqualTo(4 * Math.PI);
        assertThat(left.measure()).isCloseTo(Math.PI - lens / 2, within(1e-14));
        assertThat(left.centroid().orElseThrow()[0]).isCloseTo(-Math.sqrt(3) / 4 / left.measure(), within(1e-14));
        assertThat(total(plain(box, 2, 0, 0, 1, 0).within(1))).isCloseTo(lens, within(1e-14));
        assertThat(total(plain(box, 3, 0, 0, 1, 0, 0.5, Math.sqrt(0.75)).within(1)))
                .isCloseTo((Math.PI - Math.sqrt(3)) / 2, within(1e-14));
        assertThat(plain(box, 1, 5, 5).within(2).region(0).measure()).isCloseTo(Math.PI, within(1e-14));
    }

    @Test
    void curvedCellsAreMeasuredAlongTheirOwnArcs() {
        // The lighter site has the disc of radius 1 around (-0.5, 0), which a circle of radius 1 around the site cuts.
        Tiling tiling = Diagram.builder(Sites.of(2, 0, 0, 1.5, 0).withWeights(1, 2))
                .metric(Metric.MULTIPLICATIVE)
                .build(Box.of(-9, -9, 9, 9));

        assertThat(Regions.of(tiling).within(1).region(0).measure())
                .isCloseTo(2 * Math.acos(0.25) - Math.sqrt(3.75) / 4, within(1e-13));
    }

    @Test
    void circlesThatOnlyTouchAreNoNeighbors() {
        Regions pair = plain(Box.of(-7.3, -9.1, 17.7, 19.3), 1, 0, 0, 6, 8);

        assertThat(pair.within(5).region(0).neighbors()).isEmpty();
        assertThat(pair.within(Math.nextUp(5.0)).region(0).neighbors()).containsExactly(1);
        assertThat(plain(Box.of(-7, -9, 17, 19), 2, 0, 0, 6, 8)
                        .within(5)
                        .region(0)
                        .isEmpty())
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 1e7", "180, 0, 5e6", "12, 90, 1e6", "-179.9, -88, 4e5", "33, 60, 2", "10, 80, 1111950.8"})
    void aCapHasItsAreaWhereverItLies(double longitude, double latitude, double metres) {
        Tiling tiling =
                Diagram.builder(Sites.onSphere(longitude, latitude)).build().clip(Box.of(-180, -90, 180, 90), 100);
        Region cap = Regions.of(tiling).within(metres).region(0);
        double area = SPHERE * Math.pow(Math.sin(metres / Sites.EARTH_RADIUS / 2), 2);

        assertThat(cap.measure()).isCloseTo(area, withinPercentage(1e-6));
        assertThat(Maps.distance(cap.centroid().orElseThrow(), new double[] {longitude, latitude}, Space.SPHERE))
                .isLessThan(1e-4);
        assertThat(cap.geometry(Maps.FACTORY).isValid()).isTrue();
        assertThat(Maps.area(cap.geometry(Maps.FACTORY), tiling))
                .isCloseTo(area, withinPercentage(metres < 100 ? 1 : 0.1));
    }

    @ParameterizedTest
    @MethodSource("org.chordale.geo.Maps#diagrams")
    void polygonsAndMeasuresAgreeWithTheDefinition(Maps.Family family, Metric metric, int order) {
        Random random = Maps.random(family, metric, order);
        Tiling tiling = Maps.tiling(family, metric, order, random);
        double distance = family.isOnSphere()
                ? random.nextDouble(2e6, family == Maps.Family.FEW_ON_GLOBE ? 1e7 : 4e6)
                : family == Maps.Family.GRID ? order * 1.0 : random.nextDouble(0.8, 1.2) * order;
        Regions cells = Regions.of(tiling);

        check(cells, distance, family, random);
        check(cells.clip(family.zone(random)), distance, family, random);
        if (order > 1) {
            check(
                    Regions.byKth(
                            tiling,
                            Diagram.builder(tiling.diagram().sites())
                                    .metric(metric)
                                    .build()
                                    .clip(tiling.box(), tiling.tolerance())),
                    distance,
                    family,
                    random);
        }
    }

    private static double overlap(List<Geometry> shapes) {
        return shapes.stream().mapToDouble(Geometry::getArea).sum()
                - JtsPolygons.union(shapes).getArea();
    }

    private static void check(Regions whole, double distance, Maps.Family family, Random random) {
        Tiling tiling = whole.tiling();
        Sites sites = tiling.diagram().sites();
        Regions regions = whole.within(distance);
        List<Geometry> shapes = Maps.shapes(regions);
        List<Geometry> uncut = Maps.shapes(whole);
        double slack = 20 * tiling.tolerance() * distance;

        assertThat(shapes).allMatch(Geometry::isValid);
        assertThat(overlap(shapes)).isLessThan(overlap(uncut) + 1e-6);
        for (Region region : regions.regions()) {
            Geometry shape = shapes.get(region.index());
            assertThat(region.measure()).isCloseTo(Maps.area(shape, tiling), within(slack));
            assertThat(Arrays.stream(region.neighbors()))
                    .allMatch(other -> Arrays.binarySearch(regions.region(other).neighbors(), region.index()) >= 0);
            if (!family.isOnSphere() && region.measure() > 0.1) {
                assertThat(Maps.point(region.centroid().orElseThrow()).distance(shape.getCentroid()))
                        .isLessThan(1e-2);
            }
        }
        for (int i = 0; i < 60; i++) {
            double[] at = family.anyPoint(random);
            Coordinate place = new Coordinate(at[0], at[1]);
            for (int index = 0; index < uncut.size(); index++) {
                int[] members = whole.region(index).sites();
                double beyond = Arrays.stream(members)
                                .mapToDouble(site -> Maps.distance(at, sites.point(site), sites.space()))
                                .max()
                                .orElseThrow()
                        - distance;
                if (Math.abs(beyond) > 2 * tiling.tolerance()
                        && SimplePointInAreaLocator.isContained(place, uncut.get(index))) {
                    assertThat(regions.regions().stream()
                                    .anyMatch(region -> Arrays.equals(region.sites(), members)
                                            && SimplePointInAreaLocator.isContained(place, shapes.get(region.index()))))
                            .isEqualTo(beyond < 0);
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "UNIFORM, EUCLIDEAN, 1",
        "UNIFORM, POWER, 1",
        "FAR_OFFSET, EUCLIDEAN, 3",
        "DECIMAL_GRID, EUCLIDEAN, 1",
        "GRID, POWER, 2"
    })
    void neighborsShareTheirPointsExactly(Maps.Family family, Metric metric, int order) {
        Regions regions = Regions.of(Maps.tiling(family, metric, order, Maps.random(family, order)))
                .within(0.5 + 0.8 * order);
        List<Geometry> shapes = Maps.shapes(regions);

        assertThat(CoverageValidator.isValid(
                        shapes.stream().filter(shape -> !shape.isEmpty()).toArray(Geometry[]::new)))
                .isTrue();
        for (RegionEdge edge : regions.edges()) {
            assertThat(shapes.get(edge.first())
                            .getBoundary()
                            .intersection(shapes.get(edge.second()).getBoundary())
                            .getLength())
                    .isCloseTo(edge.length(), within(1e-6));
        }
        for (Region region : regions.regions()) {
            assertThat(Arrays.stream(region.neighbors()))
                    .containsAll(IntStream.range(0, shapes.size())
                            .filter(other -> other != region.index()
                                    && shapes.get(other).relate(shapes.get(region.index()), "****1****"))
                            .boxed()
                            .toList());
        }
    }

    @Test
    void theOrderOfTheStepsDoesNotMatter() {
        Random random = Maps.random();
        Regions cells = Regions.of(Maps.tiling(Maps.Family.UNIFORM, Metric.EUCLIDEAN, 1, random));
        Geometry outline = Maps.Family.UNIFORM.zone(random);

        assertThat(total(cells.within(2).clip(outline).within(1)))
                .isEqualTo(total(cells.clip(outline).within(1)));
        assertThatIllegalArgumentException().isThrownBy(() -> cells.within(Double.NaN));
    }
}
