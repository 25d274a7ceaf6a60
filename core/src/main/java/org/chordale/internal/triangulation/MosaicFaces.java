package org.chordale.internal.triangulation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.support.IntKey;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Workers;

/**
 * Counts the faces of a Delaunay mosaic in any dimension: the triangulation with cospherical simplices merged. Each
 * face of the triangulation is met once, in the star of its first vertex. Faces that have the same groups of
 * {@link TiedSimplices} around them lie in one face of the mosaic, whose dimension is the greatest of theirs.
 */
public final class MosaicFaces {
    private final SimplexArray simplices;
    private final int[] groups;

    /** The simplices that are infinite, or merged with others. */
    private final BitSet joined = new BitSet();

    private final Map<IntKey, Integer> joinedFaces = new ConcurrentHashMap<>();

    private MosaicFaces(Triangulation triangulation, Ranking ranking, Workers workers) {
        this.simplices = triangulation.simplices();
        this.groups = TiedSimplices.groups(triangulation, ranking, true, workers);
        for (int simplex = 0; simplex < groups.length; simplex++) {
            if (groups[simplex] != simplex || !simplices.isFinite(simplex)) {
                joined.set(simplex);
                joined.set(groups[simplex]);
            }
        }
    }

    /** The number of faces of each dimension up to the rank. The triangulation must not be periodic. */
    public static long[] count(Triangulation triangulation, Ranking ranking, Workers workers) {
        MosaicFaces faces = new MosaicFaces(triangulation, ranking, workers);
        long[] total = new long[triangulation.rank() + 1];
        workers.forEachWithState(triangulation.points().size(), () -> {
            VertexStar star = new VertexStar(triangulation);
            return point -> {
                long[] counts = new long[total.length];
                if (triangulation.isVertex(point)) {
                    star.load(point);
                    int[] around = new int[star.simplexCount()];
                    Arrays.setAll(around, star::simplex);
                    faces.visit(0, point, around, counts);
                }
                synchronized (total) {
                    Arrays.setAll(total, j -> total[j] + counts[j]);
                }
            };
        });
        faces.joinedFaces.values().forEach(dimension -> total[dimension]++);
        return total;
    }

    /** Counts a face, given by its last vertex and the simplices around it, and its extensions by later vertices. */
    private void visit(int dimension, int last, int[] around, long[] counts) {
        boolean isOwnFace = false;
        long[] pairs = new long[around.length * (simplices.cornerCount() - 1 - dimension)];
        int size = 0;
        for (int simplex : around) {
            isOwnFace |= !joined.get(simplex);
            for (int corner = 0; corner < simplices.cornerCount(); corner++) {
                if (simplices.point(simplex, corner) > last) {
                    pairs[size++] = (long) simplices.point(simplex, corner) << Integer.SIZE | simplex;
                }
            }
        }
        if (isOwnFace) {
            counts[dimension]++;
        } else {
            int[] key = new int[around.length];
            Arrays.setAll(key, i -> groups[around[i]]);
            joinedFaces.merge(new IntKey(IntList.sortedSet(key)), dimension, Math::max);
        }
        Arrays.sort(pairs, 0, size);
        for (int from = 0, to = 0; from < size; from = to) {
            int next = (int) (pairs[from] >> Integer.SIZE);
            while (to < size && pairs[to] >> Integer.SIZE == next) {
                to++;
            }
            int[] sharing = new int[to - from];
            for (int i = 0; i < sharing.length; i++) {
                sharing[i] = (int) pairs[from + i];
            }
            visit(dimension + 1, next, sharing, counts);
        }
    }
}
