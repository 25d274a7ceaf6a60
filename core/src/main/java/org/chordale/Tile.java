package org.chordale;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.chordale.internal.model.CellPart;
import org.chordale.internal.model.CellShape.MeasuredFacet;
import org.chordale.internal.number.Exact;
import org.chordale.internal.sites.Wall;
import org.chordale.internal.support.IntList;
import org.jspecify.annotations.Nullable;

/**
 * The part of a {@link Cell} inside the box of a {@link Tiling}. Whether it is empty, and which tiles are its
 * neighbors, is decided exactly. Each method takes time about proportional to the tile's number of facets, or to the
 * points that it returns. A curved tile in 3D is measured and meshed on first use, which takes far longer.
 */
public final class Tile {
    private final Tiling tiling;
    private final int index;
    private final Cell cell;
    private final List<Wall> walls;
    private final CellPart part;

    Tile(Tiling tiling, int index, Cell cell, List<Wall> walls) {
        this.tiling = tiling;
        this.index = index;
        this.cell = cell;
        this.walls = walls;
        this.part = tiling.clipping.partOf(cell.index(), walls);
    }

    /** The tile's number in its tiling. */
    public int index() {
        return index;
    }

    /** The whole cell, which knows the sites. */
    public Cell cell() {
        return cell;
    }

    /** Whether the cell has no volume inside the box, which is listed only at order 1 and in the two-sided plane. */
    public boolean isEmpty() {
        return part.isEmpty();
    }

    /**
     * The tile's length, area or volume, as accurate as {@link Cell#measure()}. On the sphere, a tile that the box cuts
     * is measured from rounded degrees, to about its perimeter times 10 nanometres, so a sliver may measure 0.
     */
    public double measure() {
        return part.measure();
    }

    /** The tile's center of mass, unless it is empty or not measured. */
    public Optional<double[]> centroid() {
        return isEmpty() || (tiling.box().dimension() > 3 && tiling.diagram().isCurved())
                ? Optional.empty()
                : Optional.of(part.centroid());
    }

    /** The numbers of the tiles that share a facet with this one, in rising order, each once. */
    public int[] neighbors() {
        IntList neighbors = new IntList();
        for (int across : part.neighbors()) {
            if (tiling.tileOf(across) >= 0) {
                neighbors.add(tiling.tileOf(across));
            }
        }
        return neighbors.toSortedSet();
    }

    /**
     * The tile's vertices, to about 12 digits of its size. Unlike those of a {@link Cell}, they may differ between
     * tiles in the last bits.
     *
     * @throws UnsupportedOperationException on the sphere, and for a curved tile outside 3D; see {@link #rings()}
     */
    public List<double[]> vertices() {
        double[] flat = part.shape().vertices();
        int dimension = tiling.box().dimension();
        return new IndexedList<>(
                flat.length / dimension,
                i -> Arrays.copyOfRange(
                        flat, dimension * Objects.checkIndex(i, flat.length / dimension), dimension * (i + 1)));
    }

    /**
     * The tile's facets, those on walls included. For a curved tile in 3D these and its vertices are those of a closed
     * mesh, whose edges are about a twelfth of the tile's width.
     *
     * @throws UnsupportedOperationException as {@link #vertices()} does
     */
    public List<Facet> facets() {
        List<MeasuredFacet> sides = part.shape().facets();
        int[] across = part.across();
        return new IndexedList<>(across.length, i -> new Facet(this, i, sides.get(i), tiling.tileOf(across[i])));
    }

    int[] shiftAcross(int facet) {
        int[] shift = part.shiftAcross(facet);
        return shift.length > 0 ? shift : new int[tiling.box().dimension()];
    }

    /**
     * The Voronoi index of a tile in 3D: how many facets have 3 edges, how many 4, and so on, to 6 or the most that any
     * has. A body-centered cubic lattice gives 0, 6, 0, 8.
     *
     * @param threshold facets whose area is at most this fraction of the tile's surface are left out, and so are
     *     edges no longer than the side of a square of that area; 0 keeps all
     * @throws UnsupportedOperationException in another dimension
     * @throws IllegalArgumentException unless the threshold is from 0 to below 1
     */
    public int[] voronoiIndex(double threshold) {
        requireDimension(3, "a Voronoi index");
        if (!(threshold >= 0 && threshold < 1)) {
            throw new IllegalArgumentException("the threshold must be from 0 to below 1, but is " + threshold);
        }
        return part.shape().voronoiIndex(threshold);
    }

