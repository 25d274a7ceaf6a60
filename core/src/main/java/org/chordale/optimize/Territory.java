package org.chordale.optimize;

import java.util.Optional;
import org.chordale.Box;
import org.chordale.Facet;
import org.chordale.Tile;

/**
 * The domain that a {@link Fit} divides among the cells, if that is not a whole box. The module for JTS makes one from
 * a polygon. An implementation must be safe to share between threads.
 */
public interface Territory {
    /** The part of a tile that lies in a territory. */
    interface Part {
        /** Its length, area or volume. */
        double measure();

        /** Its center of mass, if the measure is above 0. */
        double[] centroid();

        /** The length or area of the part of one of the tile's facets that lies in the territory. */
        double facetMeasure(Facet facet);
    }

    /** A box that holds the whole territory. */
    Box box();

    /**
     * The part of a tile that lies in the territory, or nothing if the whole tile does. The tile is never empty, and
     * has been clipped to the {@link #box()}. A fit calls this for each tile of each diagram that it builds.
     */
    Optional<Part> cut(Tile tile);
}
