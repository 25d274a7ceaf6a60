package org.chordale.internal.triangulation;

import java.util.Arrays;
import java.util.BitSet;
import org.chordale.internal.exact.DelaunayPredicates;
import org.chordale.internal.exact.Ranking;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Workers;

/**
 * The convex pieces of a Delaunay or regular mosaic, each as the simplices that it is made of. Those of one piece lie on one sphere.
 *
 * @param dimension that of the pieces, which is that of the sites' flat
 * @param starts where each piece's rows start, and then where the last one's end
 * @param rows for each simplex in turn, the rows of its corners
 */
public record MosaicPieces(int dimension, int[] starts, int[] rows) {
    /** For a triangulation of open space. */
    public static MosaicPieces of(Triangulation triangulation, Ranking ranking, Workers workers) {
        SimplexArray simplices = triangulation.simplices();
        short[] ties = triangulation.isTied() ? findTies(triangulation, ranking, workers) : new short[0];
        IntList starts = new IntList(simplices.count() + 1);
        IntList rows = new IntList(Math.multiplyExact(simplices.count(), simplices.cornerCount()));
        BitSet done = new BitSet();
        IntList pending = new IntList();
        for (int first = 0; first < simplices.count(); first++) {
            if (done.get(first) || !simplices.isFinite(first)) {
                continue;
            }
            starts.add(rows.size());
            done.set(first);
            for (pending.add(first); !pending.isEmpty(); ) {
                int simplex = pending.pop();
                for (int corner = 0; corner < simplices.cornerCount(); corner++) {
                    rows.add(triangulation.points().sites().row(simplices.point(simplex, corner)));
                    int neighbor = simplices.neighbor(simplex, corner);
                    if (ties.length > 0 && !done.get(neighbor) && isTied(simplices, ties, simplex, corner)) {
                        done.set(neighbor);
                        pending.add(neighbor);
                    }
                }
            }
        }
        starts.add(rows.size());
        return new MosaicPieces(triangulation.rank(), starts.toArray(), rows.array());
    }

    private static boolean isTied(SimplexArray simplices, short[] ties, int simplex, int corner) {
        int neighbor = simplices.neighbor(simplex, corner);
        return (simplex < neighbor
                                ? ties[simplex] >> corner
                                : ties[neighbor] >> simplices.cornerFacing(neighbor, simplex))
                        % 2
                != 0;
    }

    /** For each simplex, the set of its corners that face a later simplex on the same sphere. */
    private static short[] findTies(Triangulation triangulation, Ranking ranking, Workers workers) {
        SimplexArray simplices = triangulation.simplices();
        DelaunayPredicates shared = DelaunayPredicates.of(triangulation.points(), ranking);
        short[] ties = new short[simplices.count()];
        workers.forRanges(ties.length, (from, to) -> {
            DelaunayPredicates predicates = shared.on(triangulation.points());
            int[] corners = new int[simplices.cornerCount()];
            for (int simplex = from; simplex < to; simplex++) {
                for (int corner = 0; corner < corners.length; corner++) {
                    corners[corner] = simplices.point(simplex, corner);
                }
                for (int corner = 0; corner < corners.length && simplices.isFinite(simplex); corner++) {
                    int neighbor = simplices.neighbor(simplex, corner);
                    if (neighbor > simplex && simplices.isFinite(neighbor)) {
                        int apex = simplices.point(neighbor, simplices.cornerFacing(neighbor, simplex));
                        ties[simplex] |= (short) (predicates.powerTest(corners, 0, apex) == 0 ? 1 << corner : 0);
                    }
                }
            }
        });
        return ties;
    }

    public int count() {
        return starts.length - 1;
    }

    /** The rows of the corners of a piece's simplices, one simplex after another. */
    public int[] simplicesOf(int piece) {
        return Arrays.copyOfRange(rows, starts[piece], starts[piece + 1]);
    }
}
