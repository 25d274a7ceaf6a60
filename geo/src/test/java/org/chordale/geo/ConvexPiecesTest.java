package org.chordale.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Hull;
import org.chordale.Metric;
import org.chordale.Mosaic;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.Tiling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Geometry;

/** Mosaics and hulls as maps: the pieces of a mosaic must tile the hull. */
class ConvexPiecesTest {
    private static final double SPHERE = 4 * Math.PI * Sites.EARTH_RADIUS * Sites.EARTH_RADIUS;
    private static final Tiling GLOBE = Diagram.builder(Sites.onSphere(0, 0)).build(Box.of(-180, -90, 180, 90));

    private static void assertTiled(Sites sites) {
        Hull hull = Hull.of(sites);
        ConvexPieces pieces = ConvexPieces.of(Diagram.builder(sites).build().mosaic());
        List<Geometry> shapes = IntStream.range(0, pieces.pieceCount())
                .mapToObj(piece -> pieces.geometry(piece, Maps.FACTORY))
                .toList();
        Geometry outline = ConvexPieces.of(hull).geometry(0, Maps.FACTORY);

        assertThat(shapes).allMatch(Geometry::isValid);
        assertThat(IntStream.range(0, shapes.size())
                        .filter(piece -> !shapes.get(piece).isEmpty())
                        .mapToDouble(pieces::measure)
                        .sum())
                .isCloseTo(hull.measure(), withinPercentage(1e-6));
        assertThat(shapes.stream().mapToDouble(Geometry::getArea).sum())
                .isCloseTo(outline.getArea(), withinPercentage(0.01));
        if (sites.space() == Space.SPHERE) {
            assertThat(Maps.area(outline, GLOBE)).isCloseTo(hull.measure(), withinPercentage(0.01));
        }
    }

    @ParameterizedTest
    @EnumSource
    void thePiecesOfAMosaicTileTheHull(Maps.Family family) {
        assertTiled(family.sites(Maps.random(family), Metric.EUCLIDEAN));
    }

    @ParameterizedTest
    @CsvSource({"10, 45, 20, 0", "180, 0, 40, 0", "0, 70, 180, 0", "-170, -50, 60, 10", "0, 70, 180, 10"})
    void theyDoSoInAPartOfTheSphere(double longitude, double latitude, double reach, double step) {
        Random random = Maps.random(longitude, step);
        assertTiled(Sites.onSphere(IntStream.range(0, 60)
                .mapToDouble(i -> i % 2 == 0
                        ? longitude + random.nextDouble(-reach, reach)
                        : latitude + random.nextDouble(-20, 20))
                .map(value -> step == 0 ? value : step * Math.rint(value / step))
                .toArray()));
    }

    @ParameterizedTest
    @CsvSource({"90, -90", "330, 0"})
    void theyDoSoInALuneAndInAHemisphere(int east, int south) {
        assertTiled(Sites.onSphere(IntStream.rangeClosed(0, east / 30)
                .boxed()
                .flatMapToDouble(column -> IntStream.rangeClosed(south / 30, 3)
                        .boxed()
                        .flatMapToDouble(row -> DoubleStream.of(30 * column, 30 * row)))
                .toArray()));
    }

    @Test
    void hullsOnTheSphereHaveTheirKnownShapes() {
        Hull octant = Hull.of(Sites.onSphere(0, 90, 45, 0, 90, 0, 30, 30, 0, 0, 360, 0));

        assertThat(octant.ring()).containsExactly(0, 4, 2);
        assertThat(octant.measure()).isCloseTo(SPHERE / 8, withinPercentage(1e-12));
        assertThat(octant.facetMeasure(0)).isCloseTo(Math.PI / 2 * Sites.EARTH_RADIUS, withinPercentage(1e-12));
        assertThat(ConvexPieces.of(octant).geometry(0, Maps.FACTORY).getArea()).isCloseTo(8100, within(1e-9));
        assertThat(Hull.of(Sites.onSphere(0, 0, 120, 0, -120, 0, 5, -40)).measure())
                .isCloseTo(SPHERE / 2, withinPercentage(1e-12));
        assertThat(Hull.of(Sites.onSphere(0, 90, 0, -90, 10, 5, 40, -7, 20, 3)).measure())
                .isCloseTo(SPHERE / 12, withinPercentage(1e-12));
        assertThat(Hull.of(Sites.onSphere(0, -30, 120, -30, -120, -30, 0, 90)).measure())
                .isEqualTo(SPHERE);
        assertThat(Hull.of(Sites.onSphere(7, 10, 7, 50, -173, 80, 7, -5)).vertices())
                .containsExactly(2, 3);
        assertThat(Hull.of(Sites.onSphere(1, 90, 2, 90)).dimension()).isZero();
        assertThatIllegalArgumentException().isThrownBy(() -> Hull.of(Sites.onSphere(0, 0, 90, 0, 180, 0)));
    }

    @Test
    void clippedPiecesCoverTheOutline() {
        Geometry outline = Maps.Family.UNIFORM.zone(Maps.random());
        Mosaic mosaic = Diagram.builder(Sites.of(2, -1, -1, 11, -1, 11, 11, -1, 11, 4, 5, 7, 3))
                .build()
                .mosaic();
        ConvexPieces pieces = ConvexPieces.of(mosaic).clip(outline);

        assertThat(IntStream.range(0, pieces.pieceCount())
                        .mapToDouble(pieces::measure)
                        .sum())
                .isCloseTo(outline.getArea(), within(1e-10));
    }

    @Test
    void theBoxAroundSitesTakesTheShortWay() {
        assertThat(Outlines.boxAround(Sites.onSphere(170, 0, -170, 10), 0)).isEqualTo(Box.of(168, -1, 192, 11));
        assertThat(Outlines.boxAround(Sites.onSphere(0, 80, 10, 70), 2e6).max(0))
                .isEqualTo(180);
        assertThat(Outlines.boxAround(Sites.of(2, 0, 0), 20)).isEqualTo(Box.of(-21, -21, 21, 21));
    }
}
