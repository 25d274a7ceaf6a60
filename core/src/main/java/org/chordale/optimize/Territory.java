package org.chordale.optimize;

import java.util.List;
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

    /**
     * The boundary of a territory of two dimensions, if it is a polygon; by default there is none. A fit then measures
     * its trial cells from these rings, which is far quicker, and calls {@link #cut} only for the last few diagrams.
     * Balancing on the sphere needs them.
     *
     * @return rings of x and y in turn, or of longitude and latitude, which have the territory on their left and do not
     *     repeat their first point
     */
    default List<double[]> rings() {
        return List.of();
    }

    /**
     * Whether a point lies in the territory or on its boundary. Only a fit with {@linkplain Fit.Builder#demand demand}
     * asks this.
     *
     * @throws UnsupportedOperationException by default
     */
    default boolean contains(double[] point) {
        throw new UnsupportedOperationException("this territory cannot tell which points of the demand lie in it");
    }
}
