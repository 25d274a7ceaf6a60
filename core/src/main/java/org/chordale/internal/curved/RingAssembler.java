package org.chordale.internal.curved;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.chordale.internal.model.RingRepair;
import org.chordale.internal.model.RoundedPoint;
import org.jspecify.annotations.Nullable;

/**
 * Joins the polylines of a cell's edges into polygons, and finds what keeps them from being valid: segments that cross,
 * and rings that do not nest. A polygon is a counter-clockwise shell with clockwise holes. All tests are exact.
 */
final class RingAssembler {
    /** A piece of the polyline of the edge with this number. */
    record Segment(RoundedPoint from, RoundedPoint to, int edge) {
        double west() {
            return Math.min(from.x(), to.x());
        }

        boolean isReverseOf(Segment other) {
            return from.equals(other.to) && to.equals(other.from);
        }

        /** Whether a point lies on the segment, other than at its ends. */
        boolean holds(RoundedPoint point) {
            return point.isBetween(from, to) && point.sideOf(from, to) == 0;
        }

        boolean endsAt(RoundedPoint point) {
            return from.equals(point) || to.equals(point);
        }
    }

    private static final class Ring {
        final List<RoundedPoint> points;
        final List<Ring> holes = new ArrayList<>();
        final boolean isShell;
        final double[] bounds = {Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, -Double.MAX_VALUE};

        /** Twice the area, rounded. It only puts the rings in order. */
        double area;

        /** The innermost ring around this one. */
        @Nullable
        Ring parent;

        Ring(List<RoundedPoint> points) {
            this.points = points;
            RoundedPoint origin = points.get(0);
            int corner = 0;
            for (int i = 0; i < points.size(); i++) {
                RoundedPoint a = points.get(i);
                RoundedPoint b = point(i + 1);
                area += (a.x() - origin.x()) * (b.y() - origin.y()) - (a.y() - origin.y()) * (b.x() - origin.x());
                corner = LEXICOGRAPHIC.compare(a, points.get(corner)) < 0 ? i : corner;
                bounds[0] = Math.min(bounds[0], a.x());
                bounds[1] = Math.min(bounds[1], a.y());
                bounds[2] = Math.max(bounds[2], a.x());
                bounds[3] = Math.max(bounds[3], a.y());
            }
            // A simple ring is convex at its first point in lexicographic order.
            this.isShell = point(corner + 1).sideOf(point(corner + points.size() - 1), point(corner)) > 0;
        }

        RoundedPoint point(int index) {
            return points.get(index % points.size());
        }

        /** Casts a ray to the east from just after the other's first point, which itself may lie on both rings. */
        boolean encloses(Ring other) {
            boolean fits = bounds[0] <= other.bounds[0]
                    && bounds[1] <= other.bounds[1]
                    && bounds[2] >= other.bounds[2]
                    && bounds[3] >= other.bounds[3];
            RoundedPoint start = other.point(0);
            RoundedPoint next = other.point(1);
            double level = next.y() < start.y() ? Math.nextDown(start.y()) : start.y();
            boolean inside = false;
            for (int i = 0; fits && i < points.size(); i++) {
                RoundedPoint a = points.get(i);
                RoundedPoint b = point(i + 1);
                if ((a.y() > level) != (b.y() > level)) {
                    int side = start.sideOf(a, b);
                    inside ^= (side != 0 ? side : next.sideOf(a, b)) == (b.y() > a.y() ? 1 : -1);
                }
            }
            return inside;
        }

        void offerParent(Ring outer) {
            if (outer.encloses(this) && (parent == null || parent.encloses(outer))) {
                parent = outer;
            }
        }
    }

    static final Comparator<RoundedPoint> LEXICOGRAPHIC =
            Comparator.comparingDouble(RoundedPoint::x).thenComparingDouble(RoundedPoint::y);

    /** Two segments that are each other's reverse enclose nothing, and are left out. */
    final List<Segment> segments = new ArrayList<>();

    /** The pairs of segments that cross, or of which one ends on the other. */
    final List<List<Segment>> crossings = new ArrayList<>();

    /**
     * The points of each hole that is not directly in a shell, and of each shell that is. Where two rings cross at a
     * point of both, the points next to that.
     */
    final List<List<RoundedPoint>> misplaced = new ArrayList<>();

    /** The edges that meet another between their ends. If there is none but a ring is misplaced, all edges. */
    final BitSet faultyEdges = new BitSet();

    private final List<Ring> rings = new ArrayList<>();

    RingAssembler(List<List<RoundedPoint>> polylines) {
        for (int edge = 0; edge < polylines.size(); edge++) {
            List<RoundedPoint> line = polylines.get(edge);
            for (int i = 1; i < line.size(); i++) {
                if (!line.get(i - 1).equals(line.get(i))) {
                    segments.add(new Segment(line.get(i - 1), line.get(i), edge));
                }
            }
        }
        findCrossings();
        if (crossings.isEmpty()) {
            traceRings();
        }
        if (isValid()) {
            nestRings();
        }
        if (!misplaced.isEmpty() && faultyEdges.isEmpty()) {
            faultyEdges.set(0, polylines.size());
        }
    }

    boolean isValid() {
        return crossings.isEmpty() && misplaced.isEmpty();
    }

