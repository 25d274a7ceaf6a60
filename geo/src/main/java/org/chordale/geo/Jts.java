package org.chordale.geo;

import java.util.List;
import org.chordale.Box;
import org.chordale.Sites;
import org.chordale.Tile;
import org.chordale.Tiling;
import org.chordale.geo.internal.JtsPolygons;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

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
