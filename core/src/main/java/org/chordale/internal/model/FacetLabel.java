package org.chordale.internal.model;

/**
 * What a facet lies on: the bisector of two members of a local frame, or a wall.
 *
 * @param inner the member that ranks first inside the cell
 * @param outer the member that ranks first across the facet
 * @param wall the number of a wall, or one of the constants here
 */
public record FacetLabel(int inner, int outer, int wall) {
    /** In place of a member, for a wall; in place of a wall, for the bisector of two members. */
    public static final int NONE = -1;

    /**
     * In place of a wall, for the <em>horizon</em>: the artificial planes that close an unbounded cell. Depending on
     * how the cell is cut, that is the plane at infinity, or a cube or a tetrahedron that stands for it.
     */
    public static final int HORIZON = -2;

    /**
     * In place of a wall, for a <em>fence</em>: an artificial wall across a periodic axis, so far away that it is only
     * there to start the cutting, and no finished cell touches it.
     */
    public static final int FENCE = -3;

    public boolean isBisector() {
        return wall == NONE;
    }
}
