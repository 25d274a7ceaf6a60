package org.chordale.geo;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.chordale.Cell;
import org.chordale.Tile;
import org.chordale.geo.internal.JtsPolygons;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * One of the {@link Regions}: a tile, its part inside an outline, or a union of tiles. For a whole tile, a method costs
 * what that of {@link Tile} does. Otherwise it takes time about proportional to the number of vertices.
 */
public final class Region {
    private final int index;
    private final int[] sites;
    private final @Nullable Tile tile;
    private final @Nullable MeasuredPolygon polygon;
    private final Supplier<int[]> neighbors;

    /** If the polygon is null, the region is the whole tile. */
    Region(int index, int[] sites, @Nullable Tile tile, @Nullable MeasuredPolygon polygon, Supplier<int[]> neighbors) {
        this.index = index;
        this.sites = sites;
        this.tile = tile;
        this.polygon = polygon;
        this.neighbors = neighbors;
    }

    /** Its number among the regions. */
    public int index() {
        return index;
    }

    /** The sites of its cell, or for a dissolved region, the one site that it belongs to. */
    public int[] sites() {
        return sites.clone();
    }

    /** The cell that it is a part of; nothing for a union. */
    public Optional<Cell> cell() {
        return Optional.ofNullable(tile).map(Tile::cell);
    }

    /**
     * The tile, if the region is exactly one whole tile. There is none if an outline has cut it, if it was dissolved,
     * or if it is a curved tile that clipping has turned into a polygon.
     */
    public Optional<Tile> tile() {
        return polygon == null ? Optional.of(whole()) : Optional.empty();
    }

    /** A copy with another index and other neighbors. Unless {@code cut} is null, that is its new shape. */
    Region clipped(int newIndex, @Nullable MeasuredPolygon cut, Supplier<int[]> newNeighbors) {
        return new Region(newIndex, sites, tile, cut, newNeighbors);
    }

    private Tile whole() {
        return Objects.requireNonNull(tile);
    }

    /** Whether it has no area. */
    public boolean isEmpty() {
        return polygon == null ? whole().isEmpty() : polygon.geometry().isEmpty();
    }

    /**
     * Its area, on the sphere in square metres. Where curved tiles are clipped or dissolved, it is that of their
     * polygons.
     */
    public double measure() {
        return polygon == null ? whole().measure() : polygon.area();
    }

    /** Its center of mass, unless it is empty. */
    public Optional<double[]> centroid() {
        return polygon == null
                ? whole().centroid()
                : isEmpty() ? Optional.empty() : Optional.of(polygon.centroid().clone());
    }

    /** The regions that share an edge with it, in ascending order. */
    public int[] neighbors() {
        return neighbors.get();
    }

    /**
     * Its parts, as {@link Tile#polygons()} has them.
     *
     * @throws UnsupportedOperationException unless the region has two dimensions
     */
    public List<List<double[]>> polygons() {
        return polygon == null ? whole().polygons() : JtsPolygons.ringsOf(polygon.geometry());
    }

    /**
     * A valid polygon or multipolygon, which is empty if the region is, or is too thin to survive rounding.
     *
     * @throws UnsupportedOperationException unless the region has two dimensions
     */
    public Geometry geometry(GeometryFactory factory) {
        return polygon == null ? Jts.geometry(whole(), factory) : factory.createGeometry(polygon.geometry());
    }

    Geometry geometry() {
        return polygon == null ? Jts.geometry(whole(), JtsPolygons.FACTORY) : polygon.geometry();
    }
}
