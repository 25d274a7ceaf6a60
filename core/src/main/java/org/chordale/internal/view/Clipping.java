package org.chordale.internal.view;

import java.util.List;
import org.chordale.internal.exact.Wall;

/** A diagram's cells inside a box. */
public interface Clipping {
    default boolean hasMeasure(int cell) {
        return !figureOf(cell, List.of()).isEmpty();
    }

    /** A cell's part inside the box and some further walls, of which the plane has none. */
    Figure figureOf(int cell, List<Wall> walls);
}
