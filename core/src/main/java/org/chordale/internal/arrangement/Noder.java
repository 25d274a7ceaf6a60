package org.chordale.internal.arrangement;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.chordale.internal.index.RectangleTree;
import org.chordale.internal.model.RoundedPoint;
import org.chordale.internal.number.Exact;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Workers;

/**
 * Splits segments until any two are equal or meet at most at their ends. No vertex moves. A segment is split at each
 * vertex that lies exactly on it. Where two segments cross, both are led through the nearest double to the crossing,
 * unless the end that is nearest to the crossing is within a few roundings of the other segment. That one is then led
 * through this end. A bent segment may cross anew, so this is repeated. It ends, since each piece is shorter than the
 * segment that it replaces.
 */
final class Noder {
    /** How near an end must be to a segment, in units in the last place of the largest coordinate. */
    private static final int SNAP_ULPS = 4;

    private static final int SEGMENTS_IN_TASK = 1 << 12;

    private final Linework lines;
    private final Workers workers;
    private final BuildMonitor monitor;
    private final double snap;
    private final BitSet replaced = new BitSet();

    /** The vertices that each segment is to be led through in this round. */
    private final NavigableMap<Integer, IntList> splits = new TreeMap<>();

    /**
     * One crossing in each square of the size {@link #snap}, since many lines through one point would make a tangle.
     */
    private final Map<RoundedPoint, Integer> crossings = new HashMap<>();

    private Noder(Linework lines, Workers workers, BuildMonitor monitor) {
        this.lines = lines;
        this.workers = workers;
        this.monitor = monitor;
        double largest = 0;
        for (int vertex = 0; vertex < lines.vertexCount(); vertex++) {
            largest = Math.max(largest, Math.max(Math.abs(lines.x(vertex)), Math.abs(lines.y(vertex))));
        }
        this.snap = SNAP_ULPS * Math.ulp(largest);
    }

    static void node(Linework lines, Workers workers, BuildMonitor monitor) {
        new Noder(lines, workers, monitor).run();
    }

    /**
     * The segments that one round has made. Of equal ones, only the leader is in the tree, and the others follow it.
     */
    private record Generation(EqualSegments equal, RectangleTree tree) {
        int segmentOf(int item) {
            return equal.leaders()[item];
        }
    }

    private void run() {
        NavigableMap<Integer, Generation> generations = new TreeMap<>();
        for (int first = 0; first < lines.segmentCount(); ) {
            Generation latest = generationFrom(first);
            int tasks = (latest.tree.size() + SEGMENTS_IN_TASK - 1) / SEGMENTS_IN_TASK;
            for (IntList pairs :
                    workers.map(tasks, task -> meetingPairs(latest, task * SEGMENTS_IN_TASK, generations.values()))) {
                for (int at = 0; at < pairs.size(); at += 2) {
                    resolve(pairs.get(at), pairs.get(at + 1));
                }
            }
            generations.put(first, latest);
            first = lines.segmentCount();
            splits.forEach((leader, through) -> {
                EqualSegments equal =
                        Objects.requireNonNull(generations.floorEntry(leader)).getValue().equal;
                for (int segment = leader; segment != Linework.NONE; segment = equal.next(segment)) {
                    replace(segment, through);
                }
            });
            splits.clear();
        }
        lines.removeAll(replaced);
    }

    private Generation generationFrom(int first) {
        EqualSegments equal = EqualSegments.of(lines, first);
        double[] rectangles = new double[4 * equal.leaders().length];
        for (int item = 0; item < equal.leaders().length; item++) {
            lines.setBounds(rectangles, item, lines.from(equal.leaders()[item]), lines.to(equal.leaders()[item]));
        }
        return new Generation(equal, new RectangleTree(rectangles, workers));
    }

    /** The pairs that need a split, of one task's new segments and any others. */
    private IntList meetingPairs(Generation latest, int firstPlace, Collection<Generation> earlier) {
        monitor.report("noding", firstPlace, latest.tree.size());
        IntList pairs = new IntList();
        double[] bounds = new double[4];
        for (int place = firstPlace; place < Math.min(latest.tree.size(), firstPlace + SEGMENTS_IN_TASK); place++) {
            int segment = latest.segmentOf(latest.tree.itemAt(place));
            latest.tree.forLaterMeeting(place, item -> collect(segment, latest.segmentOf(item), pairs));
            lines.setBounds(bounds, 0, lines.from(segment), lines.to(segment));
            for (Generation generation : earlier) {
                generation.tree.forMeeting(bounds, item -> collect(segment, generation.segmentOf(item), pairs));
            }
        }
        return pairs;
    }

    private void collect(int segment, int other, IntList pairs) {
        if (!replaced.get(other)
                && (holdsEndOf(segment, other) || holdsEndOf(other, segment) || cross(segment, other))) {
            pairs.add(segment);
            pairs.add(other);
        }
    }

