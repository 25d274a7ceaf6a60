package org.chordale.internal.domain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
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
public final class Rounding {
    /** An edge's pins and the spots that it passes, as seen from one of its cells. */
    private record Detour(List<Pin> pins, List<Spot> path) {
        static final Detour NONE = new Detour(List.of(), List.of());

        Detour reversed() {
            List<Spot> backwards = new ArrayList<>(path);
            Collections.reverse(backwards);
            return new Detour(
                    pins.stream().map(pin -> pin.withSide(-pin.side())).toList(), backwards);
        }
    }

    /** The side of a cell that faces a neighbor or, for a negative number, a wall. */
    private record Side(int cell, int across) {
        static Side of(Outline outline, int i) {
            return new Side(outline.cell(), outline.side(i) < 0 ? outline.side(i) : outline.neighbor(i));
        }

        Side opposite() {
            return new Side(/* cell= */ across, /* across= */ cell);
        }
    }

    private final Map<Side, Detour> detours = new HashMap<>();

    /** The cells whose rounded corners are their ring. */
    private final boolean[] intact;

    public Rounding(Clipper clipper, int cellCount, Workers workers) {
        boolean[] unsettled = new boolean[cellCount];
        boolean[] convex = new boolean[cellCount];
        workers.forRanges(cellCount, (from, to) -> {
            for (int cell = from; cell < to; cell++) {
                Outline outline = clipper.clip(cell);
                convex[cell] = Rings.staysConvex(outline);
                unsettled[cell] = !convex[cell] && !repairs(outline).isEmpty();
            }
        });
        intact = convex;
        Queue<Integer> pending = new ArrayDeque<>();
        for (int cell = 0; cell < cellCount; cell++) {
            if (unsettled[cell]) {
                pending.add(cell);
            }
        }
        while (!pending.isEmpty()) {
            int cell = pending.remove();
            unsettled[cell] = false;
            repairs(clipper.clip(cell)).forEach((side, detour) -> {
                detours.put(side, detour);
                intact[side.cell()] = false;
                if (side.across() >= 0) {
                    detours.put(side.opposite(), detour.reversed());
                    intact[side.across()] = false;
                    if (!unsettled[side.across()]) {
                        unsettled[side.across()] = true;
                        pending.add(side.across());
                    }
                }
            });
        }
    }

    /** The outline's rings, counter-clockwise, each as x and y in turn, without the first point repeated. */
    public List<double[]> rings(Outline outline) {
        if (outline.size() > 0 && intact[outline.cell()]) {
            return List.of(Rings.of(outline));
        }
        List<Spot> walk = new ArrayList<>(outline.size());
        for (int i = 0; i < outline.size(); i++) {
            walk.add(Spot.of(outline, i));
            if (!detours.isEmpty()) {
                walk.addAll(detour(outline, i).path());
            }
        }
        return Rings.split(walk);
    }

    private Detour detour(Outline outline, int i) {
        return detours.getOrDefault(Side.of(outline, i), Detour.NONE);
    }

    /** The new detours that make each side respect the cell's own corners and the pins of its other sides. */
    private Map<Side, Detour> repairs(Outline outline) {
        List<Pin> obstacles = new ArrayList<>();
        for (int i = 0; i < outline.size(); i++) {
            obstacles.add(new Pin(Spot.of(outline, i), outline, i, 1));
            obstacles.addAll(detour(outline, i).pins());
        }
        obstacles.sort(Comparator.comparingDouble(pin -> pin.spot().x()));
        Map<Side, Detour> repairs = new HashMap<>();
        for (int i = 0; i < outline.size(); i++) {
            Spot from = Spot.of(outline, i);
            Spot to = Spot.of(outline, outline.next(i));
            Detour known = detour(outline, i);
            List<Pin> added = pinsBetween(from, to, obstacles, outline, i);
            added.removeAll(known.pins());
            if (added.isEmpty()) {
                continue;
            }
            List<Pin> pins = new ArrayList<>(known.pins());
            pins.addAll(added);
            List<Spot> path = TautPath.between(from, to, pins);
            if (!path.equals(known.path())) {
                pins.subList(known.pins().size(), pins.size()).removeIf(pin -> !path.contains(pin.spot()));
                repairs.put(Side.of(outline, i), new Detour(pins, path));
            }
        }
        return repairs;
    }

    /** Rounding keeps the order along each axis, so only a vertex within the bounds of side i can have crossed it. */
    private static List<Pin> pinsBetween(Spot from, Spot to, List<Pin> obstacles, Outline outline, int i) {
        List<Pin> pins = new ArrayList<>();
        for (int at = firstFrom(Math.min(from.x(), to.x()), obstacles);
                at < obstacles.size() && obstacles.get(at).spot().x() <= Math.max(from.x(), to.x());
                at++) {
            Pin obstacle = obstacles.get(at);
            if (obstacle.spot().isBetween(from, to)) {
                boolean own = obstacle.outline().cell() == outline.cell();
                pins.add(obstacle.withSide(
                        own ? 1 : outline.exactSide(i).side(obstacle.outline().exactCorner(obstacle.corner()))));
            }
        }
        return pins;
    }

    private static int firstFrom(double x, List<Pin> sorted) {
        int low = 0;
        int high = sorted.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted.get(middle).spot().x() < x) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
