package org.chordale.internal.dynamic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import org.chordale.internal.number.Exact;
import org.chordale.internal.number.Filter;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Vectors;

/** The k sites of least power at a point, found by spreading from the nearest one to adjacent sites. */
final class NearestSites {
    /** Six roundings: a difference counted twice in its square, the square and three sums. The comparison adds one. */
    private static final double POWER_ERROR = 8 * Filter.U;

    private final DynamicTriangulation triangulation;
    private final LiveSites sites;
    private final double[] point;
    private final IntList adjacent = new IntList();

    /** Whether the last site that {@link #descend} looked around ties with a neighbor. */
    private boolean isTied;

    private NearestSites(DynamicTriangulation triangulation, double[] point) {
        this.triangulation = triangulation;
        this.sites = triangulation.sites();
        this.point = point;
    }

    /** Their ids in rising order. The lower id wins a tie. If there are no more than k sites, it is all of them. */
    static int[] of(DynamicTriangulation triangulation, double[] point, int k) {
        LiveSites sites = triangulation.sites();
        if (sites.size() <= k) {
            return sites.idsOf(sites.slots());
        }
        NearestSites search = new NearestSites(triangulation, point);
        int nearest = search.descend();
        return k == 1 && !search.isTied ? new int[] {sites.id(nearest)} : search.spread(nearest, k);
    }

    private int descend() {
        int simplex = triangulation.locate(point);
        int best = 0;
        for (int corner = 0; corner <= sites.dimension; corner++) {
            best = Math.max(best, triangulation.simplices().corner(simplex, corner));
        }
        for (int last = LiveSites.NONE; best != last; ) {
            last = best;
            isTied = false;
            triangulation.listAdjacent(last, false, adjacent);
            for (int i = 0; i < adjacent.size(); i++) {
                int order = sites.isFar(adjacent.get(i)) ? 1 : compare(adjacent.get(i), best);
                best = order < 0 ? adjacent.get(i) : best;
                isTied |= order == 0;
            }
        }
        return best;
    }

    /** Takes sites by rising power. All that tie with the k-th are needed, as they are not met in the order of ids. */
    private int[] spread(int nearest, int k) {
        PriorityQueue<Integer> front = new PriorityQueue<>(this::compare);
        Set<Integer> seen = new HashSet<>();
        front.add(nearest);
        seen.add(nearest);
        List<Integer> found = new ArrayList<>();
        while (found.size() < k || (!front.isEmpty() && compare(front.element(), found.get(k - 1)) == 0)) {
            int slot = front.remove();
            found.add(slot);
            triangulation.listAdjacent(slot, true, adjacent);
            for (int i = 0; i < adjacent.size(); i++) {
                if (!sites.isFar(adjacent.get(i)) && seen.add(adjacent.get(i))) {
                    front.add(adjacent.get(i));
                }
            }
        }
        if (found.size() > k) {
            Comparator<Integer> byPower = this::compare;
            found.sort(byPower.thenComparingInt(sites::id));
        }
        return sites.idsOf(IntArrays.of(k, found::get));
    }

    private int compare(int a, int b) {
        double toA = Vectors.squaredDistance(point, 0, sites.points, LiveSites.STRIDE * a, sites.dimension);
        double toB = Vectors.squaredDistance(point, 0, sites.points, LiveSites.STRIDE * b, sites.dimension);
        double weightGap = sites.weight(a) - sites.weight(b);
        int sign =
                Filter.sign(toA - toB - weightGap, (toA + toB + Math.abs(weightGap)) * POWER_ERROR + Filter.UNDERFLOW);
        return sign != Filter.UNSURE ? sign : exactPower(a).minus(exactPower(b)).signum();
    }

    private Exact exactPower(int slot) {
        Exact[] gaps =
                Exact.vector(sites.dimension, axis -> Exact.difference(point[axis], sites.coordinate(slot, axis)));
        return Exact.dot(gaps, gaps).minus(Exact.of(sites.weight(slot)));
    }
}
