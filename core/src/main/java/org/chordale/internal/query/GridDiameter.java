package org.chordale.internal.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.IntArrays;
import org.jspecify.annotations.Nullable;

/**
 * The least diameter among the sites that are on a {@link SiteGrid}.
 *
 * <p>Let D be the least diameter around one cell of a patch, and e the patch's deviation. A distance changes by at most
 * 2e between the patch and the true sites. So no true set is below D - 2e, and a copy of the patch's best set is within
 * D + 2e. The pair that spans the best true set is therefore the copy of a pair of the patch that is within 4e of D,
 * and whose lune holds k sites if it is widened by 4e. Only those pairs are tried, each from a matching of that lune.
 */
final class GridDiameter {
    /**
     * The number of pairs to try in each cell grows with k e / D. Above about this value, the general search needs
     * fewer matchings.
     */
    private static final double MOST_DEVIATION = 1;

    private static final int MOST_CELLS_IN_BATCH = 1 << 14;
    private static final int TASKS_IN_BATCH = 16;

    private static final int BISECTIONS = 5;

    /**
     * The lune of a pair of the patch, with a matching. Its sites begin with the pair's first one.
     *
     * @param leastLength a copy of the pair that is shorter than this spans no set
     */
    private record PatchLune(int[] pair, int[] sites, int[] partners, int matchCount, double leastLength) {}

    private final BranchAndBound search;
    private final SiteGrid grid;
    private final GridPatch patch;
    private final int k;

    private GridDiameter(BranchAndBound search, SiteGrid grid, GridPatch patch) {
        this.search = search;
        this.grid = grid;
        this.patch = patch;
        this.k = search.k;
    }

    /** The best set without strays. Null if the grid fits too loosely, or has no true copy of its best ideal set. */
    static @Nullable MeasuredSet best(BranchAndBound search, SiteGrid grid) {
        double most = 2 * grid.reachOf(search.k);
        GridPatch patch = grid.patch(most, search.k);
        if (patch == null || search.k * patch.deviation > MOST_DEVIATION * most) {
            return null;
        }
        MeasuredSet ideal = new LuneSearch(patch.sites, patch.sites, search.k, most, search.workers, search.monitor)
                .search(grid.cellBox());
        return ideal == null ? null : new GridDiameter(search, grid, patch).bestCopy(ideal);
    }

    private @Nullable MeasuredSet bestCopy(MeasuredSet ideal) {
        int[] copy = new int[k];
        for (int cell = 0; cell < grid.cellCount(); cell++) {
            if (patch.copy(ideal.rows(), cell, 0, copy)) {
                MeasuredSet first = MeasuredSet.ofInnermost(search.sites, search.places, copy, k);
                return improved(first, lunesOfLength(Math.sqrt(ideal.diameter().squared)));
            }
        }
        return null;
    }

    /** The lunes that may hold k sites, of the pairs of about a length. The margin also covers rounding. */
    private List<PatchLune> lunesOfLength(double length) {
        double margin = 4 * patch.deviation + 0x1p-40 * length;
        List<PatchLune> lunes = new ArrayList<>();
        for (int a : patch.sitesOfOriginCell()) {
            for (int b = 0; b < patch.sites.size(); b++) {
                if (patch.isFirstAtItsPoint(b)
                        && patch.compare(a, b) < 0
                        && Math.abs(Math.sqrt(patch.sites.squaredDistance(a, b)) - length) <= margin) {
                    widenedLune(a, b, margin).ifPresent(lunes::add);
                }
            }
        }
        return lunes;
    }

