package org.chordale.internal.space;

import java.util.List;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.sites.Wall;
import org.jspecify.annotations.Nullable;

/** What a cell is cut to: a box, or else all space, and further walls, which are numbered on from the box's. */
public record ClipDomain(@Nullable LatticeCell box, List<Wall> walls) {
    /** The box if it has no walls, and else all space. */
    ClipDomain withoutWalls() {
        return new ClipDomain(box == null || box.isPeriodicEverywhere() ? box : null, List.of());
    }
}