    private boolean holdsEndOf(int segment, int other) {
        return holds(segment, lines.from(other)) || holds(segment, lines.to(other));
    }

    /** Whether a vertex lies on a segment, strictly between its ends. */
    private boolean holds(int segment, int vertex) {
        int a = lines.from(segment);
        int b = lines.to(segment);
        return vertex != a
                && vertex != b
                && lines.precedes(a, vertex) == lines.precedes(vertex, b)
                && lines.orientation(a, b, vertex) == 0;
    }

    private boolean cross(int segment, int other) {
        int a = lines.from(segment);
        int b = lines.to(segment);
        int c = lines.from(other);
        int d = lines.to(other);
        return a != c
                && a != d
                && b != c
                && b != d
                && lines.orientation(a, b, c) * lines.orientation(a, b, d) < 0
                && lines.orientation(c, d, a) * lines.orientation(c, d, b) < 0;
    }

    private void resolve(int segment, int other) {
        int[] ends = {lines.from(segment), lines.to(segment), lines.from(other), lines.to(other)};
        if (!cross(segment, other)) {
            for (int i = 0; i < ends.length; i++) {
                if (holds(i < 2 ? other : segment, ends[i])) {
                    split(i < 2 ? other : segment, ends[i]);
                }
            }
            return;
        }
        Exact[] heights = {
            height(other, ends[0]), height(other, ends[1]), height(segment, ends[2]), height(segment, ends[3])
        };
        int nearest = nearestEnd(heights, length(segment), length(other));
        int opposite = nearest < 2 ? other : segment;
        if (Math.abs(heights[nearest].over(Exact.of(length(opposite)))) <= snap) {
            split(opposite, ends[nearest]);
            return;
        }
        double x = between(lines.x(ends[0]), lines.x(ends[1]), heights[0], heights[1]);
        double y = between(lines.y(ends[0]), lines.y(ends[1]), heights[0], heights[1]);
        int crossing = crossings.computeIfAbsent(
                new RoundedPoint(Math.rint(x / snap) + 0.0, Math.rint(y / snap) + 0.0), square -> lines.vertex(x, y));
        split(segment, crossing);
        split(other, crossing);
    }

    /** Which of the four ends of two crossing segments is nearest to the crossing. */
    private static int nearestEnd(Exact[] heights, double firstLength, double secondLength) {
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < heights.length; i++) {
            double distance = heights[i].over(heights[i].minus(heights[i ^ 1])) * (i < 2 ? firstLength : secondLength);
            nearest = distance < least ? i : nearest;
            least = Math.min(least, distance);
        }
        return nearest;
    }

    /** A vertex's signed distance from a segment's line, times the segment's length. */
    private Exact height(int segment, int vertex) {
        int a = lines.from(segment);
        int b = lines.to(segment);
        return Exact.determinant(
                Exact.difference(lines.x(b), lines.x(a)), Exact.difference(lines.y(b), lines.y(a)),
                Exact.difference(lines.x(vertex), lines.x(a)), Exact.difference(lines.y(vertex), lines.y(a)));
    }

    private double length(int segment) {
        int a = lines.from(segment);
        int b = lines.to(segment);
        return Math.hypot(lines.x(b) - lines.x(a), lines.y(b) - lines.y(a));
    }

    /** The coordinate between those of two ends at which the height is 0. */
    private static double between(double from, double to, Exact fromHeight, Exact toHeight) {
        return Exact.determinant(fromHeight, toHeight, Exact.of(from), Exact.of(to))
                .over(fromHeight.minus(toHeight));
    }

    private void split(int segment, int vertex) {
        if (vertex != lines.from(segment) && vertex != lines.to(segment)) {
            splits.computeIfAbsent(segment, unsplit -> new IntList(4)).add(vertex);
        }
    }

    /** The vertices are ordered by the coordinate that changes most along the segment, and then by the other. */
    private void replace(int segment, IntList through) {
        int from = lines.from(segment);
        int to = lines.to(segment);
        double dx = lines.x(to) - lines.x(from);
        double dy = lines.y(to) - lines.y(from);
        Comparator<Integer> byX = Comparator.comparingDouble(vertex -> Math.signum(dx) * lines.x(vertex) + 0.0);
        Comparator<Integer> byY = Comparator.comparingDouble(vertex -> Math.signum(dy) * lines.y(vertex) + 0.0);
        for (int vertex : IntArrays.sorted(
                Arrays.stream(through.toSortedSet()),
                Math.abs(dx) >= Math.abs(dy) ? byX.thenComparing(byY) : byY.thenComparing(byX))) {
            lines.add(from, vertex, lines.left(segment), lines.right(segment));
            from = vertex;
        }
        lines.add(from, to, lines.left(segment), lines.right(segment));
        replaced.set(segment);
    }
}
