package org.chordale.internal.model;

import java.util.List;
import org.chordale.internal.sites.Wall;

/** A diagram's cells inside a box. */
public interface Clipping {
    default boolean hasMeasure(int cell) {
        return !partOf(cell, List.of()).isEmpty();
    }

    /** A cell's part inside the box and some further walls. Below three dimensions there are no such walls. */
    CellPart partOf(int cell, List<Wall> walls);
}
