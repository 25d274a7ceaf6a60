package org.chordale;

import java.util.OptionalInt;
import org.chordale.internal.model.CellShape;

/**
 * A flat piece of the boundary of a {@link Tile}: a polygon in 3D, a segment in the plane, and so on. All methods take
 * time in proportion to their result.
 */
public final class Facet {
    private final CellShape.MeasuredFacet side;
    private final int neighbor;

    Facet(CellShape.MeasuredFacet side, int neighbor) {
        this.side = side;
        this.neighbor = neighbor;
    }

    /**
     * The tile on the other side, unless that is a wall or the cell was built alone. In a periodic box it may be an
     * image, even of this tile.
     */
    public OptionalInt neighbor() {
        return neighbor < 0 ? OptionalInt.empty() : OptionalInt.of(neighbor);
    }

    /**
     * The wall that the facet lies on, if any. The box has wall 2a at the lower end of axis a, and 2a + 1 at the upper;
     * those of {@link Tile#cut} follow in the order in which they were made.
     */
    public OptionalInt wall() {
        return !side.label().isBisector() ? OptionalInt.of(side.label().wall()) : OptionalInt.empty();
    }

    /** The facet's area in 3D, and its length in the plane. Its error is relative to the size of the tile. */
    public double measure() {
        return side.measure();
    }

    /** The unit vector that points out of the tile. */
    public double[] normal() {
        return side.normal().clone();
    }

    /**
     * The facet's vertices, by their place in {@link Tile#vertices()}. In 3D they run counter-clockwise as seen from
     * outside, and in the plane they have the tile to their left.
     */
    public int[] vertices() {
        return side.vertices().clone();
    }

    @Override
    public String toString() {
        return "Facet of measure " + measure() + (neighbor < 0 ? "" : " towards tile " + neighbor);
    }
}
