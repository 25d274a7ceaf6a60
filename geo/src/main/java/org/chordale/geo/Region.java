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
 * One of some {@link Regions}: a tile, its part inside an outline, or a union of tiles. A method costs what that of its
 * {@link Tile} does, or else takes time about proportional to the region's points.
 */
public final class Region {
    private final int index;
    private final int[] sites;
    private final @Nullable Tile tile;
    private final @Nullable MeasuredPolygon polygon;
    private final Supplier<int[]> neighbors;

    /** Without a piece it is the whole tile. */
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

    /** The sites of its cell, or the one site that tiles were dissolved for. */
    public int[] sites() {
        return sites.clone();
    }

    /** The cell that it is a part of; nothing for a union. */
    public Optional<Cell> cell() {
        return Optional.ofNullable(tile).map(Tile::cell);
    }

    /**
     * The tile that it is all of; nothing once it has been cut by an outline, dissolved, or clipped as a curved tile's
     * polygon.
     */
    public Optional<Tile> tile() {
        return polygon == null ? Optional.of(whole()) : Optional.empty();
    }

    /** This region under another number, and unless the piece is null, cut down to that. */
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

    /** The regions that share a line of its boundary, in rising order. */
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
