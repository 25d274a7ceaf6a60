package org.chordale.internal.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.internal.index.KNearestHeap;
import org.chordale.internal.index.KdTree;
import org.chordale.internal.number.Filter;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The shortest independent vectors that move most sites onto others, in up to three dimensions. They are a guess, made
 * with a tolerance. A poor guess costs time but changes no result, since {@link SiteGrid} measures how well it fits.
 */
final class GridPeriods {
    /** A site is taken to be at a point if it is within this share of a period. */
    private static final double TOLERANCE = 0x1p-5;

    /** The cells begin this share of a period before the origin, so that no point of a usual grid is on a border. */
    private static final double LEAD = 0.067;

    private static final int ORIGINS = 3;
    private static final int NEIGHBORS = 1024;
    private static final int MOST_FAILURES = 40;
    private static final int PROBES = 64;
    private static final int MOST_CELLS = 1 << 28;

    private final double[] origin;
    private final int dimension;

    /** Three vectors of three coordinates. Unit vectors fill up a lower dimension. */
    private final double[][] periods = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

    /** The dot product of a vector with these counts its periods. */
    private final double[][] duals = new double[3][];

    private final double volume;
    private final double squaredTolerance;

    private GridPeriods(double[] origin, List<double[]> found) {
        this.origin = origin;
        this.dimension = origin.length;
        for (int axis = 0; axis < dimension; axis++) {
            periods[axis] = Arrays.copyOf(found.get(axis), 3);
        }
        double determinant = Vectors.dot(periods[0], Vectors.cross(periods[1], periods[2]));
        for (int axis = 0; axis < 3; axis++) {
            double[] normal = Vectors.cross(periods[(axis + 1) % 3], periods[(axis + 2) % 3]);
            duals[axis] = Vectors.of(3, i -> normal[i] / determinant);
        }
        this.volume = Math.abs(determinant);
        this.squaredTolerance = TOLERANCE * TOLERANCE * Vectors.dot(periods[0], periods[0]);
    }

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

    /** Tries the vectors from a site to its neighbors, the shortest first. */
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
                    && neighbors.key(slot) > 0x1p-200
                    && isIndependent(vector, found)
                    && failed.stream().noneMatch(other -> Arrays.equals(other, vector))) {
                if (isPeriod(tree, vector)) {
                    found.add(refined(tree, origin, vector));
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
            return Vectors.length(Vectors.cross(first, own)) > 0.25 * Vectors.length(first) * Vectors.length(own);
        }
        double[] normal = Vectors.cross(first, others.get(1));
        return Math.abs(Vectors.dot(normal, own)) > 0.25 * Vectors.length(normal) * Vectors.length(own);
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
        return nearest.findRoughly(point, TOLERANCE * TOLERANCE * Vectors.dot(vector, vector, vector.length));
    }

    /** Measures a period over ever more steps, which divides the sites' rounding by their number. */
    private static double[] refined(KdTree tree, double[] origin, double[] period) {
        KNearestHeap nearest = new KNearestHeap(tree, 1, 1);
        double[] vector = period.clone();
        for (int steps = 2; steps < tree.comparator.places().size(); steps *= 2) {
            for (int times : new int[] {steps, -steps}) {
                if (hasSiteAt(nearest, origin, vector, times)) {
                    Arrays.setAll(vector, axis -> (nearest.coordinate(0, axis) - origin[axis]) / times);
                }
            }
        }
        return vector;
    }

    /** Writes the cell of a site and its offset from that cell's corner. Returns a bound on the offset's error. */
    double locate(StoredSites places, int site, int[] cell, double[] offset) {
        double permanent = 0;
        for (int axis = 0; axis < dimension; axis++) {
            offset[axis] = places.coordinate(site, axis) - origin[axis];
            permanent += Math.abs(offset[axis]);
        }
        for (int axis = 0; axis < dimension; axis++) {
            double steps = Math.floor(Vectors.dot(offset, duals[axis], dimension) + LEAD);
            cell[axis] = (int) Math.max(-MOST_CELLS, Math.min(MOST_CELLS, steps));
        }
        return 2 * Filter.U * permanent + move(offset, cell, -1);
    }

    /**
     * Adds whole periods to a point, or subtracts them for a sign of -1. Returns a bound on the error. Each coordinate
     * takes up to three fused steps, and each of those rounds once, by at most u of its result.
     */
    double move(double[] point, int[] cell, int sign) {
        double results = 0;
        for (int period = 0; period < dimension; period++) {
            for (int axis = 0; axis < dimension; axis++) {
                point[axis] = Math.fma(sign * cell[period], periods[period][axis], point[axis]);
                results += Math.abs(point[axis]);
            }
        }
        return 2 * Filter.U * results;
    }

    double squaredTolerance() {
        return squaredTolerance;
    }

    double cellVolume() {
        return volume;
    }

    /** The bounding box of a cell whose middle is the origin: its least and then its greatest coordinates. */
    double[] cellBox() {
        return Vectors.of(2 * dimension, i -> (i < dimension ? -1 : 1) * halfWidth(i % dimension));
    }

    /** The distance from the middle of that box to its corners. */
    double cellRadius() {
        return Vectors.length(Vectors.of(3, axis -> axis < dimension ? halfWidth(axis) : 0));
    }

    private double halfWidth(int axis) {
        return 0.501 * (Math.abs(periods[0][axis]) + Math.abs(periods[1][axis]) + Math.abs(periods[2][axis]));
    }

    /** The cells that reach within a distance of the origin are at most so many steps of a period away. */
    int cellsWithin(double distance, int period) {
        return (int) Math.min(MOST_CELLS, distance * Vectors.length(duals[period]) + 2);
    }
}
