package org.chordale;

import java.util.OptionalInt;
import org.chordale.internal.model.CellShape.MeasuredFacet;

/**
 * A flat piece of the boundary of a {@link Tile}: a polygon in 3D, a segment in the plane, and so on. All methods take
 * time in proportion to their result.
 */
public final class Facet {
    private final MeasuredFacet facet;
    private final int neighbor;
    private final Tile tile;
    private final int index;

    Facet(Tile tile, int index, MeasuredFacet facet, int neighbor) {
        this.tile = tile;
        this.index = index;
        this.facet = facet;
        this.neighbor = neighbor;
    }

    /**
     * The tile on the other side, unless the facet lies on a wall or the cell was built alone. In a periodic box the
     * neighbor may be an image of that tile, and even of this one.
     */
    public OptionalInt neighbor() {
        return neighbor < 0 ? OptionalInt.empty() : OptionalInt.of(neighbor);
    }

    /**
     * Which image of the {@link #neighbor()} lies across the facet: how many times that tile is moved along each edge of
     * the box. All numbers are 0 on a wall, and in a box that is not periodic.
     */
    public int[] shift() {
        return tile.shiftAcross(index);
    }

    /**
     * The wall that the facet lies on, if any. The box has wall 2a at the lower end of axis a, and 2a + 1 at the upper;
     * those of {@link Tile#cut} follow in the order in which they were made.
     */
    public OptionalInt wall() {
        return !facet.label().isBisector() ? OptionalInt.of(facet.label().wall()) : OptionalInt.empty();
    }

    /**
     * The facet's area in 3D, and its length in the plane. Its error is small compared with the size of the whole tile,
     * so a tiny facet has fewer correct digits.
     */
    public double measure() {
        return facet.measure();
    }

    /** The unit vector that points out of the tile. */
    public double[] normal() {
        return facet.normal().clone();
    }

    /**
     * The facet's vertices, as indices into {@link Tile#vertices()}. In 3D they run counter-clockwise as seen from
     * outside, and in the plane they have the tile to their left.
     */
    public int[] vertices() {
        return facet.vertices().clone();
    }

    @Override
    public String toString() {
        return "Facet of measure " + measure() + (neighbor < 0 ? "" : " towards tile " + neighbor);
    }
}
