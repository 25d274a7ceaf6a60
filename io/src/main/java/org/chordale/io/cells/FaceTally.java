package org.chordale.io.cells;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** What a pass over a cell table has found out about its faces. Any thread may add to it. */
public final class FaceTally {
    private final LongAdder cells = new LongAdder();
    private final LongAdder faces = new LongAdder();
    private final LongAdder edges = new LongAdder();
    private final Map<String, LongAdder> shapes = new ConcurrentHashMap<>();

    private final boolean keepsShapes;

    FaceTally(boolean keepsShapes) {
        this.keepsShapes = keepsShapes;
    }

    /** {@code shape} is null if the table has no such column, and the edges are then not looked at. */
    void add(CountedFaces cell, @Nullable String shape, int dimension) {
        cells.increment();
        faces.add(cell.simplified().facesLeftOut());
        if (shape != null) {
            edges.add(dimension == 3 ? cell.simplified().edgesLeftOut() : 0);
            if (keepsShapes) {
                shapes.computeIfAbsent(shape, unseen -> new LongAdder()).increment();
            }
        }
    }

    boolean isEmpty() {
        return cells.sum() == 0;
    }

    /** The faces that only rounding had made. Each cell counts its own. */
    public long roundingFaces() {
        return faces.sum();
    }

    public long roundingEdges() {
        return edges.sum();
    }

    /** How many cells have each Voronoi index, or in the plane each number of sides, from the most frequent. */
    public List<Map.Entry<String, Long>> histogram() {
        return shapes.entrySet().stream()
                .map(entry -> Map.entry(entry.getKey(), entry.getValue().sum()))
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed().thenComparing(Map.Entry.comparingByKey()))
                .toList();
    }
}
