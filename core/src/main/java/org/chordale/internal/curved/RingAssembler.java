package org.chordale.internal.curved;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chordale.internal.model.RingRepair;
import org.chordale.internal.model.RoundedPoint;

/** The polylines of a cell's edges, joined into rings: each outer one, counter-clockwise, followed by its holes, clockwise. */
final class RingAssembler {

    private record Segment(RoundedPoint from, RoundedPoint to, int edge) {
        double least() {
            return Math.min(from.x(), to.x());
        }
    }

    private record Ring(List<RoundedPoint> points, double area, double[] bounds) {}

    private final List<Segment> segments = new ArrayList<>();
    private final List<Ring> rings = new ArrayList<>();

    /** The edges that cross another, or all of them where the rings do not nest properly or one is flat. */
    final BitSet faulty = new BitSet();

    private final List<List<Ring>> nested = new ArrayList<>();

    /** Whether a ring has been left out for want of an area. */
    private boolean flattened;

    RingAssembler(List<List<double[]>> lines) {
        List<List<RoundedPoint>> paths = lines.stream()
                .map(line -> line.stream()
                        .map(point -> new RoundedPoint(point[0] + 0.0, point[1] + 0.0))
                        .toList())
                .toList();
        Map<RoundedPoint, List<Segment>> leaving = new HashMap<>();
        for (int edge = 0; edge < paths.size(); edge++) {
            for (int i = 1; i < paths.get(edge).size(); i++) {
                Segment segment =
                        new Segment(paths.get(edge).get(i - 1), paths.get(edge).get(i), edge);
                if (!segment.from.equals(segment.to)) {
                    segments.add(segment);
                    leaving.computeIfAbsent(segment.from, point -> new ArrayList<>(1))
                            .add(segment);
                }
            }
        }
        for (Segment first : segments) {
            if (leaving.getOrDefault(first.from, List.of()).contains(first)) {
                walk(first, leaving);
            }
        }
        findCrossings();
        if ((!nest() || flattened) && faulty.isEmpty()) {
            faulty.set(0, lines.size());
        }
    }

    /** Takes the sharpest turn to the left, and cuts off a ring whenever it comes to a point again. */
    private void walk(Segment first, Map<RoundedPoint, List<Segment>> leaving) {
        List<RoundedPoint> walk = new ArrayList<>(List.of(first.from));
        for (Segment step = first; ; ) {
            Segment taken = step;
            walk.add(step.to);
            List<Segment> choices = leaving.getOrDefault(step.to, new ArrayList<>());
            step = choices.size() < 2
                    ? (choices.isEmpty() ? first : choices.get(0))
                    : Collections.max(choices, Comparator.comparingDouble(next -> turn(taken, next)));
            choices.remove(step);
            if (step.equals(first)) {
                RingRepair.simpleRings(walk).forEach(this::addRing);
                return;
            }
        }
    }

    private static double turn(Segment a, Segment b) {
        double angle = Math.atan2(b.to.y() - b.from.y(), b.to.x() - b.from.x())
                - Math.atan2(a.to.y() - a.from.y(), a.to.x() - a.from.x());
        return Math.IEEEremainder(angle, 2 * Math.PI);
    }

    private void addRing(List<RoundedPoint> points) {
        double[] bounds = {Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, -Double.MAX_VALUE};
        RoundedPoint origin = points.get(0);
        double area = 0;
        for (int i = 0; i < points.size(); i++) {
            RoundedPoint a = points.get(i);
            RoundedPoint b = points.get((i + 1) % points.size());
            area += (a.x() - origin.x()) * (b.y() - origin.y()) - (a.y() - origin.y()) * (b.x() - origin.x());
            bounds[0] = Math.min(bounds[0], a.x());
            bounds[1] = Math.min(bounds[1], a.y());
            bounds[2] = Math.max(bounds[2], a.x());
            bounds[3] = Math.max(bounds[3], a.y());
        }
        if (area != 0) {
            rings.add(new Ring(points, area, bounds));
        }
        flattened |= area == 0;
    }

