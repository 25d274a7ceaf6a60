package org.chordale.internal.domain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.chordale.internal.exact.Orientation;

/** The shortest path between two spots that keeps each pin on its side, as a string pulled taut would. */
final class TautPath {
    private TautPath() {}

    /** The pins' spots that the path touches, in order, without its two ends. */
    static List<Spot> between(Spot from, Spot to, List<Pin> pins) {
        List<Spot> path = new ArrayList<>();
        extend(from, to, pins, path);
        return path;
    }

    /** The pin that is farthest on its wrong side is a bend of the path. */
    private static void extend(Spot from, Spot to, List<Pin> allPins, List<Spot> path) {
        List<Pin> pins = new ArrayList<>();
        List<Spot> touched = new ArrayList<>();
        Pin bend = null;
        for (Pin pin : allPins) {
            if (!pin.spot().isBetween(from, to)) {
                continue;
            }
            pins.add(pin);
            int side = pin.spot().sideOf(from, to);
            if (side == 0) {
                touched.add(pin.spot());
            } else if (side != pin.side() && (bend == null || isFarther(pin, bend, from, to))) {
                bend = pin;
            }
        }
        if (bend != null) {
            extend(from, bend.spot(), pins, path);
            path.add(bend.spot());
            extend(bend.spot(), to, pins, path);
        } else if (!touched.isEmpty()) {
            double alongX = Math.signum(to.x() - from.x());
            double alongY = Math.signum(to.y() - from.y());
            touched.stream()
                    .distinct()
                    .sorted(Comparator.<Spot>comparingDouble(spot -> alongX * spot.x() + 0.0)
                            .thenComparingDouble(spot -> alongY * spot.y()))
                    .forEachOrdered(path::add);
        }
    }

    private static boolean isFarther(Pin pin, Pin bend, Spot from, Spot to) {
        Spot a = bend.spot();
        Spot b = pin.spot();
        return pin.side() == bend.side()
                && Orientation.cross(from.x(), from.y(), to.x(), to.y(), a.x(), a.y(), b.x(), b.y()) == -pin.side();
    }
}
