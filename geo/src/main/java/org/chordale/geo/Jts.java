package org.chordale.geo;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.SiteShape;
import org.chordale.Sites;
import org.chordale.Tile;
import org.chordale.Tiling;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.skeleton.Skeleton;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.Polygon;

/**
 * Converts between Chordale and JTS. Each method takes time in proportion to the points that it converts, besides the
 * cost of the tiles.
 *
 * <pre>{@code
 * Tiling tiling = Diagram.builder(Jts.sites(points.getCoordinates())).build().clip(Jts.box(envelope));
 * List<Geometry> cells = Jts.geometries(tiling, points.getFactory());
 * }</pre>
 */
public final class Jts {
    private Jts() {}

    /**
     * Sites in the plane, in the order of the coordinates, whose z and m are ignored.
     *
     * @throws IllegalArgumentException if an x or y is not finite
     */
    public static Sites sites(Coordinate... coordinates) {
        double[] xy = new double[2 * coordinates.length];
        for (int i = 0; i < coordinates.length; i++) {
            xy[2 * i] = coordinates[i].getX();
            xy[2 * i + 1] = coordinates[i].getY();
        }
        return Sites.of(2, xy);
    }

    /**
     * A site for each geometry, which may be of any type and need not be valid; see {@link Sites#ofShapes}.
     *
     * @throws IllegalArgumentException as {@link #shape} does
     */
    public static Sites shapes(List<? extends Geometry> geometries) {
        return Sites.ofShapes(geometries.stream().map(Jts::shape).toList());
    }

    /**
     * All points, lines and polygons of a geometry as one shape. Their z and m are ignored.
     *
     * @throws IllegalArgumentException if it is empty, or a coordinate is beyond {@link SiteShape#MAX_COORDINATE}
     */
    public static SiteShape shape(Geometry geometry) {
        if (geometry.isEmpty()) {
            throw new IllegalArgumentException("an empty geometry is no shape");
        }
        if (geometry instanceof GeometryCollection parts) {
            return SiteShape.union(IntStream.range(0, parts.getNumGeometries())
                    .mapToObj(parts::getGeometryN)
                    .filter(part -> !part.isEmpty())
                    .map(Jts::shape)
                    .toList());
        }
        if (geometry instanceof Polygon polygon) {
            return SiteShape.polygon(
                    flat(polygon.getExteriorRing()),
                    IntStream.range(0, polygon.getNumInteriorRing())
                            .mapToObj(polygon::getInteriorRingN)
                            .filter(hole -> !hole.isEmpty())
                            .map(Jts::flat)
                            .toArray(double[][]::new));
        }
        return geometry.getDimension() == 0 ? SiteShape.points(flat(geometry)) : SiteShape.line(flat(geometry));
    }

    private static double[] flat(Geometry path) {
        Coordinate[] points = path.getCoordinates();
        double[] flat = new double[2 * points.length];
        Arrays.setAll(flat, i -> i % 2 == 0 ? points[i / 2].x : points[i / 2].y);
        return flat;
    }

    /** A line for each branch of a skeleton. The z of each point is its radius. */
    public static MultiLineString lines(Skeleton skeleton, GeometryFactory factory) {
        return factory.createMultiLineString(skeleton.branches().stream()
                .map(branch -> {
                    Coordinate[] points = JtsPolygons.coordinates(branch.points(), false);
                    double[] radii = branch.radii();
                    IntStream.range(0, radii.length).forEach(i -> points[i].setZ(radii[i]));
                    return factory.createLineString(points);
                })
                .toArray(LineString[]::new));
    }

    /**
     * The box of an envelope.
     *
     * @throws IllegalArgumentException if the envelope has no area, or is not finite
     */
    public static Box box(Envelope envelope) {
        return Box.of(envelope.getMinX(), envelope.getMinY(), envelope.getMaxX(), envelope.getMaxY());
    }

    /**
     * A tile as a valid polygon: an empty one if the tile has no {@linkplain Tile#rings() rings}, and a multipolygon if
     * it has several parts, as a curved tile may, or one that rounding has pinched. The factory's precision model is
     * not applied, since that would undo the validity.
     *
     * @throws UnsupportedOperationException unless the tile has two dimensions
     */
    public static Geometry geometry(Tile tile, GeometryFactory factory) {
        return JtsPolygons.ofParts(tile.polygons(), factory);
    }

    /**
     * The {@link #geometry} of each tile, in order. Together they form a valid polygonal coverage of the box.
     *
     * @throws UnsupportedOperationException unless the tiles have two dimensions
     */
    public static List<Geometry> geometries(Tiling tiling, GeometryFactory factory) {
        return tiling.tiles().stream().map(tile -> geometry(tile, factory)).toList();
    }
}
