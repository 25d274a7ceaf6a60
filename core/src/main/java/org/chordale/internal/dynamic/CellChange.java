package org.chordale.internal.dynamic;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The cells that an update added, removed and altered, each as the rising ids of its sites. */
public record CellChange(List<int[]> added, List<int[]> removed, List<int[]> altered) {
    public static final CellChange NONE = new CellChange(List.of(), List.of(), List.of());

    /** What undoing the update does. */
    CellChange reversed() {
        return new CellChange(removed, added, altered);
    }

    /** What this update and a later one do together. */
    CellChange then(CellChange later) {
        Set<int[]> before = union(later.removed, later.altered);
        added.forEach(before::remove);
        before.addAll(union(removed, altered));
        Set<int[]> after = union(added, altered);
        later.removed.forEach(after::remove);
        after.addAll(union(later.added, later.altered));
        return new CellChange(
                after.stream().filter(cell -> !before.contains(cell)).toList(),
                before.stream().filter(cell -> !after.contains(cell)).toList(),
                before.stream().filter(after::contains).toList());
    }

    private static Set<int[]> union(List<int[]> first, List<int[]> second) {
        Set<int[]> cells = new TreeSet<>(Arrays::compare);
        cells.addAll(first);
        cells.addAll(second);
        return cells;
    }
}
