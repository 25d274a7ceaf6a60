package org.chordale.io.voro;

import java.util.List;
import org.chordale.Facet;
import org.chordale.Tile;
import org.chordale.io.cells.SimplifiedTile;
import org.jspecify.annotations.Nullable;

/** A tile as voro++ reports it, which does not see the faces and edges that are thinner than its tolerance. */
public final class VoroCell {
    /** The tolerance of voro++ 0.4.6, as a length. */
    private static final double TOLERANCE = 1e-11;

    /** Limits the tolerance to this share of a cell's size, so that very small cells keep their faces. */
    private static final double MAX_RELATIVE_TOLERANCE = 1e-9;

    private final Tile tile;
    private final boolean exact;
    private @Nullable SimplifiedTile simplified;

    /** With {@code exact}, nothing is left out. */
    public VoroCell(Tile tile, boolean exact) {
        this.tile = tile;
        this.exact = exact;
    }

    Tile tile() {
        return tile;
    }

    List<Facet> faces() {
        return simplified().faces();
    }

    SimplifiedTile.TileMesh mesh() {
        return simplified().mesh();
    }

    /** Many formats ask for no face at all. */
    private SimplifiedTile simplified() {
        if (simplified == null) {
            simplified = new SimplifiedTile(
                    tile, 3, surface -> exact ? 0 : Math.min(TOLERANCE, MAX_RELATIVE_TOLERANCE * Math.sqrt(surface)));
        }
        return simplified;
    }
}