    /** Sweeps from west to east. */
    private void findCrossings() {
        List<Segment> sorted = new ArrayList<>(segments);
        sorted.sort(Comparator.comparingDouble(Segment::west));
        Set<Segment> cancelled = Collections.newSetFromMap(new IdentityHashMap<>());
        for (int i = 0; i < sorted.size(); i++) {
            Segment a = sorted.get(i);
            for (int j = i + 1; j < sorted.size() && sorted.get(j).west() <= Math.max(a.from.x(), a.to.x()); j++) {
                Segment b = sorted.get(j);
                boolean apart = Math.min(a.from.y(), a.to.y()) > Math.max(b.from.y(), b.to.y())
                        || Math.min(b.from.y(), b.to.y()) > Math.max(a.from.y(), a.to.y());
                if (apart || !(a.isReverseOf(b) || meet(a, b))) {
                    continue;
                }
                faultyEdges.set(a.edge);
                faultyEdges.set(b.edge);
                if (!a.isReverseOf(b)) {
                    crossings.add(List.of(a, b));
                } else if (!cancelled.contains(a) && cancelled.add(b)) {
                    cancelled.add(a);
                }
            }
        }
        if (!cancelled.isEmpty()) {
            segments.removeIf(cancelled::contains);
            crossings.removeIf(pair -> pair.stream().anyMatch(cancelled::contains));
        }
    }

    /** Whether two segments whose bounding boxes overlap have a point in common, other than an end of both. */
    private static boolean meet(Segment a, Segment b) {
        if (a.endsAt(b.from) || a.endsAt(b.to)) {
            return a.holds(b.from) || a.holds(b.to) || b.holds(a.from) || b.holds(a.to);
        }
        return a.from.sideOf(b.from, b.to) * a.to.sideOf(b.from, b.to) <= 0
                && b.from.sideOf(a.from, a.to) * b.to.sideOf(a.from, a.to) <= 0;
    }

    /**
     * Follows the segments, always by the sharpest turn to the left, and cuts each closed walk into simple rings. In a
     * valid polygon, arriving and leaving segments alternate around a point, so that no two walks want the same one.
     */
    private void traceRings() {
        Map<RoundedPoint, List<Segment>> leaving = new HashMap<>();
        segments.forEach(segment -> leaving.computeIfAbsent(segment.from, point -> new ArrayList<>(1))
                .add(segment));
        Set<Segment> taken = Collections.newSetFromMap(new IdentityHashMap<>(segments.size()));
        for (Segment first : segments) {
            if (!taken.contains(first)) {
                List<RoundedPoint> walk = new ArrayList<>(List.of(first.from));
                for (Segment step = first; taken.add(step); ) {
                    walk.add(step.to);
                    step = sharpestLeft(step, Objects.requireNonNull(leaving.get(step.to)));
                    if (taken.contains(step) && !step.equals(first)) {
                        misplaced.add(pointsNextTo(step.from));
                        return;
                    }
                }
                RingRepair.simpleRings(walk).forEach(points -> rings.add(new Ring(points)));
            }
        }
    }

    private List<RoundedPoint> pointsNextTo(RoundedPoint point) {
        return segments.stream()
                .filter(segment -> segment.endsAt(point))
                .map(segment -> segment.from.equals(point) ? segment.to : segment.from)
                .toList();
    }

    private static Segment sharpestLeft(Segment arriving, List<Segment> choices) {
        return choices.size() == 1
                ? choices.get(0)
                : Collections.max(
                        choices,
                        Comparator.<Segment>comparingInt(next -> next.to.sideOf(arriving.from, arriving.to))
                                .thenComparing((a, b) -> a.to.sideOf(b.from, b.to)));
    }

    /** Gives each hole to the shell directly around it, with the larger rings first. */
    private void nestRings() {
        rings.sort(Comparator.comparingDouble(ring -> -Math.abs(ring.area)));
        List<Ring> sorted = new ArrayList<>(rings);
        sorted.sort(Comparator.comparingDouble(ring -> ring.bounds[0]));
        for (int i = 0; i < sorted.size(); i++) {
            Ring ring = sorted.get(i);
            for (int j = i + 1; j < sorted.size() && sorted.get(j).bounds[0] < ring.bounds[2]; j++) {
                sorted.get(j).offerParent(ring);
                ring.offerParent(sorted.get(j));
            }
        }
        for (Ring ring : rings) {
            Ring shell = ring.parent != null && ring.parent.isShell ? ring.parent : null;
            if (ring.isShell == (shell != null)) {
                misplaced.add(ring.points);
            } else if (shell != null) {
                shell.holes.add(ring);
            }
        }
    }

    /** Each shell followed by its holes. A ring lists x and y in turn, without its first point repeated. */
    List<List<double[]>> polygons() {
        if (!isValid()) {
            throw new IllegalStateException("the rounded boundary of a curved tile could not be made a valid polygon");
        }
        return rings.stream()
                .filter(ring -> ring.isShell)
                .map(shell -> Stream.concat(Stream.of(shell), shell.holes.stream())
                        .map(ring -> RoundedPoint.flatten(ring.points))
                        .toList())
                .toList();
    }
}
