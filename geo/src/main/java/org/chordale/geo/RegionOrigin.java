package org.chordale.geo;

import java.util.List;
import org.chordale.Tile;
import org.chordale.Tiling;
import org.jspecify.annotations.Nullable;

/** The tile, or the union of tiles, that a region is or was cut from. A tile is computed only if it is needed. */
final class RegionOrigin {
    private final Tiling tiling;
    private final int index;

    /** Null for a tile. */
    private final @Nullable RegionShape union;

    /** It is immutable, so a race between threads can only compute it twice. */
    private @Nullable Tile tile;

    /** The number is that of a tile, or of the site that a union belongs to. */
    RegionOrigin(Tiling tiling, int index, @Nullable RegionShape union) {
        this.tiling = tiling;
        this.index = index;
        this.union = union;
    }

    boolean isTile() {
        return union == null;
    }

    Tile tile() {
        Tile known = tile;
        if (known == null) {
            known = tiling.tile(index);
            tile = known;
        }
        return known;
    }

    /** A cell that was built alone is the only tile, whatever its site is. */
    int[] sites() {
        boolean isOfSite = union != null || (tiling.diagram().order() == 1 && tiling.tileCount() > 1);
        return isOfSite ? new int[] {index} : tile().cell().sites();
    }

    List<List<double[]>> polygons() {
        return union != null ? union.polygons() : tile().polygons();
    }
}