    private Optional<PatchLune> widenedLune(int a, int b, double margin) {
        StoredSites sites = patch.sites;
        double length = Math.sqrt(sites.squaredDistance(a, b));
        DiameterLimit limit = DiameterLimit.about((length + margin) * (length + margin));
        int[] members = sitesOfLune(a, b, limit);
        LuneAxis axis = LuneAxis.through(sites, a, b);
        Lune lune = new Lune(sites, limit, members, axis);
        if (lune.independentSet(k).length == 0) {
            return Optional.empty();
        }
        // Most ties are edges in a copy whose pair is short, so the matching that is kept counts them as such.
        DiameterLimit belowTies = DiameterLimit.about(length * length * (1 - 0x1p-20));
        Lune withTies = new Lune(sites, belowTies, members, axis).startingFrom(lune.partners());
        withTies.independentSet(k);
        return Optional.of(new PatchLune(
                new int[] {a, b},
                members,
                withTies.partners(),
                withTies.matchCount(),
                leastLength(a, b, length, margin)));
    }

    /** The sites of the patch that are within a limit of two, beginning with the first of those. */
    private int[] sitesOfLune(int a, int b, DiameterLimit limit) {
        StoredSites sites = patch.sites;
        int[] others = IntArrays.where(
                sites.size(),
                site -> site != a
                        && Math.max(sites.squaredDistance(a, site), sites.squaredDistance(b, site)) <= limit.squared);
        return IntArrays.of(others.length + 1, i -> i == 0 ? a : others[i - 1]);
    }

    /**
     * Bisects for a width at which a pair's lune in the patch has no k sites. A true set whose diameter is less than
     * that by 2e would have a copy there. Half the margin is 2e, and covers rounding too.
     */
    private double leastLength(int a, int b, double length, double margin) {
        LuneAxis axis = LuneAxis.through(patch.sites, a, b);
        double tooNarrow = length;
        double least = 0;
        for (int i = 1; i <= BISECTIONS; i++) {
            double width = tooNarrow + Math.scalb(margin, -i);
            DiameterLimit limit = DiameterLimit.about(width * width);
            if (new Lune(patch.sites, limit, sitesOfLune(a, b, limit), axis).isQuicklyRuledOut(k)) {
                tooNarrow = width;
                least = Math.max(0, width - margin / 2);
            }
        }
        return least;
    }

    /** Goes through the cells in batches that grow. Each task starts from the best set of the batches before. */
    private MeasuredSet improved(MeasuredSet first, List<PatchLune> lunes) {
        MeasuredSet best = first;
        for (int done = 0; done < grid.cellCount(); ) {
            search.monitor.report("trying pairs", done, grid.cellCount());
            int start = done;
            int length = Math.min(MOST_CELLS_IN_BATCH, done / 8) / TASKS_IN_BATCH + 1;
            MeasuredSet known = best;
            for (MeasuredSet set : search.workers.map(
                    TASKS_IN_BATCH, task -> bestInCells(start + task * length, length, lunes, known))) {
                best = MeasuredSet.better(best, set);
            }
            done += TASKS_IN_BATCH * length;
        }
        return best;
    }

    private MeasuredSet bestInCells(int from, int count, List<PatchLune> lunes, MeasuredSet known) {
        MeasuredSet best = known;
        int[] ends = new int[2];
        for (PatchLune lune : lunes) {
            int[] members = new int[lune.sites().length];
            int[] guess = lune.partners();
            for (int cell = from; cell < Math.min(grid.cellCount(), from + count); cell++) {
                if (patch.copy(lune.pair(), cell, 0, ends)
                        && search.places.squaredDistance(ends[0], ends[1]) >= lune.leastLength() * lune.leastLength()
                        && best.diameter().compareTo(ends[0], ends[1]) > 0
                        && patch.copy(lune.sites(), cell, members.length - k, members)) {
                    SitePair pair = new SitePair(search.sites, search.places, ends[0], ends[1]);
                    Lune copy = Lune.ofPair(search.places, pair, members).startingFrom(guess);
                    int given = copy.matchCount();
                    int[] set = copy.independentSet(k);
                    // The next copy is rounded much like this one, so a repaired matching is the better guess.
                    guess = copy.matchCount() > given && copy.matchCount() >= lune.matchCount()
                            ? copy.partners()
                            : guess;
                    best = set.length == 0 ? best : MeasuredSet.ofInnermost(search.sites, search.places, set, k);
                }
            }
        }
        return best;
    }
}
