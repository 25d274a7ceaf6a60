package org.chordale.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chordale.geo.ShapeFamilies.FACTORY;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.chordale.Arc;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Sites;
import org.chordale.Tile;
import org.chordale.Tiling;
import org.chordale.search.NearestIndex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.coverage.CoverageValidator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/** The cells of lines and polygons, against the distances that JTS finds to each feature. */
class ShapeDiagramTest {
    private static final int FIRST_SEED = 12 * Math.floorMod(Long.getLong("property.seed", 0), 1 << 26);
    private static final int SEEDS = 12;

    @ParameterizedTest
    @EnumSource(ShapeFamilies.class)
    void cellsHoldThePlacesThatAreNearestToTheirFeature(ShapeFamilies family) {
        for (int seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
            List<Geometry> shapes = family.of(seed);
            try {
                check(shapes, new Random(seed));
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError(family + ", seed " + seed + ": " + e, e);
            }
        }
    }

    static void check(List<Geometry> shapes, Random random) {
        Sites sites = Jts.shapes(shapes);
        Box around = Box.around(sites);
        double size = Math.max(around.max(0) - around.min(0), around.max(1) - around.min(1));
        Coordinate vertex = shapes.get(0).getCoordinate();
        Box box = random.nextInt(3) > 0 ? around : Box.of(vertex.x, vertex.y, vertex.x + size / 2, vertex.y + size / 3);
        Tiling tiling = Diagram.builder(sites).threads(1).build(box);
        Oracle oracle = new Oracle(shapes, box, size);
        oracle.check(tiling, Double.POSITIVE_INFINITY, random);
        double distance = random.nextBoolean() ? size * random.nextDouble() / 6 : 0.5 * (1 + random.nextInt(3));
        oracle.check(tiling.within(distance), distance, random);
        oracle.checkQueries(tiling.diagram(), random);
    }

    private record Oracle(List<Geometry> shapes, Box box, double size) {
        /** What the rounding of the coordinates can do to a distance. */
        double rounding() {
            return 1e-12 * size + 64 * Math.ulp(Math.abs(box.max(0)) + Math.abs(box.max(1)));
        }

        double least(Geometry point) {
            return shapes.stream().mapToDouble(point::distance).min().orElseThrow();
        }

        Point sample(Random random) {
            return point(
                    box.min(0) + random.nextDouble() * (box.max(0) - box.min(0)),
                    box.min(1) + random.nextDouble() * (box.max(1) - box.min(1)));
        }

        static Point point(double... place) {
            return FACTORY.createPoint(new Coordinate(place[0], place[1]));
        }

        void check(Tiling tiling, double distance, Random random) {
            List<Geometry> cells = Jts.geometries(tiling, FACTORY);
            assertThat(cells).allMatch(Geometry::isValid);
            assertThat(CoverageValidator.isValid(cells.toArray(Geometry[]::new)))
                    .as("coverage")
                    .isTrue();
            for (Tile tile : tiling.tiles()) {
                Geometry cell = cells.get(tile.index());
                assertThat(tile.measure())
                        .isCloseTo(cell.getArea(), within(cell.getLength() * tiling.tolerance() + size * rounding()));
                Arrays.stream(tile.neighbors())
                        .forEach(other ->
                                assertThat(tiling.tile(other).neighbors()).contains(tile.index()));
                tile.arcs().forEach(arc -> checkArc(arc, tile.index(), distance));
            }
            if (Double.isInfinite(distance)) {
                assertThat(tiling.tiles().stream().mapToDouble(Tile::measure).sum())
                        .isCloseTo(box.measure(), within(size * rounding()));
                assertThat(cells.stream().mapToDouble(Geometry::getArea).sum())
                        .isCloseTo(box.measure(), within(size * rounding()));
                checkOwnFeatures(cells, tiling.diagram());
            }
            for (int i = 0; i < 30; i++) {
                Point point = sample(random);
                double least = least(point);
                int[] holders = IntStream.range(0, cells.size())
                        .filter(cell -> cells.get(cell).intersects(point))
                        .toArray();
                if (Math.abs(least - distance) > 2 * tiling.tolerance()) {
                    assertThat(holders).hasSize(least < distance ? 1 : 0);
                }
                for (int holder : holders) {
                    assertThat(point.distance(shapes.get(holder))).isCloseTo(least, within(2 * tiling.tolerance()));
                    assertThat(least > 0 || shapes.subList(0, holder).stream().noneMatch(point::intersects))
                            .as("the lower row wins")
                            .isTrue();
                }
            }
        }

        /** Each point of an arc is as near to the features on both sides as to any. */
        void checkArc(Arc arc, int own, double distance) {
            double middle = 0.3 * arc.startParameter() + 0.7 * arc.endParameter();
            for (double[] place : List.of(arc.start().orElseThrow(), arc.pointAt(middle))) {
                Point point = point(place);
                double least = least(point);
                assertThat(least).isLessThan(distance + rounding());
                assertThat(point.distance(shapes.get(own))).isCloseTo(least, within(rounding()));
                arc.neighbor()
                        .ifPresent(other ->
                                assertThat(point.distance(shapes.get(other))).isCloseTo(least, within(rounding())));
            }
        }

        void checkOwnFeatures(List<Geometry> cells, Diagram diagram) {
            for (int site = 0; site < cells.size(); site++) {
                for (Coordinate vertex : shapes.get(site).getCoordinates()) {
                    boolean isInside = box.min(0) < vertex.x
                            && vertex.x < box.max(0)
                            && box.min(1) < vertex.y
                            && vertex.y < box.max(1);
                    Point point = point(vertex.x, vertex.y);
                    // Between two others that run along it, a line has a cell that is thinner than the rounding.
                    boolean isSqueezed = shapes.get(site).getDimension() < 2
                            && shapes.stream()
                                            .filter(shape -> shape.distance(point) < rounding())
                                            .count()
                                    > 2;
                    if (isInside && !isSqueezed && Arrays.binarySearch(diagram.overlappedSites(), site) < 0) {
                        assertThat(
                                        cells.get(site).isEmpty()
                                                ? size
                                                : cells.get(site).distance(point))
                                .isLessThan(rounding());
                    }
                }
            }
        }

        void checkQueries(Diagram diagram, Random random) {
            NearestIndex index = NearestIndex.of(diagram.sites());
            Tiling tiling = diagram.clip(box);
            int k = Math.min(3, shapes.size());
            for (int i = 0; i < 10; i++) {
                Point point = sample(random);
                double[] place = {point.getX(), point.getY()};
                int[] nearest = index.nearest(place, k);
                double[] expected = shapes.stream()
                        .mapToDouble(point::distance)
                        .sorted()
                        .limit(k)
                        .toArray();
                assertThat(index.distances(place, nearest)).containsExactly(expected, within(rounding()));
                assertThat(point.distance(point(index.nearestPlace(place, nearest[0]))))
                        .isCloseTo(expected[0], within(rounding()));
                Geometry cell = Jts.geometry(tiling.tile(diagram.locate(place).index()), FACTORY);
                assertThat(cell.isEmpty() ? size : cell.distance(point)).isLessThan(2 * tiling.tolerance());
            }
        }
    }
}
