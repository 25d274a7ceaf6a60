package org.chordale.geo.reach;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.chordale.geo.internal.Vector3;
import org.jspecify.annotations.Nullable;

/**
 * The intersection of equal discs. It is convex, so its boundary has one point at each bearing from its {@link #hub}.
 */
final class Reach {
    private static final double TURN = 2 * Math.PI;

    /** A whole circle starts at a bearing where no neighbor on a grid touches it. The sum with a turn is exact. */
    private static final double START = 0.125;

    private final Compass hub;

    /** The boundary, counter-clockwise. */
    private final List<Curve.CircleArc> arcs;

    /** The bearing at which each arc starts, in rising order. */
    private final double[] starts;

    private Reach(Compass hub, List<Curve.CircleArc> arcs, double[] starts) {
        this.hub = hub;
        this.arcs = arcs;
        this.starts = starts;
    }

    /** The intersection of one or more discs with different centers, or null if it has no area. */
    static @Nullable Reach of(List<Disc> discs) {
        if (discs.size() == 1) {
            return new Reach(
                    discs.get(0).center(),
                    List.of(new Curve.CircleArc(discs.get(0), START, START + TURN)),
                    new double[1]);
        }
        List<Curve.CircleArc> arcs = new ArrayList<>();
        discs.forEach(disc -> arcInsideAll(disc, discs).ifPresent(arcs::add));
        if (arcs.size() < 2) {
            return null;
        }
        Vector3 first = arcs.get(0).at(0);
        Vector3 mean = arcs.stream()
                .map(arc -> arc.at(0).minus(first).times(1.0 / arcs.size()))
                .reduce(first, Vector3::plus);
        boolean onSphere = discs.get(0).center().onSphere();
        Compass hub = Compass.at(onSphere ? mean.unit() : mean, onSphere);
        arcs.sort(Comparator.comparingDouble(arc -> hub.bearing(arc.at(0))));
        return new Reach(
                hub,
                arcs,
                arcs.stream()
                        .mapToDouble(arc -> hub.bearing(arc.at(0)) - Math.abs(hub.sweep(arc.at(-1), arc.at(0))))
                        .toArray());
    }

    /** Each other disc leaves less than half of the circle, so what all leave is one arc. */
    private static Optional<Curve.CircleArc> arcInsideAll(Disc disc, List<Disc> discs) {
        double from = Double.NEGATIVE_INFINITY;
        double to = Double.POSITIVE_INFINITY;
        for (int i = 0; i < discs.size() && from < to; i++) {
            Disc other = discs.get(i);
            if (!other.equals(disc)) {
                double bearing = disc.center().bearing(other.center().origin());
                double middle = Double.isInfinite(from) ? bearing : nearestTurn(bearing, (from + to) / 2);
                double half = disc.halfAngleInside(other);
                from = Math.max(from, middle - half);
                to = Math.min(to, middle + half);
            }
        }
        return from < to ? Optional.of(new Curve.CircleArc(disc, from, to)) : Optional.empty();
    }

    private static double nearestTurn(double angle, double near) {
        return angle + TURN * Math.rint((near - angle) / TURN);
    }

    Compass hub() {
        return hub;
    }

    List<Curve.CircleArc> boundary() {
        return arcs;
    }

    /**
     * The boundary between two of its points. The sweep is their difference in bearing, with its sign and its turns.
     */
    List<Curve.CircleArc> between(Vector3 from, Vector3 to, double sweep) {
        double bearing = hub.bearing(from);
        if (arcs.size() == 1) {
            return List.of(new Curve.CircleArc(arcs.get(0).disc(), bearing, bearing + sweep));
        }
        List<Curve.CircleArc> path = new ArrayList<>();
        int last = arcAt(bearing + sweep);
        int at = arcAt(bearing);
        double angle = ownBearing(at, from);
        for (int step = Integer.signum(last - at); at != last; at += step) {
            path.add(new Curve.CircleArc(arc(at).disc(), angle, step > 0 ? arc(at).to() : arc(at).from()));
            angle = step > 0 ? arc(at + 1).from() : arc(at - 1).to();
        }
        path.add(new Curve.CircleArc(arc(last).disc(), angle, ownBearing(last, to)));
        return path;
    }

    /** The number of the arc at a bearing. Each further turn adds the number of arcs to it. */
    private int arcAt(double bearing) {
        int turns = (int) Math.floor((bearing - starts[0]) / TURN);
        int index = 0;
        while (index + 1 < starts.length && starts[index + 1] <= bearing - turns * TURN) {
            index++;
        }
        return turns * arcs.size() + index;
    }

    private Curve.CircleArc arc(int number) {
        return arcs.get(Math.floorMod(number, arcs.size()));
    }

    private double ownBearing(int number, Vector3 point) {
        Curve.CircleArc arc = arc(number);
        return nearestTurn(arc.disc().center().bearing(point), (arc.from() + arc.to()) / 2);
    }
}
