package org.chordale.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chordale.Sites;
import org.chordale.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Treemaps, judged by the areas and the overlays of their polygons. */
class TreemapTest {
    private static final GeometryFactory FACTORY = new GeometryFactory();
    private static final String SQUARE = "POLYGON ((0 40, 20 40, 20 60, 0 60, 0 40))";
    private static final String ISLANDS =
            "MULTIPOLYGON (((0 40, 10 40, 10 44, 4 44, 4 60, 0 60, 0 40), (1 41, 3 41, 1 43, 1 41)),"
                    + " ((12 52, 15 52, 14 56, 12 52)), ((20 40, 21 40, 21 41, 20 40)))";

    /** Paths of one to four names, with values over five orders of magnitude, of which some are zero. */
    private static Treemap.Builder ragged(Geometry outline, Space space) {
        Random random = new Random(Long.getLong("property.seed", 0));
        Treemap.Builder builder = Treemap.builder(outline, space);
        for (int leaf = 0; leaf < 30; leaf++) {
            List<String> path = new ArrayList<>();
            random.ints(random.nextInt(4), 0, 3).forEach(group -> path.add("group " + group));
            path.add("leaf " + leaf);
            builder.add(path, leaf % 10 == 0 ? 0 : Math.pow(1e5, random.nextDouble()));
        }
        return builder;
    }

    /** On the sphere, the area in Lambert's cylindrical projection, which keeps areas. */
    private static double area(Geometry polygons, Space space) {
        if (space == Space.PLANE || polygons.isEmpty()) {
            return polygons.getArea();
        }
        Densifier densifier = new Densifier(polygons);
        densifier.setDistanceTolerance(0.05);
        densifier.setValidate(false);
        Geometry projected = densifier.getResultGeometry().copy();
        projected.apply((CoordinateFilter) point -> {
            point.x = Math.toRadians(point.x) * Sites.EARTH_RADIUS;
            point.y = Math.sin(Math.toRadians(point.y)) * Sites.EARTH_RADIUS;
        });
        return projected.getArea();
    }

    @ParameterizedTest
    @CsvSource({"PLANE, 1e-6", "SPHERE, 2e-4"})
    void childrenTileTheirParentInProportionToTheirValues(Space space, double error) throws ParseException {
        Geometry outline = new WKTReader().read(ISLANDS);
        List<TreemapNode> nodes = ragged(outline, space).build().nodes();
        assertThat(nodes.stream().flatMapToInt(node -> node.leaf().stream()).sorted())
                .containsExactlyElementsOf(IntStream.range(0, 30).boxed().toList());
        double total = nodes.stream()
                .filter(node -> node.leaf().isPresent())
                .mapToDouble(TreemapNode::value)
                .sum();
        Map<List<String>, Geometry> cells = new HashMap<>(Map.of(List.of(), outline));
        Map<List<String>, List<Geometry>> children = new HashMap<>();
        for (TreemapNode node : nodes) {
            Geometry cell = node.geometry(FACTORY);
            double wanted = node.value() / total * area(outline, space);
            assertThat(cell.isValid()).isTrue();
            assertThat(area(cell, space)).as(node.toString()).isCloseTo(wanted, within(error * wanted));
            assertThat(node.area()).isCloseTo(wanted, within(error * wanted));
            cells.put(node.path(), cell);
            children.computeIfAbsent(node.path().subList(0, node.level() - 1), path -> new ArrayList<>())
                    .add(cell);
        }
        children.forEach((path, parts) -> assertThat(
                        OverlayNGRobust.overlay(OverlayNGRobust.union(parts), cells.get(path), OverlayNG.SYMDIFFERENCE)
                                .getArea())
                .isLessThanOrEqualTo(1e-9 * cells.get(path).getArea()));
    }

    @Test
    void theSeedAloneChoosesTheLayout() throws ParseException {
        Treemap.Builder builder = ragged(new WKTReader().read(SQUARE), Space.PLANE);
        Function<Treemap.Builder, List<Geometry>> cells = chosen -> chosen.build().nodes().stream()
                .map(node -> node.geometry(FACTORY))
                .toList();
        List<Geometry> first = cells.apply(builder.threads(1));
        assertThat(cells.apply(builder.threads(3))).isEqualTo(first);
        assertThat(cells.apply(builder.seed(1))).isNotEqualTo(first);
    }

    @Test
    void valuesThatDoublesCannotDrawAreRefused() throws ParseException {
        Treemap.Builder builder = Treemap.builder(new WKTReader().read(SQUARE), Space.PLANE)
                .add(List.of("a", "large"), 1e40)
                .add(List.of("a", "small"), 1);
        assertThatIllegalArgumentException().isThrownBy(builder::build).withMessageContaining("the cells in [a]");
    }
}
