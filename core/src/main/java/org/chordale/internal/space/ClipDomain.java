package org.chordale.internal.space;

import java.util.List;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.sites.Wall;
import org.jspecify.annotations.Nullable;

/** What a cell is clipped to: a box, or all space if that is null, and further walls, numbered after the box's. */
public record ClipDomain(@Nullable LatticeCell box, List<Wall> walls) {
    /** The box if it is periodic along every axis, and else all space. */
    ClipDomain withoutWalls() {
        return new ClipDomain(box == null || box.isPeriodicEverywhere() ? box : null, List.of());
    }
}
