package org.chordale.internal.plane;

import org.chordale.internal.support.IntList;

/**
 * Cuts cells to a box, exactly and in linear time. Each edge is tested on its own, and the walls then close the gaps
 * between the edges that are left. An edge counts only if it has length inside the open box.
 */
final class BoxClipper {
    private final PlaneDiagram diagram;
    private final Rectangle walls;

    BoxClipper(PlaneDiagram diagram, Rectangle walls) {
        this.diagram = diagram;
        this.walls = walls;
    }

    /** Whether {@link #clip} leaves anything of a cell. One vertex inside the box usually shows it. */
    boolean hasArea(int cell) {
        if (!diagram.graph().isParallel()) {
            int edge = diagram.graph().firstEdge(cell);
            CellPolygon wedge = new CellPolygon(diagram, walls, cell, new int[] {edge, edge + 1}, 1);
            if (walls.reached(wedge.x(1), wedge.y(1)) == 0) {
                return true;
            }
        }
        return clip(cell).size() > 0;
    }

    /** The part of the cell inside the box, which has no sides if it has no area. */
    CellPolygon clip(int cell) {
        if (cell == PlaneDiagram.EMPTY) {
            return outline(cell, new IntList());
        }
        CellPolygon whole = CellPolygon.of(diagram, cell);
        if (diagram.graph().isBounded(cell)) {
            int reached = 0;
            for (int corner = 0; corner < whole.size(); corner++) {
                reached |= walls.reached(whole.x(corner), whole.y(corner));
            }
            if (reached == 0) {
                return whole;
            }
        }
        return outline(cell, sidesInside(whole));
    }

    private CellPolygon outline(int cell, IntList sides) {
        return new CellPolygon(diagram, walls, cell, sides.toArray(), 0);
    }

    private IntList sidesInside(CellPolygon whole) {
        // Three ints for each edge that is left: the edge, and the walls through which its line enters and leaves.
        IntList kept = new IntList();
        boolean coversBox = true;
        for (int i = 0; i < whole.size(); i++) {
            int inside = 0;
            boolean cuts = false;
            for (int corner = 0; corner < Rectangle.COUNT; corner++) {
                int side = diagram.side(whole.cell(), whole.side(i), walls.cornerX(corner), walls.cornerY(corner));
                inside |= side > 0 ? 1 << corner : 0;
                cuts |= side < 0;
            }
            if (inside == 0) {
                return new IntList();
            }
            if (cuts) {
                coversBox = false;
                int nextInside = inside >> 1 | (inside & 1) << 3;
                int entry = Integer.numberOfTrailingZeros(inside & ~nextInside);
                int exit = Integer.numberOfTrailingZeros(~inside & nextInside);
                if (depth(whole, i, exit) > 0 && depth(whole, whole.next(i), entry) > 0) {
                    kept.add(i);
                    kept.add(entry);
                    kept.add(exit);
                }
            }
        }
        IntList sides = new IntList();
        if (coversBox) {
            addWalls(0, Rectangle.COUNT - 1, sides);
        }
        for (int at = 0; at < kept.size(); at += 3) {
            int edge = kept.get(at);
            int exit = kept.get(at + 2);
            int following = (at + 3) % kept.size();
            int end = whole.next(edge);
            sides.add(whole.side(edge));
            if (kept.get(following) != end || !whole.isFinite(end) || depth(whole, end, exit) < 0) {
                addWalls(exit, kept.get(following + 1), sides);
            }
        }
        return sides;
    }

    private static void addWalls(int first, int last, IntList sides) {
        for (int wall = first; wall != last; wall = (wall + 1) % Rectangle.COUNT) {
            sides.add(~wall);
        }
        sides.add(~last);
    }

    /**
     * 1 if a corner is on the inner side of a wall, 0 if on the wall, -1 if beyond. A corner at infinity is only ever
     * held against the wall at the other end of its edge, and is on the inner side of that.
     */
    private int depth(CellPolygon outline, int corner, int wall) {
        if (!outline.isFinite(corner)) {
            return 1;
        }
        int axis = Rectangle.axis(wall);
        double rounded = outline.coordinate(corner, axis);
        double position = walls.position(wall);
        int sign = rounded == position
                ? outline.exactCorner(corner).compareAlong(axis, position)
                : rounded > position ? 1 : -1;
        return Rectangle.isUpper(wall) ? -sign : sign;
    }
}
