package org.chordale.internal.curved;

import static org.chordale.internal.curved.VertexSnapping.distance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.chordale.internal.curved.RingAssembler.Segment;
import org.chordale.internal.model.ConicArc;
import org.chordale.internal.model.RingRepair.CellPair;
import org.chordale.internal.model.RoundedPoint;

/**
 * The last repair of curved polygons, for the faults that neither finer polylines nor merged vertices remove. As in
 * snap rounding, a segment that passes on the wrong side of a point is led through that point, in both of its cells. A
 * sliver that was twisted then shrinks to segments that cancel.
 *
 * <p>Each segment gets at most one detour, and never one that leads back to it, so the repair ends.
 */
final class EdgeDetours {
    /** A segment of an edge between two cells, with its ends in lexicographic order. */
    private record SharedSegment(CellPair cells, RoundedPoint first, RoundedPoint second) {
        static SharedSegment of(CellPair cells, RoundedPoint a, RoundedPoint b) {
            return RingAssembler.LEXICOGRAPHIC.compare(a, b) < 0
                    ? new SharedSegment(cells, a, b)
                    : new SharedSegment(cells, b, a);
        }
    }

    private record SegmentDetour(Segment segment, RoundedPoint via) {
        /** How far the point is from the segment's line, positive on the left. */
        double offset() {
            RoundedPoint from = segment.from();
            double length = distance(from, segment.to());
            return (segment.to().x() - from.x()) / length * (via.y() - from.y())
                    - (segment.to().y() - from.y()) / length * (via.x() - from.x());
        }

        /**
         * Detours into two shorter segments come first, by their offset, and then the others, by the length that they
         * add.
         */
        static final Comparator<SegmentDetour> LEAST_FIRST = Comparator.comparing(
                        (SegmentDetour detour) -> !detour.shortens())
                .thenComparingDouble(detour -> detour.shortens() ? Math.abs(detour.offset()) : detour.addedLength());

        double addedLength() {
            return distance(segment.from(), via) + distance(via, segment.to()) - distance(segment.from(), segment.to());
        }

        /** Between equal lengths the order of the ends decides, so that every triangle has a side to give up. */
        boolean shortens() {
            return !segment.endsAt(via)
                    && isShorter(segment.from(), segment.to())
                    && isShorter(segment.to(), segment.from());
        }

        private boolean isShorter(RoundedPoint kept, RoundedPoint replaced) {
            double gain = distance(kept, replaced) - distance(kept, via);
            return gain > 0 || (gain == 0 && RingAssembler.LEXICOGRAPHIC.compare(via, replaced) < 0);
        }
    }

    private final VertexSnapping snapping;
    private final Map<SharedSegment, RoundedPoint> vias = new HashMap<>();

    EdgeDetours(VertexSnapping snapping) {
        this.snapping = snapping;
    }

    /** A polyline between two cells, with its detours. */
    List<RoundedPoint> apply(CellPair cells, List<RoundedPoint> line) {
        if (vias.isEmpty() || line.isEmpty()) {
            return line;
        }
        List<RoundedPoint> longer = new ArrayList<>(line.subList(0, 1));
        line.stream().skip(1).forEach(point -> extend(cells, longer, point));
        return longer;
    }

    private void extend(CellPair cells, List<RoundedPoint> line, RoundedPoint to) {
        RoundedPoint via = vias.get(SharedSegment.of(cells, line.get(line.size() - 1), to));
        if (via == null) {
            line.add(to);
        } else {
            extend(cells, line, via);
            extend(cells, line, to);
        }
    }

    /** Adds the least detour for each fault of a cell's rings, and returns the cells on the other side of those. */
    Set<Integer> mend(int cell, List<ConicArc> edges, RingAssembler rings) {
        List<Stream<SegmentDetour>> faults = new ArrayList<>();
        // Two segments that cross span a quadrilateral, whose widest corner gives a detour that shortens.
        rings.crossings.forEach(pair -> faults.add(Stream.of(0, 1)
                .flatMap(i -> Stream.of(pair.get(i).from(), pair.get(i).to())
                        .map(end -> new SegmentDetour(pair.get(1 - i), end)))));
        for (List<RoundedPoint> ring : rings.misplaced) {
            List<SegmentDetour> around = rings.segments.stream()
                    .flatMap(segment -> around(ring, segment, edges.get(segment.edge())))
                    .toList();
            faults.add(
                    !around.isEmpty()
                            ? around.stream()
                            : ring.stream()
                                    .flatMap(point ->
                                            rings.segments.stream().map(segment -> new SegmentDetour(segment, point))));
        }
        Set<Integer> changed = new TreeSet<>();
        for (Stream<SegmentDetour> choices : faults) {
            choices.filter(detour ->
                            isAllowed(cell, edges.get(detour.segment.edge()).across(), detour))
                    .min(SegmentDetour.LEAST_FIRST)
                    .ifPresent(detour -> {
                        Segment segment = detour.segment;
                        int other = edges.get(segment.edge()).across();
                        vias.putIfAbsent(
                                SharedSegment.of(CellPair.of(cell, other), segment.from(), segment.to()), detour.via);
                        changed.add(other);
                    });
        }
        return changed;
    }

    /** A wall stays straight. */
    private boolean isAllowed(int cell, int other, SegmentDetour detour) {
        Segment segment = detour.segment;
        SharedSegment shared = SharedSegment.of(CellPair.of(cell, other), segment.from(), segment.to());
        return (other >= 0 ? !segment.endsAt(detour.via) : segment.holds(detour.via))
                && !leadsTo(shared, segment.from(), detour.via)
                && !leadsTo(shared, detour.via, segment.to());
    }

    /** Whether the way between two points, with its detours, has a segment. */
    private boolean leadsTo(SharedSegment target, RoundedPoint from, RoundedPoint to) {
        SharedSegment direct = SharedSegment.of(target.cells, from, to);
        RoundedPoint via = vias.get(direct);
        return direct.equals(target) || (via != null && (leadsTo(target, from, via) || leadsTo(target, via, to)));
    }

    /**
     * A ring that lies between an arc and one of its chords is misplaced through no fault of its own. The chord is then
     * led through the nearest point of its arc, and the ring stays as it is.
     */
    private Stream<SegmentDetour> around(List<RoundedPoint> ring, Segment chord, ConicArc arc) {
        SegmentDetour toRing = new SegmentDetour(chord, ring.get(0));
        if (arc.conic().bend() == 0 || !toRing.shortens() || ring.stream().anyMatch(chord::endsAt)) {
            return Stream.empty();
        }
        SegmentDetour toArc = new SegmentDetour(
                chord, snapping.placeOf(arc.pointAt(arc.parameterOf(toRing.via.x(), toRing.via.y()))));
        double share = toRing.offset() / toArc.offset();
        return share > 0 && share < 1 && toArc.shortens() ? Stream.of(toArc) : Stream.empty();
    }
}
