package org.chordale.internal.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.internal.index.KNearestHeap;
import org.chordale.internal.index.KdTree;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Guesses the periods of a grid: the shortest independent vectors that move most sites onto others. The guess is made
 * with a tolerance. A poor one costs time but changes no result, since {@link SiteGrid} measures how well it fits.
 */
final class PeriodSearch {
    /** The neighbors of up to so many sites are tried, since one may be a stray or lie at a hole. */
    private static final int ORIGINS = 3;

    private static final int NEIGHBORS = 1024;
    private static final int MOST_FAILURES = 40;
    private static final int PROBES = 64;

    /** A vector whose square is below this is no period, so that no product of three periods underflows. */
    private static final double LEAST_SQUARE = 0x1p-200;

    /** A new period makes an angle with the span of the others whose sine is above this. */
    private static final double LEAST_SINE = 0.25;

    private PeriodSearch() {}

    /** The periods of the places of a tree, or null if too few are found. */
    static @Nullable GridPeriods find(KdTree tree) {
        StoredSites places = tree.comparator.places();
        for (int i = 1; i <= ORIGINS; i++) {
            double[] origin = places.point(IntArrays.sampleIndex(i, places.size()));
            List<double[]> found = periodsAt(tree, origin);
            if (found.size() == origin.length) {
                return new GridPeriods(origin, found);
            }
        }
        return null;
    }

    /** Tries the vectors from a site to its neighbors, the shortest first. Coincident neighbors fail only once. */
    private static List<double[]> periodsAt(KdTree tree, double[] origin) {
        int count = Math.min(NEIGHBORS, tree.comparator.places().size());
        KNearestHeap neighbors = new KNearestHeap(tree, 1, count);
        neighbors.findRoughly(origin, Double.POSITIVE_INFINITY);
        List<double[]> found = new ArrayList<>();
        List<double[]> failed = new ArrayList<>();
        for (int slot : IntArrays.sorted(IntStream.range(0, count), Comparator.comparingDouble(neighbors::key))) {
            double[] vector = Vectors.of(origin.length, axis -> neighbors.coordinate(slot, axis) - origin[axis]);
            if (found.size() < origin.length
                    && failed.size() < MOST_FAILURES
                    && neighbors.key(slot) > LEAST_SQUARE
                    && isIndependent(vector, found)
                    && failed.stream().noneMatch(other -> Arrays.equals(other, vector))) {
                if (isPeriod(tree, vector)) {
                    found.add(refined(tree, vector));
                } else {
                    failed.add(vector);
                }
            }
        }
        return found;
    }

    private static boolean isIndependent(double[] vector, List<double[]> others) {
        if (others.isEmpty()) {
            return true;
        }
        double[] own = Arrays.copyOf(vector, 3);
        double[] first = Arrays.copyOf(others.get(0), 3);
        if (others.size() == 1) {
            return Vectors.length(Vectors.cross(first, own)) > LEAST_SINE * Vectors.length(first) * Vectors.length(own);
        }
        double[] normal = Vectors.cross(first, others.get(1));
        return Math.abs(Vectors.dot(normal, own)) > LEAST_SINE * Vectors.length(normal) * Vectors.length(own);
    }

    /** Whether a vector moves two thirds of a sample of the sites onto other sites. */
    private static boolean isPeriod(KdTree tree, double[] vector) {
        StoredSites places = tree.comparator.places();
        KNearestHeap nearest = new KNearestHeap(tree, 1, 1);
        int misses = 0;
        for (int i = 0; i < PROBES && 3 * misses <= PROBES; i++) {
            misses += hasSiteAt(nearest, places.point(IntArrays.sampleIndex(i, places.size())), vector, 1) ? 0 : 1;
        }
        return 3 * misses <= PROBES;
    }

    private static boolean hasSiteAt(KNearestHeap nearest, double[] start, double[] vector, double times) {
        double[] point = Vectors.of(start.length, axis -> start[axis] + times * vector[axis]);
        return nearest.findRoughly(point, GridPeriods.squaredTolerance(vector));
    }

    /**
     * Measures a period over ever more steps, which divides the sites' errors by their number. Each measure is the
     * median of a sample, which evens out jitter and is not moved by a stray.
     */
    private static double[] refined(KdTree tree, double[] period) {
        StoredSites places = tree.comparator.places();
        KNearestHeap nearest = new KNearestHeap(tree, 1, 1);
        double[] vector = period;
        for (int steps = 1; steps < places.size(); steps *= 2) {
            List<double[]> measures = new ArrayList<>();
            for (int i = 0; i < PROBES; i++) {
                double[] start = places.point(IntArrays.sampleIndex(i, places.size()));
                for (int times : new int[] {steps, -steps}) {
                    if (hasSiteAt(nearest, start, vector, times)) {
                        measures.add(
                                Vectors.of(start.length, axis -> (nearest.coordinate(0, axis) - start[axis]) / times));
                    }
                }
            }
            if (4 * measures.size() < PROBES) {
                break;
            }
            vector = median(measures);
        }
        return vector;
    }

    /** The median of each coordinate of one vector or more. */
    static double[] median(List<double[]> vectors) {
        return Vectors.of(
                vectors.get(0).length,
                axis -> vectors.stream()
                        .mapToDouble(vector -> vector[axis])
                        .sorted()
                        .toArray()[vectors.size() / 2]);
    }
}
