package org.chordale.internal.sphere;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.chordale.internal.sites.CoincidentSites;
import org.chordale.internal.sites.StoredSites;

/**
 * Gives ties between equal sites to the lower rows. In a closed space no perturbation can: whichever site it favors at
 * a point, it favors the other at the antipode.
 */
final class DuplicateRows {
    static final DuplicateRows NONE = new DuplicateRows(Map.of());

    /** For each row that has equals, all their rows, rising. */
    private final Map<Integer, List<Integer>> equalRows;

    private DuplicateRows(Map<Integer, List<Integer>> equalRows) {
        this.equalRows = equalRows;
    }

    /** For sites in input order. */
    static DuplicateRows of(StoredSites sites, IntPredicate isBack) {
        int[] firstRows = CoincidentSites.firstEquals(sites, isBack);
        Map<Integer, List<Integer>> equalRows = new HashMap<>();
        for (int row = 0; row < sites.size(); row++) {
            if (firstRows[row] != row) {
                List<Integer> rows =
                        equalRows.computeIfAbsent(firstRows[row], lowest -> new ArrayList<>(List.of(lowest)));
                rows.add(row);
                equalRows.put(row, rows);
            }
        }
        return new DuplicateRows(equalRows);
    }

    int lowest(int row) {
        List<Integer> rows = equalRows.isEmpty() ? null : equalRows.get(row);
        return rows == null ? row : rows.get(0);
    }

    /** Replaces rows by as many of their lowest equals, in place, and keeps them rising. */
    int[] lowest(int[] rows) {
        if (equalRows.isEmpty()) {
            return rows;
        }
        Map<Integer, Integer> taken = new HashMap<>();
        for (int i = 0; i < rows.length; i++) {
            List<Integer> equal = equalRows.get(rows[i]);
            if (equal != null) {
                rows[i] = equal.get(taken.merge(equal.get(0), 1, Integer::sum) - 1);
            }
        }
        Arrays.sort(rows);
        return rows;
    }
}
