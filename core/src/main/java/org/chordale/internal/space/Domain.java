package org.chordale.internal.space;

import java.util.List;
import org.chordale.internal.exact.Frame;
import org.chordale.internal.exact.Wall;
import org.jspecify.annotations.Nullable;

/** What a cell is cut to: a box, or else all space, and further walls, which are numbered on from the box's. */
public record Domain(@Nullable Frame box, List<Wall> walls) {
    /** The box if it has no walls, and else all space. */
    Domain withoutWalls() {
        return new Domain(box == null || box.isPeriodicEverywhere() ? box : null, List.of());
    }
}
