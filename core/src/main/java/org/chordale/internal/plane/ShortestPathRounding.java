package org.chordale.internal.plane;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.chordale.internal.model.RingRepair;
import org.chordale.internal.model.RoundedPoint;
import org.chordale.internal.support.Workers;

/**
 * Polygons with double coordinates that are valid and tile the box, after Milenkovic, "Shortest path geometric
 * rounding".
 *
 * <p>Rounding can carry a vertex across an edge of a thin cell. That edge then makes a detour through the vertex, in
 * both of its cells, as if it were a taut string that the vertex had dragged along. Strings never cross, so each cell
 * ends as simple rings that at most touch, or as nothing. A detour can upset the cell beyond, and the repair spreads
 * until all is still. Only the detours are stored.
 */
final class ShortestPathRounding {
    /** An edge's pins and the spots that it passes, as seen from one of its cells. */
    private record Detour(List<ConstraintVertex> pins, List<RoundedPoint> path) {
        static final Detour NONE = new Detour(List.of(), List.of());

        Detour reversed() {
            List<RoundedPoint> backwards = new ArrayList<>(path);
            Collections.reverse(backwards);
            return new Detour(
                    pins.stream().map(pin -> pin.withSide(-pin.side())).toList(), backwards);
        }
    }

    /** The side of a cell that faces a neighbor or, for a negative number, a wall. */
    private record CellSide(int cell, int across) {
        static CellSide of(CellPolygon outline, int i) {
            return new CellSide(outline.cell(), outline.side(i) < 0 ? outline.side(i) : outline.neighbor(i));
        }

        CellSide opposite() {
            return new CellSide(/* cell= */ across, /* across= */ cell);
        }
    }

    private final Map<CellSide, Detour> detours = new HashMap<>();

    /** The cells whose rounded corners are their ring. */
    private final boolean[] intact;

    ShortestPathRounding(BoxClipper clipper, int cellCount, Workers workers) {
        this.intact = new boolean[cellCount];
        RingRepair.run(
                cellCount,
                cell -> isFaulty(clipper.clip(cell)),
                (cell, recheck) -> mend(clipper.clip(cell), recheck),
                workers);
    }

    private boolean isFaulty(CellPolygon outline) {
        intact[outline.cell()] = outline.staysConvex();
        return !intact[outline.cell()] && !repairs(outline).isEmpty();
    }

    private void mend(CellPolygon outline, IntConsumer recheck) {
        repairs(outline).forEach((side, detour) -> {
            detours.put(side, detour);
            intact[side.cell()] = false;
            if (side.across() >= 0) {
                detours.put(side.opposite(), detour.reversed());
                intact[side.across()] = false;
                recheck.accept(side.across());
            }
        });
    }

    /** The outline's rings, counter-clockwise, each as x and y in turn, without the first point repeated. */
    List<double[]> rings(CellPolygon outline) {
        if (outline.size() > 0 && intact[outline.cell()]) {
            return List.of(outline.ring());
        }
        List<RoundedPoint> walk = new ArrayList<>(outline.size());
        for (int i = 0; i < outline.size(); i++) {
            walk.add(outline.roundedCorner(i));
            if (!detours.isEmpty()) {
                walk.addAll(detour(outline, i).path());
            }
        }
        return RingRepair.simpleRings(walk).stream().map(RoundedPoint::flatten).toList();
    }

    private Detour detour(CellPolygon outline, int i) {
        return detours.getOrDefault(CellSide.of(outline, i), Detour.NONE);
    }

    /** The new detours that make each side respect the cell's own corners and the pins of its other sides. */
    private Map<CellSide, Detour> repairs(CellPolygon outline) {
        List<ConstraintVertex> obstacles = new ArrayList<>();
        for (int i = 0; i < outline.size(); i++) {
            obstacles.add(new ConstraintVertex(outline.roundedCorner(i), outline, i, 1));
            obstacles.addAll(detour(outline, i).pins());
        }
        obstacles.sort(Comparator.comparingDouble(pin -> pin.point().x()));
        Map<CellSide, Detour> repairs = new HashMap<>();
        for (int i = 0; i < outline.size(); i++) {
            RoundedPoint from = outline.roundedCorner(i);
            RoundedPoint to = outline.roundedCorner(outline.next(i));
            Detour known = detour(outline, i);
            List<ConstraintVertex> added = pinsBetween(from, to, obstacles, outline, i);
            added.removeAll(known.pins());
            if (added.isEmpty()) {
                continue;
            }
            List<ConstraintVertex> pins = new ArrayList<>(known.pins());
            pins.addAll(added);
            List<RoundedPoint> path = ShortestPath.between(from, to, pins);
            if (!path.equals(known.path())) {
                pins.subList(known.pins().size(), pins.size()).removeIf(pin -> !path.contains(pin.point()));
                repairs.put(CellSide.of(outline, i), new Detour(pins, path));
            }
        }
        return repairs;
    }

    /** Rounding keeps the order along each axis, so only a vertex within the bounds of side i can have crossed it. */
    private static List<ConstraintVertex> pinsBetween(
            RoundedPoint from, RoundedPoint to, List<ConstraintVertex> obstacles, CellPolygon outline, int i) {
        List<ConstraintVertex> pins = new ArrayList<>();
        for (int at = firstFrom(Math.min(from.x(), to.x()), obstacles);
                at < obstacles.size() && obstacles.get(at).point().x() <= Math.max(from.x(), to.x());
                at++) {
            ConstraintVertex obstacle = obstacles.get(at);
            if (obstacle.point().isBetween(from, to)) {
                boolean own = obstacle.outline().cell() == outline.cell();
                pins.add(obstacle.withSide(
                        own ? 1 : outline.exactSide(i).side(obstacle.outline().exactCorner(obstacle.corner()))));
            }
        }
        return pins;
    }

    private static int firstFrom(double x, List<ConstraintVertex> sorted) {
        int low = 0;
        int high = sorted.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted.get(middle).point().x() < x) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
