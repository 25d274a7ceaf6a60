package org.chordale.internal.model;

/**
 * What a facet lies on: the bisector of two members of a local frame, or a wall.
 *
 * @param inner the member that wins inside the cell
 * @param outer the member that wins across the facet
 */
public record FacetLabel(int inner, int outer, int wall) {
    /** In place of a member, for a wall; in place of a wall, for the bisector of two members. */
    public static final int NONE = -1;

    /** In place of a wall, for one that lies beyond every vertex and stands for infinity. */
    public static final int HORIZON = -2;

    /** In place of a wall, for one that is far beyond where a periodic cell can end. */
    public static final int FENCE = -3;

    public boolean isBisector() {
        return wall == NONE;
    }
}
