package org.chordale.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chordale.geo.ShapeFamilies.FACTORY;
import static org.chordale.geo.ShapeRulesTest.read;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.skeleton.Skeleton;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.precision.MinimumClearance;

/** The medial axis, against the distances to the boundary that JTS finds. */
class SkeletonTest {
    private static final int FIRST_SEED = 6 * Math.floorMod(Long.getLong("property.seed", 0), 1 << 26);

    private static Geometry lines(String polygon, double prune) {
        return Jts.lines(Skeleton.of(Jts.shape(read(polygon))).pruned(prune), FACTORY);
    }

    @ParameterizedTest
    @EnumSource(ShapeFamilies.class)
    void itsCirclesTouchTheBoundaryTwiceAndItHasALoopForEachHole(ShapeFamilies family) {
        for (int seed = FIRST_SEED; seed < FIRST_SEED + 6; seed++) {
            List<Geometry> shapes = family.of(seed);
            Envelope bounds = FACTORY.buildGeometry(shapes).getEnvelopeInternal();
            bounds.expandBy(1);
            Geometry taken = JtsPolygons.union(shapes.stream()
                    .map(shape -> shape.getDimension() == 2 ? GeometryFixer.fix(shape) : shape.buffer(0.01, 1))
                    .toList());
            for (Polygon part :
                    JtsPolygons.partsOf(JtsPolygons.overlay(FACTORY.toGeometry(bounds), taken, OverlayNG.DIFFERENCE))) {
                check(part, 1e-12 * bounds.getDiameter() + 64 * Math.ulp(bounds.getMaxX()));
            }
        }
    }

    private static void check(Polygon polygon, double rounding) {
        Skeleton skeleton = Skeleton.of(Jts.shape(polygon), 0.01);
        List<LineSegment> walls = JtsPolygons.edgesOf(polygon).stream()
                .map(edge -> new LineSegment(edge.fromX(), edge.fromY(), edge.toX(), edge.toY()))
                .toList();
        Set<Coordinate> points =
                new HashSet<>(List.of(Jts.lines(skeleton, FACTORY).getCoordinates()));
        for (Coordinate point : points) {
            double[] distances = walls.stream()
                    .mapToDouble(wall -> wall.distance(point))
                    .sorted()
                    .limit(2)
                    .toArray();
            assertThat(distances).containsExactly(new double[] {point.z, point.z}, within(rounding));
            assertThat(point.z < rounding || polygon.intersects(FACTORY.createPoint(point)))
                    .isTrue();
        }
        if (MinimumClearance.getDistance(polygon) > 1e3 * rounding
                && polygon.getNumPoints() - polygon.getNumInteriorRing() - 1
                        == Stream.of(polygon.getCoordinates()).distinct().count()) {
            Geometry loops = Jts.lines(skeleton.pruned(Double.POSITIVE_INFINITY), FACTORY);
            long nodes = Stream.of(loops.getCoordinates()).distinct().count();
            assertThat(loops.getNumPoints() - loops.getNumGeometries() - nodes + 1)
                    .isEqualTo(polygon.getNumInteriorRing());
        }
    }

    @Test
    void aRectangleHasARidgeAndFourHips() {
        String road = "POLYGON ((0 0, 50 0, 100 0, 100 10, 0 10, 0 0))";
        assertThat(lines(road, 0).getNumGeometries()).isEqualTo(5);
        assertThat(lines(road, 7).getLength()).isCloseTo(90 + 20 * Math.sqrt(2), within(1e-12));
        assertThat(lines(road, 8).getCoordinates())
                .extracting(Coordinate::toString)
                .containsExactly("(5.0, 5.0, 5.0)", "(50.0, 5.0, 5.0)", "(95.0, 5.0, 5.0)");
    }

    @Test
    void pruningDropsASideArmButKeepsTheEndsOfTheRiver() {
        String river = "POLYGON ((0 0, 200 0, 200 4, 24 4, 24 16, 20 16, 20 4, 0 4, 0 0))";
        assertThat(lines(river, 5).getNumGeometries()).isEqualTo(3);
        Geometry centre = lines(river, 60);
        assertThat(centre.getNumGeometries()).isEqualTo(1);
        assertThat(centre.getEnvelopeInternal().toString()).isEqualTo("Env[2.0 : 198.0, 2.0 : 2.5]");
    }

    @Test
    void theNarrowestPlaceIsOneOfItsPoints() {
        Skeleton strait = Skeleton.of(Jts.shape(read("POLYGON ((0 0, 10 4, 21 0, 21 10, 10 5, 0 10, 0 0))")))
                .pruned(9);
        assertThat(strait.branches().stream()
                        .flatMapToDouble(branch -> Arrays.stream(branch.radii()))
                        .min())
                .hasValue(0.5);
    }

    @Test
    void partsThatTouchAreOnePolygonAndLinesHaveNoAxis() {
        assertThat(lines(
                                "GEOMETRYCOLLECTION (POLYGON ((0 0, 2 0, 2 4, 0 4, 0 0)), POLYGON ((2 0, 4 0, 4 4, 2 4, 2 0)), LINESTRING (1 1, 9 9))",
                                0)
                        .getLength())
                .isCloseTo(8 * Math.sqrt(2), within(1e-12));
        assertThat(lines("POLYGON ((0 0, 1 1, 2 2, 0 0))", 0).isEmpty()).isTrue();
    }
}
