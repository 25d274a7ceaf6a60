package org.chordale.internal.triangulation;

import org.chordale.internal.predicates.DelaunayPredicates;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.support.UnionFind;
import org.chordale.internal.support.Workers;

/**
 * Undoes the symbolic perturbation of a triangulation that is not periodic. Finite simplices with the same circumsphere
 * form a <em>group</em>, which is a piece of the Delaunay mosaic. The infinite simplices on one facet of the convex
 * hull form a group too.
 */
final class TiedSimplices {
    private TiedSimplices() {}

    /** For each simplex, the first of its group. */
    static int[] groups(Triangulation triangulation, Ranking ranking, boolean withHull, Workers workers) {
        SimplexArray simplices = triangulation.simplices();
        short[] ties = new short[triangulation.isTied() ? simplices.count() : 0];
        if (ties.length > 0) {
            DelaunayPredicates shared = DelaunayPredicates.of(triangulation.points(), ranking);
            workers.forRanges(ties.length, (from, to) -> {
                DelaunayPredicates predicates = shared.on(triangulation.points());
                int[] corners = new int[simplices.cornerCount()];
                for (int simplex = from; simplex < to; simplex++) {
                    boolean wanted = withHull ? simplices.isUsed(simplex) : simplices.isFinite(simplex);
                    ties[simplex] = wanted ? tiedCorners(simplices, simplex, corners, predicates) : 0;
                }
            });
        }
        int[] first = new int[simplices.count()];
        for (int simplex = 0; simplex < first.length; simplex++) {
            first[simplex] = simplex;
            for (int left = ties.length > 0 ? ties[simplex] : 0; left != 0; left &= left - 1) {
                int mine = UnionFind.root(first, simplex);
                int theirs = UnionFind.root(first, simplices.neighbor(simplex, Integer.numberOfTrailingZeros(left)));
                first[Math.max(mine, theirs)] = Math.min(mine, theirs);
            }
        }
        for (int simplex = 0; simplex < first.length; simplex++) {
            first[simplex] = first[first[simplex]];
        }
        return first;
    }

    /** The set of a simplex's corners that face an earlier simplex of its group. */
    private static short tiedCorners(
            SimplexArray simplices, int simplex, int[] corners, DelaunayPredicates predicates) {
        int infinite = -1;
        for (int corner = 0; corner < corners.length; corner++) {
            corners[corner] = simplices.point(simplex, corner);
            infinite = corners[corner] == Triangulation.INFINITE ? corner : infinite;
        }
        int set = 0;
        for (int corner = 0; corner < corners.length; corner++) {
            int neighbor = simplices.neighbor(simplex, corner);
            if (neighbor < simplex && simplices.isFinite(neighbor) == (infinite < 0)) {
                int apex = simplices.point(neighbor, simplices.cornerFacing(neighbor, simplex));
                int sign = infinite < 0
                        ? predicates.inSphere(corners, 0, apex)
                        : predicates.orientation(corners, 0, infinite, apex);
                set |= sign == 0 ? 1 << corner : 0;
            }
        }
        return (short) set;
    }
}
