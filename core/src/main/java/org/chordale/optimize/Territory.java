package org.chordale.optimize;

import java.util.Optional;
import org.chordale.Box;
import org.chordale.Facet;
import org.chordale.Tile;

/**
 * What a {@link Fit} shares out where that is not a whole box. The module for JTS makes one from an outline. It must be
 * safe to share between threads.
 */
public interface Territory {
    /** A tile's part in a territory. */
    interface Part {
        /** Its length, area or volume. */
        double measure();

        /** Its center of mass, if the measure is above 0. */
        double[] centroid();

        /** How much of one of the tile's facets is inside. */
        double facetMeasure(Facet facet);
    }

    /** A box that holds all of it. */
    Box box();

    /**
     * The part of a tile that lies in the {@link #box()} and is not empty, or nothing if that is the whole tile. A fit
     * asks for each tile of each diagram that it builds.
     */
    Optional<Part> cut(Tile tile);
}