    /**
     * The part of this tile where {@code normal·x <= offset}, decided exactly. It keeps this tile's number, and costs
     * as much as {@link Tiling#tile}.
     *
     * @throws UnsupportedOperationException below three dimensions, and for a curved tile
     * @throws IllegalArgumentException unless the normal has one number for each axis, not all zero, and all are finite
     */
    public Tile cut(double[] normal, double offset) {
        if (tiling.box().dimension() < 3) {
            throw new UnsupportedOperationException("only tiles of three or more dimensions can be cut further");
        }
        if (normal.length != tiling.box().dimension()
                || !Double.isFinite(offset)
                || !Arrays.stream(normal).allMatch(Double::isFinite)
                || Arrays.stream(normal).allMatch(n -> n == 0)) {
            throw new IllegalArgumentException(Arrays.toString(normal) + " and " + offset + " give no half-space");
        }
        List<Wall> more = new ArrayList<>(walls);
        more.add(new Wall(Exact.vector(normal), Exact.of(offset)));
        return new Tile(tiling, index, cell, more);
    }

    private void requireDimension(int dimension, String what) {
        if (tiling.box().dimension() != dimension) {
            throw new UnsupportedOperationException("only a tile of dimension " + dimension + " has " + what);
        }
    }

    /**
     * The true boundary of a tile in the open plane, walls included, in no particular order.
     *
     * @throws UnsupportedOperationException on the sphere, in a periodic or tilted box, and in another dimension
     */
    public List<Arc> arcs() {
        requireDimension(2, "arcs");
        return isEmpty()
                ? List.of()
                : part.arcs().stream()
                        .map(curve -> new Arc(curve, tiling.tileOf(curve.across())))
                        .toList();
    }

    /**
     * The boundary of a tile in the plane, in doubles. Each ring lists x and y in turn, counter-clockwise, without
     * repeating its first point. Rings are simple, neighbors share their points bit for bit, and all rings together
     * tile the box exactly.
     *
     * <p>There is usually one ring. A tile too thin to survive rounding has none, and one that rounding pinches has
     * several, which touch at most in points. The first call on a tiling checks all its tiles, in linear time. In a
     * tilted or periodic box, each ring is the convex hull of the tile's rounded vertices.
     *
     * <p>A curved tile's arcs become polylines within the {@linkplain Diagram#clip(Box, double) tolerance}. It may have
     * several parts, and holes, which run clockwise; see {@link #polygons()}. Its rings too are simple, touch at most
     * in points, and tile the box exactly. Where rounding twists a sliver, nearby vertices are merged or an edge is led
     * through a nearby point, in all tiles there. So a sliver or a speck may vanish, but a hole vanishes only together
     * with the tiles in it.
     *
     * <p>On the sphere the rings are longitudes and latitudes as RFC 7946 has them: cut at the antimeridian, run along
     * the map's edge around a pole, and with so many points that their sides follow the great circles to within the
     * tolerance. A site that lies inside a cell also lies inside its rings.
     *
     * @throws UnsupportedOperationException in another dimension
     * @throws IllegalStateException rather than return invalid rings, should those repairs fail for a curved tile
     */
    public List<double[]> rings() {
        requireDimension(2, "rings");
        return part.rings();
    }

    /**
     * The {@link #rings()} by parts: each an outer ring, followed by its holes.
     *
     * @throws UnsupportedOperationException in another dimension than 2
     */
    public List<List<double[]>> polygons() {
        requireDimension(2, "polygons");
        return part.polygons();
    }

    /** Tiles are equal if they have the same number in the same tiling, and neither was {@linkplain #cut cut} anew. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Tile tile && tile.tiling == tiling && tile.index == index && tile.walls.equals(walls);
    }

    @Override
    public int hashCode() {
        return 31 * tiling.hashCode() + index;
    }

    @Override
    public String toString() {
        return "Tile " + index + " of sites " + Arrays.toString(cell.sites());
    }
}