    private void findCrossings() {
        segments.sort(Comparator.comparingDouble(Segment::least));
        for (int i = 0; i < segments.size(); i++) {
            Segment a = segments.get(i);
            for (int j = i + 1; j < segments.size() && segments.get(j).least() <= Math.max(a.from.x(), a.to.x()); j++) {
                Segment b = segments.get(j);
                boolean apart = Math.min(a.from.y(), a.to.y()) > Math.max(b.from.y(), b.to.y())
                        || Math.min(b.from.y(), b.to.y()) > Math.max(a.from.y(), a.to.y());
                if (!apart && (meet(a, b) || (a.from.equals(b.to) && a.to.equals(b.from)))) {
                    faulty.set(a.edge);
                    faulty.set(b.edge);
                }
            }
        }
    }

    /** Whether two segments whose bounds overlap have a point in common, other than an end of both. */
    private static boolean meet(Segment a, Segment b) {
        return !a.from.equals(b.from)
                && !a.from.equals(b.to)
                && !a.to.equals(b.from)
                && !a.to.equals(b.to)
                && a.from.sideOf(b.from, b.to) * a.to.sideOf(b.from, b.to) <= 0
                && b.from.sideOf(a.from, a.to) * b.to.sideOf(a.from, a.to) <= 0;
    }

    /** Returns whether each hole lies directly in an outer ring, and no outer ring does. */
    private boolean nest() {
        rings.sort(Comparator.comparingDouble(ring -> -Math.abs(ring.area)));
        List<List<Ring>> holes =
                rings.stream().<List<Ring>>map(ring -> new ArrayList<>()).toList();
        BitSet shells = new BitSet();
        boolean proper = !rings.isEmpty() || segments.isEmpty();
        for (int i = 0; i < rings.size(); i++) {
            // A hole only shrinks, so it cannot have got into another one.
            boolean isShell = rings.get(i).area > 0;
            int around = isShell ? i - 1 : shells.previousSetBit(i - 1);
            while (around >= 0 && !encloses(rings.get(around), rings.get(i))) {
                around = isShell ? around - 1 : shells.previousSetBit(around - 1);
            }
            shells.set(i, isShell);

            boolean inShell = around >= 0 && rings.get(around).area > 0;
            proper &= inShell == rings.get(i).area < 0;
            if (inShell && rings.get(i).area < 0) {
                holes.get(around).add(rings.get(i));
            }
        }
        for (int i = 0; i < rings.size(); i++) {
            if (rings.get(i).area > 0) {
                nested.add(Stream.concat(Stream.of(rings.get(i)), holes.get(i).stream())
                        .toList());
            }
        }
        return proper;
    }

    /** By the middle of a side, since a corner may be one of both. */
    private static boolean encloses(Ring outer, Ring inner) {
        RoundedPoint point = new RoundedPoint(
                inner.points.get(0).x() / 2 + inner.points.get(1).x() / 2,
                inner.points.get(0).y() / 2 + inner.points.get(1).y() / 2);
        boolean inside = false;
        if (point.x() >= outer.bounds[0]
                && point.y() >= outer.bounds[1]
                && point.x() <= outer.bounds[2]
                && point.y() <= outer.bounds[3]) {
            for (int i = 0; i < outer.points.size(); i++) {
                RoundedPoint a = outer.points.get(i);
                RoundedPoint b = outer.points.get((i + 1) % outer.points.size());
                inside ^= (a.y() > point.y()) != (b.y() > point.y()) && point.sideOf(a, b) == (b.y() > a.y() ? 1 : -1);
            }
        }
        return inside;
    }

    /** Each ring as x and y in turn, without the first point repeated. */
    List<List<double[]>> polygons() {
        return nested.stream()
                .map(part -> part.stream()
                        .map(ring -> RoundedPoint.flatten(ring.points))
                        .toList())
                .toList();
    }
}
