package org.chordale.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Sites;
import org.chordale.Tiling;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.coverage.CoverageValidator;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;

/** JTS as the judge of the sphere's polygons. */
class SpherePolygonsTest {
    /** Clusters of all sizes give the long, thin cells whose chords cross. */
    @ParameterizedTest
    @CsvSource({"1,-180,-90,180,90", "4,-180,-90,180,90", "3,100,-50,300,89", "2,-20,60,20,90"})
    void theyAreValidAndTileTheBox(int order, double west, double south, double east, double north) {
        Random random = new Random(Long.getLong("property.seed", 0));
        double[] degrees = new double[600];
        for (int at = 0; at < degrees.length; at += 2) {
            double spread = Math.pow(10, 1.5 - at % 20 / 4.0);
            degrees[at] = 36 * (at % 20 / 2 - 4) + spread * random.nextDouble(-1, 1);
            degrees[at + 1] = Math.min(90, 88 - 19 * (at % 14 / 2) + spread * random.nextDouble(-1, 1));
        }
        Tiling tiling = Diagram.builder(Sites.onSphere(degrees)).order(order).build(Box.of(west, south, east, north));
        List<Geometry> cells = Jts.geometries(tiling, new GeometryFactory());
        assertThat(cells).allMatch(Geometry::isValid);
        assertThat(cells)
                .filteredOn(cell -> !cell.isEmpty())
                .allMatch(cell -> Orientation.isCCW(((Polygon) cell.getGeometryN(0)).getCoordinates()));
        assertThat(tiling.tiles())
                .allMatch(tile -> tile.isEmpty() == tile.rings().isEmpty());
        assertThat(cells.stream().mapToDouble(Geometry::getArea).sum())
                .isCloseTo(tiling.box().measure(), within(1e-8));
        assertThat(CoverageValidator.isValid(
                        cells.stream().filter(cell -> !cell.isEmpty()).toArray(Geometry[]::new)))
                .isTrue();
    }
}
