package org.chordale.internal.plane;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.chordale.internal.model.RoundedPoint;
import org.chordale.internal.number.Orientation;

/** The shortest path between two spots that keeps each pin on its side, as a string pulled taut would. */
final class ShortestPath {
    private ShortestPath() {}

    /** The pins' spots that the path touches, in order, without its two ends. */
    static List<RoundedPoint> between(RoundedPoint from, RoundedPoint to, List<ConstraintVertex> pins) {
        List<RoundedPoint> path = new ArrayList<>();
        extend(from, to, pins, path);
        return path;
    }

    /** The pin that is farthest on its wrong side is a bend of the path. */
    private static void extend(
            RoundedPoint from, RoundedPoint to, List<ConstraintVertex> allPins, List<RoundedPoint> path) {
        List<ConstraintVertex> pins = new ArrayList<>();
        List<RoundedPoint> touched = new ArrayList<>();
        ConstraintVertex bend = null;
        for (ConstraintVertex pin : allPins) {
            if (!pin.point().isBetween(from, to)) {
                continue;
            }
            pins.add(pin);
            int side = pin.point().sideOf(from, to);
            if (side == 0) {
                touched.add(pin.point());
            } else if (side != pin.side() && (bend == null || isFarther(pin, bend, from, to))) {
                bend = pin;
            }
        }
        if (bend != null) {
            extend(from, bend.point(), pins, path);
            path.add(bend.point());
            extend(bend.point(), to, pins, path);
        } else if (!touched.isEmpty()) {
            double alongX = Math.signum(to.x() - from.x());
            double alongY = Math.signum(to.y() - from.y());
            touched.stream()
                    .distinct()
                    .sorted(Comparator.<RoundedPoint>comparingDouble(spot -> alongX * spot.x() + 0.0)
                            .thenComparingDouble(spot -> alongY * spot.y()))
                    .forEachOrdered(path::add);
        }
    }

    private static boolean isFarther(ConstraintVertex pin, ConstraintVertex bend, RoundedPoint from, RoundedPoint to) {
        RoundedPoint a = bend.point();
        RoundedPoint b = pin.point();
        return pin.side() == bend.side()
                && Orientation.cross(from.x(), from.y(), to.x(), to.y(), a.x(), a.y(), b.x(), b.y()) == -pin.side();
    }
}
