package org.chordale.internal.model;

import java.util.List;
import java.util.Optional;
import org.chordale.internal.sites.Wall;

/** A diagram's cells inside a box. */
public interface Clipping {
    default boolean hasMeasure(int cell) {
        return !partOf(cell, List.of()).isEmpty();
    }

    /** The vertices strictly inside the box, if they depend on more than the diagram and the box. */
    default Optional<List<SharedVertex>> vertices() {
        return Optional.empty();
    }

    /** A cell's part inside the box and some further walls. Below three dimensions there are no such walls. */
    CellPart partOf(int cell, List<Wall> walls);
}
