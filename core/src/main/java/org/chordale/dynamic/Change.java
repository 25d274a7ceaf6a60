package org.chordale.dynamic;

import java.util.Arrays;
import java.util.List;
import org.chordale.internal.dynamic.CellChange;

/**
 * What one update of a {@link DynamicDiagram} did to its cells. A cell is the ids of its sites, in rising order, and
 * each list of cells is sorted too. A cell that is in no list has the shape and the neighbors that it had.
 */
public final class Change {
    private final CellChange cells;

    Change(CellChange cells) {
        this.cells = cells;
    }

    static List<int[]> sorted(List<int[]> cells) {
        return cells.stream().map(int[]::clone).sorted(Arrays::compare).toList();
    }

    /** The cells that have extent now, and had none before. */
    public List<int[]> added() {
        return sorted(cells.added());
    }

    /** The cells that had extent before, and have none now. */
    public List<int[]> removed() {
        return sorted(cells.removed());
    }

    /**
     * The other cells whose shape or neighbors changed. After a move or a new weight, these are all other cells that
     * changed when the old site left or the new one came, even if the two changes cancel.
     */
    public List<int[]> altered() {
        return sorted(cells.altered());
    }

    @Override
    public String toString() {
        return cells.added().size() + " cells added, " + cells.removed().size() + " removed and "
                + cells.altered().size() + " altered";
    }
}
