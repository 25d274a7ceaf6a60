package org.chordale.internal.polytope;

import org.chordale.internal.exact.Cut;

/** What a facet lies on: the chordale of two members of a neighborhood, or a wall, as in {@link Cut}. */
public record Border(int inner, int outer, int wall) {
    public static Border of(Cut cut) {
        return new Border(cut.inner, cut.outer, cut.wall);
    }

    public boolean isChordale() {
        return wall == Cut.NONE;
    }
}
