package org.chordale.internal.space;

import static org.chordale.internal.exact.DelaunayPredicates.SKY;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chordale.internal.exact.DelaunayPredicates;
import org.chordale.internal.exact.Ranking;
import org.chordale.internal.exact.StoredSites;
import org.chordale.internal.order.Stacks;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Meter;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.DelaunayTriangulation;
import org.chordale.internal.triangulation.HilbertOrder;

/**
 * The simplices of a lower hull that have volume without the perturbation. They triangulate the convex hull of the
 * sites, and those in one hyperplane make one cell of the mosaic of order 1. Sites are given by their rows.
 */
public final class Simplices {
    private final DelaunayPredicates lift;
    private final DelaunayTriangulation hull;
    private final BitSet solid = new BitSet();

    /** For sites in input order that are not all at one place. */
    public Simplices(StoredSites given, Ranking ranking, Workers workers, Meter meter) {
        StoredSites sorted = HilbertOrder.sort(given, workers);
        this.lift = DelaunayPredicates.of(Stacks.trim(sorted, ranking, 1), ranking);
        this.hull = DelaunayTriangulation.of(lift, true, workers, meter);
        for (int simplex = 0; simplex < hull.simplexCount(); simplex++) {
            int[] corners = corners(simplex, 0);
            boolean finite = Arrays.stream(corners).allMatch(site -> site != SKY);
            solid.set(simplex, finite && (!lift.hasMetTie() || lift.trueSign(corners) != 0));
        }
    }

    /** The dimension of the sites' flat. */
    public int rank() {
        return lift.rank();
    }

    private int[] corners(int simplex, int spare) {
        int[] corners = new int[hull.cornerCount() + spare];
        for (int corner = 0; corner < hull.cornerCount(); corner++) {
            corners[corner] = hull.site(simplex, corner);
        }
        return corners;
    }

    public Stream<int[]> all() {
        return solid.stream().mapToObj(simplex -> rows(corners(simplex, 0)));
    }

    private int[] rows(int[] sites) {
        return Arrays.stream(sites).map(lift.sites()::row).toArray();
    }

    /** The cells of the mosaic, each as those of its sites that pass a test, in rising order. */
    public List<int[]> cells(IntPredicate isCorner) {
        List<int[]> cells = new ArrayList<>();
        BitSet left = (BitSet) solid.clone();
        IntList pending = new IntList();
        IntList rows = new IntList();
        for (int first = left.nextSetBit(0); first >= 0; first = left.nextSetBit(first + 1)) {
            left.clear(first);
            pending.add(first);
            while (!pending.isEmpty()) {
                int simplex = pending.pop();
                for (int corner = 0; corner < hull.cornerCount(); corner++) {
                    int row = lift.sites().row(hull.site(simplex, corner));
                    int neighbor = hull.neighbor(simplex, corner);
                    if (isCorner.test(row)) {
                        rows.add(row);
                    }
                    if (lift.hasMetTie() && left.get(neighbor) && isLevelAcross(simplex, corner)) {
                        left.clear(neighbor);
                        pending.add(neighbor);
                    }
                }
            }
            cells.add(rows.toSortedSet());
            rows.clear();
        }
        return cells;
    }

    private boolean isLevelAcross(int simplex, int corner) {
        int[] matrix = corners(simplex, 1);
        matrix[hull.cornerCount()] = hull.siteAcross(simplex, corner);
        return lift.trueSign(matrix) == 0;
    }

    /** The facets of the convex hull, each as the simplices on its hyperplane; each of those ends with a site inside. */
    public List<List<int[]>> facets() {
        Map<List<BigInteger>, List<int[]>> byEquation = new LinkedHashMap<>();
        List<List<int[]>> facets = new ArrayList<>();
        solid.stream()
                .forEach(simplex -> IntStream.range(0, hull.cornerCount())
                        .filter(corner -> !solid.get(hull.neighbor(simplex, corner)))
                        .forEach(corner -> {
                            int[] sites = corners(simplex, 0);
                            sites[corner] = sites[rank()];
                            sites[rank()] = hull.site(simplex, corner);
                            if (lift.hasMetTie()) {
                                byEquation
                                        .computeIfAbsent(
                                                lift.equationOf(Arrays.copyOf(sites, rank())), key -> new ArrayList<>())
                                        .add(rows(sites));
                            } else {
                                facets.add(List.of(rows(sites)));
                            }
                        }));
        facets.addAll(byEquation.values());
        return facets;
    }
}
