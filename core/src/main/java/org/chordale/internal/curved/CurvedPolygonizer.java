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
import org.chordale.internal.model.ConicArc;
import org.chordale.internal.model.RingRepair;
import org.chordale.internal.model.RingRepair.CellPair;
import org.chordale.internal.support.Workers;

/**
 * Polygons for the curved cells in a box. Each edge becomes one polyline for both its cells. Chords cut into the cell on
 * the inside of a bend, and where they cross something there, they are halved, which may upset the cell beyond, until all is
 * still. A cell that rounding has spoiled has its tiniest edges {@linkplain VertexSnapping welded} to points. Only those changes are stored.
 */
final class CurvedPolygonizer {
    private static final int MOST_HALVINGS = 9;

    private final VertexSnapping welds;
    private final double tolerance;
    private final Map<CellPair, Integer> halvings = new HashMap<>();

    /** {@code edges} gives those of each cell inside the box. */
    CurvedPolygonizer(
            IntFunction<List<ConicArc>> edges, int cellCount, double[] box, double tolerance, Workers workers) {
        this.welds = new VertexSnapping(box, tolerance);
        this.tolerance = tolerance;
        RingRepair.run(
                cellCount,
                cell -> !loops(cell, edges.apply(cell)).faulty.isEmpty(),
                (cell, recheck) -> {
                    Set<Integer> changed = settle(cell, edges.apply(cell));
                    (changed.isEmpty() ? weld(cell, edges) : changed).forEach(recheck::accept);
                },
                workers);
    }

    /** If the cell is still at fault, makes a point of its shortest edge that can be one, and returns the cells around that. */
    private Set<Integer> weld(int cell, IntFunction<List<ConicArc>> edges) {
        List<ConicArc> own = edges.apply(cell);
        if (!loops(cell, own).faulty.isEmpty()) {
            for (double[][] ends : own.stream()
                    .map(ConicArc::ends)
                    .sorted(Comparator.comparingDouble(pair -> welds.distance(pair[0], pair[1])))
                    .toList()) {
                if (welds.weld(ends[0], ends[1])) {
                    return cellsAround(welds.placeOf(ends[0]), cell, edges);
                }
            }
        }
        return Set.of();
    }

    private Set<Integer> cellsAround(double[] vertex, int first, IntFunction<List<ConicArc>> edges) {
        Set<Integer> found = new TreeSet<>(Set.of(first));
        for (Queue<Integer> open = new ArrayDeque<>(found); !open.isEmpty(); ) {
            for (ConicArc edge : edges.apply(open.remove())) {
                boolean meets = Arrays.stream(edge.ends()).anyMatch(end -> Arrays.equals(welds.placeOf(end), vertex));
                if (meets && edge.across() >= 0 && found.add(edge.across())) {
                    open.add(edge.across());
                }
            }
        }
        return found;
    }

    /** Returns the neighbors whose edges changed. A fault that comes from rounding stays, and so the edges stay as they were. */
    private Set<Integer> settle(int cell, List<ConicArc> edges) {
        Map<Integer, Integer> before = new TreeMap<>();
        for (BitSet faulty = loops(cell, edges).faulty; !faulty.isEmpty(); faulty = loops(cell, edges).faulty) {
            int[] others = faulty.stream()
                    .mapToObj(edges::get)
                    .filter(ConicArc::isConvex)
                    .mapToInt(ConicArc::across)
                    .distinct()
                    .filter(other -> halvings.getOrDefault(CellPair.of(cell, other), 0) < MOST_HALVINGS)
                    .toArray();
            if (others.length == 0) {
                before.forEach((other, count) -> halvings.put(CellPair.of(cell, other), count));
                return Set.of();
            }
            for (int other : others) {
                before.putIfAbsent(other, halvings.merge(CellPair.of(cell, other), 1, Integer::sum) - 1);
            }
        }
        return before.keySet();
    }

    List<List<double[]>> polygons(int cell, List<ConicArc> edges) {
        return loops(cell, edges).polygons();
    }

    private RingAssembler loops(int cell, List<ConicArc> edges) {
        return new RingAssembler(edges.stream()
                .map(edge -> welds.pathOf(
                        edge.points(tolerance, halvings.getOrDefault(CellPair.of(cell, edge.across()), 0))))
                .toList());
    }
}
