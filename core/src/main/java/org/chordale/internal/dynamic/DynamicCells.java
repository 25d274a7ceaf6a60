package org.chordale.internal.dynamic;

import java.util.Arrays;
import java.util.List;
import org.chordale.internal.support.IntList;
import org.jspecify.annotations.Nullable;

/** A diagram of one order under updates: its triangulation of order 1, its number of cells, and its last update. */
public final class DynamicCells {
    private final int order;
    private DynamicTriangulation triangulation;

    /** Kept above order 1 only. */
    private int cellCount;

    /** The site of the last update. Its point before that is null if it was inserted. */
    private int lastId = LiveSites.NONE;

    private double @Nullable [] formerPoint;
    private double formerWeight;

    public DynamicCells(DynamicTriangulation triangulation, int order, int cellCount) {
        this.order = order;
        this.triangulation = triangulation;
        this.cellCount = cellCount;
    }

    /** The sites. The object and its slots are good until the next update or {@link #lastChange()}. */
    public LiveSites sites() {
        return triangulation.sites();
    }

    public int cellCount() {
        return order == 1 ? triangulation.visibleCount() : cellCount;
    }

    public void insert(int id, double[] point, double weight) {
        lastId = id;
        formerPoint = null;
        add(id, point, weight);
    }

    public void remove(int slot) {
        lastId = sites().id(slot);
        formerPoint = sites().point(slot);
        formerWeight = sites().weight(slot);
        cellCount -= gainBy(slot);
        triangulation.remove(slot);
        if (triangulation.isSparse()) {
            triangulation = triangulation.compacted();
        }
    }

    public void replace(int slot, double[] point, double weight) {
        remove(slot);
        add(lastId, point, weight);
    }

    private void add(int id, double[] point, double weight) {
        cellCount += gainBy(triangulation.insert(id, point, weight));
    }

    private int gainBy(int slot) {
        return order == 1 ? 0 : new HigherOrderCells(triangulation, order).gainBy(slot);
    }

    /**
     * Finds out by undoing the last update and doing it again, so that updates need keep no record. The triangulation
     * depends on the sites alone, and ends as it was.
     */
    public CellChange lastChange() {
        if (lastId == LiveSites.NONE) {
            return CellChange.NONE;
        }
        int slot = sites().slotOf(lastId);
        if (slot == LiveSites.NONE) {
            return removal();
        }
        double[] point = sites().point(slot);
        double weight = sites().weight(slot);
        triangulation.remove(slot);
        CellChange removal = removal();
        return removal.then(insertion(point, weight));
    }

    private CellChange removal() {
        if (formerPoint == null) {
            return CellChange.NONE;
        }
        CellChange change = insertion(formerPoint, formerWeight).reversed();
        triangulation.remove(sites().slotOf(lastId));
        return change;
    }

    private CellChange insertion(double[] point, double weight) {
        int slot = triangulation.insert(lastId, point, weight);
        return localCells().changeBy(slot);
    }

    public int[] locate(double[] point) {
        return NearestSites.of(triangulation, point, order);
    }

    public List<int[]> cellsOf(int slot) {
        return localCells().cellsOf(slot);
    }

    public List<int[]> neighborsOf(int[] slots) {
        return localCells().neighborsOf(slots);
    }

    private LocalCells localCells() {
        return order == 1 ? new FirstOrderCells(triangulation) : new HigherOrderCells(triangulation, order);
    }

    /** The ids of some sites and of all others that can bound their cell, or prove it empty; in rising order. */
    public int[] idsAround(int[] slots) {
        IntList ids = new IntList();
        IntList adjacent = new IntList();
        for (int slot : slots) {
            ids.add(sites().id(slot));
            triangulation.listAdjacent(slot, order > 1, adjacent);
            Arrays.stream(adjacent.toArray())
                    .filter(other -> !sites().isFar(other))
                    .map(sites()::id)
                    .forEach(ids::add);
        }
        return ids.toSortedSet();
    }
}
