package org.chordale.internal.curved;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chordale.internal.support.Workers;

/**
 * Polygons for the curved cells in a box. Each edge becomes one polyline for both its cells. Chords cut into the cell on
 * the inside of a bend, and where they cross something there, they are halved, which may upset the cell beyond, until all is
 * still. A cell that rounding has spoiled has its tiniest edges {@linkplain Welds welded} to points. Only those changes are stored.
 */
public final class Polylines {
    private static final int MOST_HALVINGS = 9;

    private record Border(int cell, int other) {
        static Border of(int a, int b) {
            return new Border(Math.min(a, b), Math.max(a, b));
        }
    }

    private final Welds welds;
    private final double tolerance;
    private final Map<Border, Integer> halvings = new HashMap<>();

    /** {@code edges} gives those of each cell inside the box. */
    public Polylines(IntFunction<List<Curve>> edges, int cellCount, double[] box, double tolerance, Workers workers) {
        this.welds = new Welds(box, tolerance);
        this.tolerance = tolerance;
        boolean[] unsettled = new boolean[cellCount];
        workers.forEach(
                cellCount,
                cell -> unsettled[cell] = !loops(cell, edges.apply(cell)).faulty.isEmpty());
        Queue<Integer> pending = IntStream.range(0, cellCount)
                .filter(cell -> unsettled[cell])
                .boxed()
                .collect(Collectors.toCollection(ArrayDeque::new));
        while (!pending.isEmpty()) {
            int cell = pending.remove();
            unsettled[cell] = false;
            Set<Integer> changed = settle(cell, edges.apply(cell));
            for (int other : changed.isEmpty() ? weld(cell, edges) : changed) {
                if (!unsettled[other]) {
                    unsettled[other] = true;
                    pending.add(other);
                }
            }
        }
    }

    /** If the cell is still at fault, makes a point of its shortest edge that can be one, and returns the cells around that. */
    private Set<Integer> weld(int cell, IntFunction<List<Curve>> edges) {
        List<Curve> own = edges.apply(cell);
        if (!loops(cell, own).faulty.isEmpty()) {
            for (double[][] ends : own.stream()
                    .map(Curve::ends)
                    .sorted(Comparator.comparingDouble(pair -> welds.distance(pair[0], pair[1])))
                    .toList()) {
                if (welds.weld(ends[0], ends[1])) {
                    return cellsAround(welds.placeOf(ends[0]), cell, edges);
                }
            }
        }
        return Set.of();
    }

    private Set<Integer> cellsAround(double[] vertex, int first, IntFunction<List<Curve>> edges) {
        Set<Integer> found = new TreeSet<>(Set.of(first));
        for (Queue<Integer> open = new ArrayDeque<>(found); !open.isEmpty(); ) {
            for (Curve edge : edges.apply(open.remove())) {
                boolean meets = Arrays.stream(edge.ends()).anyMatch(end -> Arrays.equals(welds.placeOf(end), vertex));
                if (meets && edge.across() >= 0 && found.add(edge.across())) {
                    open.add(edge.across());
                }
            }
        }
        return found;
    }

    /** Returns the neighbors whose edges changed. A fault that comes from rounding stays, and so the edges stay as they were. */
    private Set<Integer> settle(int cell, List<Curve> edges) {
        Map<Integer, Integer> before = new TreeMap<>();
        for (BitSet faulty = loops(cell, edges).faulty; !faulty.isEmpty(); faulty = loops(cell, edges).faulty) {
            int[] others = faulty.stream()
                    .mapToObj(edges::get)
                    .filter(Curve::isConvex)
                    .mapToInt(Curve::across)
                    .distinct()
                    .filter(other -> halvings.getOrDefault(Border.of(cell, other), 0) < MOST_HALVINGS)
                    .toArray();
            if (others.length == 0) {
                before.forEach((other, count) -> halvings.put(Border.of(cell, other), count));
                return Set.of();
            }
            for (int other : others) {
                before.putIfAbsent(other, halvings.merge(Border.of(cell, other), 1, Integer::sum) - 1);
            }
        }
        return before.keySet();
    }

    public List<List<double[]>> polygons(int cell, List<Curve> edges) {
        return loops(cell, edges).polygons();
    }

    private Loops loops(int cell, List<Curve> edges) {
        return new Loops(edges.stream()
                .map(edge ->
                        welds.pathOf(edge.points(tolerance, halvings.getOrDefault(Border.of(cell, edge.across()), 0))))
                .toList());
    }
}
