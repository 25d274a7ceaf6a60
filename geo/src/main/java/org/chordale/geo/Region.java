package org.chordale.geo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.chordale.Cell;
import org.chordale.Tile;
import org.chordale.geo.internal.JtsPolygons;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * One of the {@link Regions}: a tile, a union of tiles, or a part of either. For a whole tile, a method costs
 * what that of {@link Tile} does. Otherwise it takes time about proportional to the number of vertices.
 */
public final class Region {
    private final int index;
    private final RegionOrigin origin;

    /** Null if the region is the whole tile. */
    private final @Nullable RegionShape shape;

    private final Supplier<int[]> neighbors;
    private final @Nullable ZonePlace place;

    /** The zone that a region lies in. */
    record ZonePlace(int zone, double zoneArea) {}

    Region(
            int index,
            RegionOrigin origin,
            @Nullable RegionShape shape,
            Supplier<int[]> neighbors,
            @Nullable ZonePlace place) {
        this.index = index;
        this.origin = origin;
        this.shape = shape;
        this.neighbors = neighbors;
        this.place = place;
    }

    /** Its number among the regions. */
    public int index() {
        return index;
    }

    /** The sites of its cell, or for a dissolved region, the one site that it belongs to. */
    public int[] sites() {
        return origin.sites();
    }

    /** The cell that it is a part of; nothing for a union. */
    public Optional<Cell> cell() {
        return origin.isTile() ? Optional.of(whole().cell()) : Optional.empty();
    }

    /**
     * The tile, if the region is exactly one whole tile. There is none if an outline has cut it, if it was dissolved or
     * limited to a distance, or if it is a curved tile that clipping has turned into a polygon.
     */
    public Optional<Tile> tile() {
        return shape == null ? Optional.of(whole()) : Optional.empty();
    }

    /** The number of its zone, if the regions are {@linkplain Regions#splitBy split by zones}. */
    public OptionalInt zone() {
        return place == null ? OptionalInt.empty() : OptionalInt.of(place.zone);
    }

    /** The share of its zone's whole area that it covers, if it has a zone. That is its Thiessen weight. */
    public OptionalDouble share() {
        return place == null ? OptionalDouble.empty() : OptionalDouble.of(measure() / place.zoneArea);
    }

    /** A copy with another index and other neighbors. Unless {@code cut} is null, that is its new shape. */
    Region derived(int newIndex, @Nullable RegionShape cut, Supplier<int[]> newNeighbors) {
        return new Region(newIndex, origin, cut != null ? cut : shape, newNeighbors, place);
    }

    /** Some regions under new numbers, which keep their order. Those that get a negative one are left out. */
    static int[] renumbered(int[] regions, IntUnaryOperator newNumber) {
        int[] all = new int[regions.length];
        int count = 0;
        for (int neighbor : regions) {
            all[count] = newNumber.applyAsInt(neighbor);
            count += all[count] < 0 ? 0 : 1;
        }
        return Arrays.copyOf(all, count);
    }

    Region placed(ZonePlace newPlace) {
        return new Region(index, origin, shape, neighbors, newPlace);
    }

    RegionOrigin origin() {
        return origin;
    }

    private Tile whole() {
        return origin.tile();
    }

    /** Whether it has no area. */
    public boolean isEmpty() {
        return shape == null ? whole().isEmpty() : shape.isEmpty();
    }

    /**
     * Its area, on the sphere in square metres. Where curved tiles are clipped or dissolved, it is that of their
     * polygons.
     */
    public double measure() {
        return shape == null ? whole().measure() : shape.area();
    }

    /** Its center of mass, unless it is empty. */
    public Optional<double[]> centroid() {
        return shape == null
                ? whole().centroid()
                : isEmpty() ? Optional.empty() : Optional.of(shape.centroid().clone());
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
        if (shape == null) {
            return whole().polygons();
        }
        List<List<double[]>> parts = new ArrayList<>(1);
        for (List<double[]> part : shape.polygons()) {
            parts.add(
                    part.size() == 1
                            ? List.of(part.get(0).clone())
                            : part.stream().map(double[]::clone).toList());
        }
        return parts;
    }

    /**
     * A valid polygon or multipolygon, which is empty if the region is, or is too thin to survive rounding.
     *
     * @throws UnsupportedOperationException unless the region has two dimensions
     */
    public Geometry geometry(GeometryFactory factory) {
        return JtsPolygons.ofParts(sharedPolygons(), factory);
    }

    /** The {@link #polygons()} without a copy. */
    List<List<double[]>> sharedPolygons() {
        return shape == null ? whole().polygons() : shape.polygons();
    }
}
