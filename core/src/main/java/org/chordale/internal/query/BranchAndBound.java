package org.chordale.internal.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.DoubleAccumulator;
import org.chordale.internal.index.KNearestHeap;
import org.chordale.internal.index.KdTree;
import org.chordale.internal.index.PowerDistance;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.Vectors;
import org.chordale.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The branch-and-bound search over space that {@link LeastVariance}, {@link LeastDiameter} and {@link LuneSearch}
 * share. It halves a box level by level, and keeps the boxes that may hold the center of the best k sites. Each level
 * is tested against the bound that the levels before it gave, so the result does not depend on the threads.
 *
 * <p>All lengths are those between the {@link #places}: the sites, scaled by a power of two so that no square
 * overflows. They only prune; among the sets that are left, exact arithmetic decides.
 */
abstract class BranchAndBound {
    /**
     * Every bound that prunes is widened by this share. Each is a sum of at most k d squares of differences, or its
     * root, in which nothing cancels. So its relative error is at most (k d + 8) u, and that of the two sides of a
     * comparison together stays below this for k d up to 2^27.
     */
    static final double SLACK = 0x1p-24;

    /** Every radius is also widened by this. Its square times the slack, 2^-984, covers all that can underflow. */
    static final double LEAST_LENGTH = 0x1p-480;

    enum Verdict {
        DROP,
        SPLIT,
        KEEP
    }

    /** Tests boxes, with scratch space for one thread. */
    @FunctionalInterface
    interface BoxTest {
        /** Every point of the box is within the radius of its middle. The test may lower {@link #found}. */
        Verdict test(double[] middle, double radius, boolean canSplit);
    }

    /** A box that was kept. Every point of it is within the half widths, and within the radius, of its middle. */
    record KeptBox(double[] middle, double[] halfWidths, double radius) {}

    final StoredSites sites;
    final int k;

    final StoredSites places;
    final KdTree tree;
    final Workers workers;
    final BuildMonitor monitor;

    /** The least upper bound on the best set's variance or diameter that any thread has found. */
    final DoubleAccumulator found = new DoubleAccumulator(Math::min, Double.POSITIVE_INFINITY);

    /** The value of {@link #found} at the end of the last level. */
    double bound = Double.POSITIVE_INFINITY;

    /** The sites of which a wanted set must have one, or null if any set is wanted. */
    private @Nullable KdTree required;

    BranchAndBound(StoredSites sites, int k, Workers workers, BuildMonitor monitor) {
        this(sites, new KdTree(PowerDistance.euclidean(sites)), k, workers, monitor);
    }

    /** For sites whose places are given, so that they have the scale of another search. */
    BranchAndBound(StoredSites sites, StoredSites places, int k, Workers workers, BuildMonitor monitor) {
        this(sites, treeOf(places), k, workers, monitor);
    }

    private BranchAndBound(StoredSites sites, KdTree tree, int k, Workers workers, BuildMonitor monitor) {
        this.sites = sites;
        this.k = k;
        this.tree = tree;
        this.places = tree.comparator.places();
        this.workers = workers;
        this.monitor = monitor;
    }

    private static KdTree treeOf(StoredSites places) {
        return new KdTree(PowerDistance.unscaled(places));
    }

    abstract BoxTest newBoxTest();

    /** Called on one thread when a level has been tested, with the number of all boxes that are split or kept. */
    void endLevel(int remaining) {}

    /** From now on, only sets are wanted that have one of some sites, and whose cost is at most a bound. */
    final void requireOneOf(int[] rows, double most) {
        required = treeOf(places.renumbered(rows));
        found.accumulate(most);
        bound = found.get();
    }

    /** False only if some sites are required, and all of them are farther from a point than a distance. */
    final boolean hasRequiredSiteWithin(double[] point, double distance) {
        double reach = widened(distance);
        return required == null || new KNearestHeap(required, 1, 1).findRoughly(point, reach * reach);
    }

    final KNearestHeap newHeap() {
        return new KNearestHeap(tree, 1, k);
    }

    /** Whether k sites are within a distance of a point. If so, the heap has the nearest ones. */
    static boolean hasKWithin(KNearestHeap nearest, double[] point, double distance) {
        return nearest.findRoughly(point, distance * distance);
    }

    /** A test takes time in proportion to k or more, so a task has fewer boxes if k is large. */
    final int boxesInTask() {
        return Math.min(256, 1 + 4096 / k);
    }

    static double widened(double length) {
        return length * (1 + SLACK) + LEAST_LENGTH;
    }

    /** Runs the search. A level is an array of boxes, each given by its least and then its greatest coordinates. */
    final List<KeptBox> keptBoxes(double[] root) {
        int dimension = sites.dimension();
        int stride = 2 * dimension;
        List<KeptBox> kept = new ArrayList<>();
        int inTask = boxesInTask();
        for (double[] level = root; level.length > 0; bound = found.get()) {
            double[] boxes = level;
            int count = boxes.length / stride;
            Verdict[] verdicts = new Verdict[count];
            monitor.reserve(3L * Double.BYTES * boxes.length + 128L * kept.size(), 2L * boxes.length);
            workers.forEachWithState((count + inTask - 1) / inTask, () -> {
                BoxTest test = newBoxTest();
                double[] middle = new double[dimension];
                return task -> {
                    monitor.report("searching", task * (long) inTask, count);
                    for (int box = task * inTask; box < Math.min(count, (task + 1) * inTask); box++) {
                        double radius = enclose(boxes, box * stride, middle);
                        verdicts[box] = test.test(middle, radius, widestAxis(boxes, box * stride, dimension) >= 0);
                    }
                };
            });
            endLevel(kept.size() + count - Collections.frequency(Arrays.asList(verdicts), Verdict.DROP));
            level = new double[2 * stride * Collections.frequency(Arrays.asList(verdicts), Verdict.SPLIT)];
            for (int box = 0, at = 0; box < count; box++) {
                if (verdicts[box] == Verdict.SPLIT) {
                    halve(boxes, box * stride, dimension, level, at);
                    at += 2 * stride;
                } else if (verdicts[box] == Verdict.KEEP) {
                    kept.add(keptBox(boxes, box * stride, dimension));
                }
            }
        }
        return kept;
    }

    private static KeptBox keptBox(double[] boxes, int box, int dimension) {
        double[] middle = new double[dimension];
        double radius = enclose(boxes, box, middle);
        double[] halfWidths = Vectors.of(
                dimension,
                axis -> widened(
                        Math.max(boxes[box + dimension + axis] - middle[axis], middle[axis] - boxes[box + axis])));
        return new KeptBox(middle, halfWidths, radius);
    }

    /** Writes the middle of a box, and returns a radius around it that surely holds the box. */
    private static double enclose(double[] boxes, int box, double[] middle) {
        double squared = 0;
        for (int axis = 0; axis < middle.length; axis++) {
            double low = boxes[box + axis];
            double high = boxes[box + middle.length + axis];
            middle[axis] = (low + high) / 2;
            double half = Math.max(high - middle[axis], middle[axis] - low);
            squared += half * half;
        }
        return widened(Math.sqrt(squared));
    }

    /** The box's widest axis, or -1 if it cannot be halved: it has no double inside, or is too small to be squared. */
    private static int widestAxis(double[] boxes, int box, int dimension) {
        int widest = box;
        for (int at = box + 1; at < box + dimension; at++) {
            widest = boxes[at + dimension] - boxes[at] > boxes[widest + dimension] - boxes[widest] ? at : widest;
        }
        double middle = (boxes[widest] + boxes[widest + dimension]) / 2;
        return middle - boxes[widest] > LEAST_LENGTH && middle < boxes[widest + dimension] ? widest - box : -1;
    }

    private static void halve(double[] boxes, int box, int dimension, double[] halves, int at) {
        int axis = widestAxis(boxes, box, dimension);
        double middle = (boxes[box + axis] + boxes[box + dimension + axis]) / 2;
        System.arraycopy(boxes, box, halves, at, 2 * dimension);
        System.arraycopy(boxes, box, halves, at + 2 * dimension, 2 * dimension);
        halves[at + dimension + axis] = middle;
        halves[at + 2 * dimension + axis] = middle;
    }
}
