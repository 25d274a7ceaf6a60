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
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.chordale.internal.model.ConicArc;
import org.chordale.internal.model.RingRepair;
import org.chordale.internal.model.RingRepair.CellPair;
import org.chordale.internal.model.RoundedPoint;
import org.chordale.internal.support.Workers;

/**
 * Valid polygons for the curved cells in a box. Each edge becomes one polyline, the same for both of its cells. Where
 * the polygon of a cell is not valid, three repairs are tried in turn:
 *
 * <ol>
 *   <li>Chords cut into the cell on the inside of a bend, so those of its convex edges are halved.
 *   <li>If that does not help, rounding is to blame, and the ends of its shortest edges are {@linkplain VertexSnapping
 *       merged}.
 *   <li>What is left is mended by {@link EdgeDetours}.
 * </ol>
 *
 * <p>Each repair may spoil a neighbor, which is then checked again. Only the repairs are stored.
 */
final class CurvedPolygonizer {
    private static final int MOST_HALVINGS = 9;

    private final IntFunction<List<ConicArc>> edgesOf;
    private final double tolerance;
    private final Map<CellPair, Integer> halvings = new HashMap<>();
    private final VertexSnapping snapping;
    private final EdgeDetours detours;

    /** {@code edgesOf} gives the edges of each cell inside the box. */
    CurvedPolygonizer(
            IntFunction<List<ConicArc>> edgesOf, int cellCount, double[] box, double tolerance, Workers workers) {
        this.edgesOf = edgesOf;
        this.tolerance = tolerance;
        this.snapping = new VertexSnapping(box, tolerance);
        this.detours = new EdgeDetours(snapping);
        BitSet givenUp = new BitSet();
        RingRepair.run(
                cellCount,
                cell -> !ringsOf(cell, edgesOf.apply(cell)).faultyEdges.isEmpty(),
                (cell, recheck) -> {
                    List<ConicArc> edges = edgesOf.apply(cell);
                    Set<Integer> changed = halveChords(cell, edges);
                    if (changed.isEmpty() && !ringsOf(cell, edges).faultyEdges.isEmpty()) {
                        changed = mergeVertices(cell, edges);
                        givenUp.set(cell, changed.isEmpty());
                    }
                    changed.forEach(recheck::accept);
                },
                workers);
        RingRepair.run(cellCount, givenUp::get, this::addDetours, workers);
    }

    /**
     * Halves until the cell is valid, and returns the neighbors whose edges changed. If it never is, nothing changes.
     */
    private Set<Integer> halveChords(int cell, List<ConicArc> edges) {
        Map<Integer, Integer> before = new TreeMap<>();
        for (BitSet faulty = ringsOf(cell, edges).faultyEdges;
                !faulty.isEmpty();
                faulty = ringsOf(cell, edges).faultyEdges) {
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

    /** Makes a point of the shortest edge that can become one, and returns the cells around that point. */
    private Set<Integer> mergeVertices(int cell, List<ConicArc> edges) {
        for (List<RoundedPoint> ends : edges.stream()
                .map(this::endsOf)
                .sorted(Comparator.comparingDouble(pair -> VertexSnapping.distance(pair.get(0), pair.get(1))))
                .toList()) {
            if (snapping.merge(ends.get(0), ends.get(1))) {
                return cellsAround(
                        snapping.placeOf(
                                new double[] {ends.get(0).x(), ends.get(0).y()}),
                        cell);
            }
        }
        return Set.of();
    }

    private List<RoundedPoint> endsOf(ConicArc edge) {
        return Arrays.stream(edge.ends()).map(snapping::placeOf).toList();
    }

    private Set<Integer> cellsAround(RoundedPoint vertex, int first) {
        Set<Integer> found = new TreeSet<>(Set.of(first));
        for (Queue<Integer> open = new ArrayDeque<>(found); !open.isEmpty(); ) {
            for (ConicArc edge : edgesOf.apply(open.remove())) {
                if (endsOf(edge).contains(vertex) && edge.across() >= 0 && found.add(edge.across())) {
                    open.add(edge.across());
                }
            }
        }
        return found;
    }

    private void addDetours(int cell, IntConsumer recheck) {
        List<ConicArc> edges = edgesOf.apply(cell);
        Set<Integer> changed;
        do {
            changed = detours.mend(cell, edges, ringsOf(cell, edges));
            changed.stream().filter(other -> other >= 0).forEach(recheck::accept);
        } while (!changed.isEmpty());
    }

    List<List<double[]>> polygons(int cell, List<ConicArc> edges) {
        return ringsOf(cell, edges).polygons();
    }

    private RingAssembler ringsOf(int cell, List<ConicArc> edges) {
        return new RingAssembler(edges.stream()
                .map(edge -> {
                    CellPair cells = CellPair.of(cell, edge.across());
                    return detours.apply(
                            cells, snapping.placesOf(edge.points(tolerance, halvings.getOrDefault(cells, 0))));
                })
                .toList());
    }
}
