package org.chordale;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.chordale.internal.domain.Moments;
import org.chordale.internal.domain.Outline;
import org.jspecify.annotations.Nullable;

/**
 * The part of a {@link Cell} inside the box of a {@link Tiling}. Whether it is empty, and which tiles are its
 * neighbors, is decided exactly. Each method takes time proportional to the tile's number of sides.
 */
public final class Tile {
    private final Tiling tiling;
    private final int index;
    private final Cell cell;
    private final Outline outline;

    /** Immutable, so a race can only compute it twice. */
    private @Nullable Moments moments;

    Tile(Tiling tiling, int index, Cell cell, Outline outline) {
        this.tiling = tiling;
        this.index = index;
        this.cell = cell;
        this.outline = outline;
    }

    /** The tile's number in its tiling. */
    public int index() {
        return index;
    }

    /** The whole cell, which knows the sites. */
    public Cell cell() {
        return cell;
    }

    /** Whether the cell has no area inside the box, which is listed at order 1 only. */
    public boolean isEmpty() {
        return outline.size() == 0;
    }

    /** The tile's area, to about 14 digits however thin it is. */
    public double measure() {
        return isEmpty() ? 0 : moments().area();
    }

    /** The tile's centre of mass, unless it is empty. */
    public Optional<double[]> centroid() {
        return isEmpty() ? Optional.empty() : Optional.of(moments().centroid());
    }

    /** The numbers of the tiles that share an edge of positive length with this one, in rising order. */
    public int[] neighbors() {
        int[] neighbors = new int[outline.size()];
        int count = 0;
        for (int side = 0; side < outline.size(); side++) {
            if (outline.neighbor(side) >= 0) {
                neighbors[count++] = tiling.tileOf(outline.neighbor(side));
            }
        }
        Arrays.sort(neighbors, 0, count);
        return Arrays.copyOf(neighbors, count);
    }

    /**
     * The tile's boundary in doubles. Each ring lists x and y in turn, counter-clockwise, without repeating its first
     * point. Rings are simple, neighbors share their points bit for bit, and all rings together tile the box exactly.
     *
     * <p>There is usually one ring. A tile too thin to survive rounding has none, and one that rounding pinches has
     * several, which touch at most in points. The first call on a tiling checks all its tiles, in linear time.
     */
    public List<double[]> rings() {
        return tiling.rounding.get().rings(outline);
    }

    private Moments moments() {
        Moments known = moments;
        if (known == null) {
            known = Moments.of(outline);
            moments = known;
        }
        return known;
    }

    /** Tiles are equal if they have the same number in the same tiling. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Tile tile && tile.tiling == tiling && tile.index == index;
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
