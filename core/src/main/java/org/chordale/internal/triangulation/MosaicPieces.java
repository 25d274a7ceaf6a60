package org.chordale.internal.triangulation;

import java.util.Arrays;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Workers;

/**
 * The convex pieces of a Delaunay mosaic. Each is the union of the Delaunay simplices that share a circumsphere.
 *
 * @param dimension that of the pieces, which is that of the sites' flat
 * @param starts where each piece's rows start, and then where the last one's end
 * @param rows for each simplex in turn, the rows of its corners
 */
public record MosaicPieces(int dimension, int[] starts, int[] rows) {
    /** The pieces of a triangulation that is not periodic. */
    public static MosaicPieces of(Triangulation triangulation, Ranking ranking, Workers workers) {
        SimplexArray simplices = triangulation.simplices();
        int size = simplices.cornerCount();
        // First each simplex's group, and then its piece.
        int[] pieces = TiedSimplices.groups(triangulation, ranking, false, workers);
        IntList starts = new IntList(pieces.length + 1);
        for (int simplex = 0; simplex < pieces.length; simplex++) {
            if (simplices.isFinite(simplex)) {
                pieces[simplex] = pieces[simplex] == simplex ? starts.size() : pieces[pieces[simplex]];
                if (pieces[simplex] == starts.size()) {
                    starts.add(0);
                }
                starts.set(pieces[simplex], starts.get(pieces[simplex]) + size);
            }
        }
        // Each piece is filled from its end, which leaves its start.
        starts.add(0);
        int[] offsets = starts.toArray();
        for (int piece = 1; piece < offsets.length; piece++) {
            offsets[piece] += offsets[piece - 1];
        }
        int[] rows = new int[offsets[offsets.length - 1]];
        for (int simplex = 0; simplex < pieces.length; simplex++) {
            for (int corner = 0; corner < size && simplices.isFinite(simplex); corner++) {
                rows[--offsets[pieces[simplex]]] =
                        triangulation.points().sites().row(simplices.point(simplex, corner));
            }
        }
        return new MosaicPieces(triangulation.rank(), offsets, rows);
    }

    public int count() {
        return starts.length - 1;
    }

    /** The rows of the corners of a piece's simplices, one simplex after another. */
    public int[] simplicesOf(int piece) {
        return Arrays.copyOfRange(rows, starts[piece], starts[piece + 1]);
    }
}
