package org.chordale.internal.query;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chordale.internal.support.IntKey;
import org.jspecify.annotations.Nullable;

/**
 * The least variance among the sites that are on a {@link SiteGrid}.
 *
 * <p>Moving k sites by at most the deviation changes the root of their variance by at most e, which is √k deviations.
 * Let s be the least such root around one cell of a patch. If some true set is within s + 2e, then the best true set is
 * the copy of a set X of the patch that is within s + 4e. The search of the patch meets X if that has a cell of order
 * k. If it had none, a swap would gain d² / k, where d is the grid's spacing. But no set of the patch is below s - 2e,
 * and the deviation is checked to be too small for such a gain.
 */
final class GridVariance {
    private static final int CELLS_IN_TASK = 256;

    private GridVariance() {}

    /** The best set without strays, or null if the argument above fails. */
    static @Nullable BestSubset best(BranchAndBound search, SiteGrid grid) {
        int k = search.k;
        GridPatch patch = grid.patch(grid.reachOf(k), k);
        if (patch == null) {
            return null;
        }
        BestSubset ideal = searchOf(patch, search).bestIn(grid.cellBox());
        if (ideal == null) {
            return null;
        }
        double root = ExactSums.of(patch.sites, ideal.rows()).rootOfVariance();
        // The second term covers the rounding of the roots.
        double change = Math.sqrt(k) * patch.deviation + 0x1p-50 * root;
        double most = (root + 4 * change) * (root + 4 * change);
        // A swap could take a set from (s + 4e)² to (s - 2e)² only if it gained at most 12 e (s + e).
        if (!(16 * change * (root + change) < patch.squaredSpacing() / k)) {
            return null;
        }
        List<int[]> sets = searchOf(patch, search).allWithin(grid.cellBox(), most);
        BestSubset best = sets == null ? null : bestCopy(search, grid, patch, differentShapes(patch, sets));
        return best != null && ExactSums.of(search.places, best.rows()).rootOfVariance() <= root + 2 * change
                ? best
                : null;
    }

    private static LeastVariance searchOf(GridPatch patch, BranchAndBound search) {
        return new LeastVariance(patch.sites, patch.sites, search.k, search.workers, search.monitor);
    }

    private static List<int[]> differentShapes(GridPatch patch, List<int[]> sets) {
        Map<IntKey, int[]> shapes = new LinkedHashMap<>();
        sets.forEach(set -> shapes.putIfAbsent(new IntKey(patch.normalForm(set)), set));
        return List.copyOf(shapes.values());
    }

    private static @Nullable BestSubset bestCopy(
            BranchAndBound search, SiteGrid grid, GridPatch patch, List<int[]> shapes) {
        VarianceIncumbents incumbents = new VarianceIncumbents(search.sites);
        search.workers.forEachWithState((grid.cellCount() + CELLS_IN_TASK - 1) / CELLS_IN_TASK, () -> {
            VarianceIncumbent incumbent = incumbents.add();
            int[] copy = new int[search.k];
            return task -> {
                int from = task * CELLS_IN_TASK;
                search.monitor.report("comparing copies", from, grid.cellCount());
                for (int[] shape : shapes) {
                    for (int cell = from; cell < Math.min(grid.cellCount(), from + CELLS_IN_TASK); cell++) {
                        if (patch.copy(shape, cell, 0, copy)) {
                            incumbent.offer(copy);
                        }
                    }
                }
            };
        });
        return incumbents.best();
    }
}
