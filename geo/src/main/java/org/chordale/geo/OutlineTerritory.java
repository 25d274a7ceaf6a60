package org.chordale.geo;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.chordale.Box;
import org.chordale.Facet;
import org.chordale.Space;
import org.chordale.Tile;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.optimize.Territory;
import org.locationtech.jts.geom.Geometry;

/** An outline as the domain of a fit. */
final class OutlineTerritory implements Territory {
    private final Space space;
    private final Box box;
    private final IndexedOutline outline;
    private final Geometry polygons;

    private record ClippedTile(MeasuredPolygon polygon, Tile tile) implements Part {
        @Override
        public double measure() {
            return polygon.area();
        }

        @Override
        public double[] centroid() {
            return polygon.centroid();
        }

        /** The length of the facet inside the outline. An error here only slows the convergence of the fit. */
        @Override
        public double facetMeasure(Facet facet) {
            double[] normal = facet.normal();
            double[] corner = tile.vertices().get(facet.vertices()[0]);
            double tolerance =
                    1e-9 * Math.sqrt(tile.measure()) + 8 * Math.ulp(Math.abs(corner[0]) + Math.abs(corner[1]));
            DoubleBinaryOperator distance =
                    (x, y) -> Math.abs(normal[0] * (x - corner[0]) + normal[1] * (y - corner[1]));
            return JtsPolygons.edgesOf(polygon.polygons()).stream()
                    .filter(edge -> Math.max(
                                    distance.applyAsDouble(edge.fromX(), edge.fromY()),
                                    distance.applyAsDouble(edge.toX(), edge.toY()))
                            <= tolerance)
                    .mapToDouble(edge -> Math.hypot(edge.toX() - edge.fromX(), edge.toY() - edge.fromY()))
                    .sum();
        }
    }

    OutlineTerritory(Geometry polygons, Space space) {
        this.space = space;
        this.box = Outlines.boxAround(polygons, space);
        this.outline = new IndexedOutline(polygons);
        this.polygons = polygons;
    }

    @Override
    public List<double[]> rings() {
        return JtsPolygons.ringsOf(polygons).stream().flatMap(List::stream).toList();
    }

    @Override
    public boolean contains(double[] point) {
        if (space != Space.SPHERE) {
            return outline.contains(point[0], point[1]);
        }
        double longitude = Math.IEEEremainder(point[0], 360);
        return outline.contains(longitude, point[1])
                || (Math.abs(longitude) == 180 && outline.contains(-longitude, point[1]));
    }

    @Override
    public Box box() {
        return box;
    }

    @Override
    public Optional<Part> cut(Tile tile) {
        List<List<double[]>> whole = tile.polygons();
        double[] center = tile.centroid().orElseThrow();
        List<List<double[]>> part =
                !whole.isEmpty() ? outline.cut(whole) : outline.contains(center[0], center[1]) ? null : List.of();
        return Optional.ofNullable(part)
                .map(cut -> new ClippedTile(MeasuredPolygon.of(cut, () -> whole, space, box), tile));
    }
}
