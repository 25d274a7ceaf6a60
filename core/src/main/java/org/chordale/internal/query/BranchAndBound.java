package org.chordale.internal.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.Workers;

/**
 * Branch and bound over space: halves the sites' bounds level by level, and keeps the boxes that may hold the center of
 * the best subset. Each level is judged by the bound that the levels before it gave, so threads change nothing.
 */
final class BranchAndBound {
    private static final int BOXES_IN_TASK = 256;

    enum Verdict {
        DROP,
        SPLIT,
        KEEP
    }

    /** Looks at boxes for one thread. */
    @FunctionalInterface
    interface Judge {
        /** Every point of the box is within the radius of its middle. */
        Verdict judge(double[] middle, double radius, boolean canSplit);
    }

    /** What is being searched for. */
    interface Objective {
        Judge newJudge();

        /** Takes up the bounds that the last level found. */
        void endLevel();

        /** Hears, once, that few boxes are being ruled out. Returns whether it has another way, which ends the search without a box. */
        boolean takeShortcut();
    }

    private BranchAndBound() {}

    /** Returns the middle of each box that was kept, followed by its radius. The goal is for sets of k among so many sites. */
    static List<double[]> run(
            double[] bounds, Objective goal, int k, int sites, Workers workers, BuildMonitor monitor) {
        int dimension = bounds.length / 2;
        List<double[]> kept = new ArrayList<>();
        // By this many boxes, each is far smaller than a set, and among random sites the bounds have begun to bite.
        long crowd = 8L * sites / k;
        for (double[] level = bounds; level.length > 0; goal.endLevel()) {
            double[] boxes = level;
            int count = boxes.length / bounds.length;
            if (count > crowd) {
                if (goal.takeShortcut()) {
                    return List.of();
                }
                crowd = Long.MAX_VALUE;
            }
            Verdict[] verdicts = new Verdict[count];
            monitor.reserve(3L * Double.BYTES * boxes.length + 64L * kept.size(), 2L * boxes.length);
            workers.forEachWithState((count + BOXES_IN_TASK - 1) / BOXES_IN_TASK, () -> {
                Judge judge = goal.newJudge();
                double[] middle = new double[dimension];
                return task -> {
                    monitor.report("searching", task * (long) BOXES_IN_TASK, count);
                    for (int box = task * BOXES_IN_TASK; box < Math.min(count, (task + 1) * BOXES_IN_TASK); box++) {
                        double radius = measure(boxes, box * bounds.length, middle);
                        verdicts[box] =
                                judge.judge(middle, radius, widestAxis(boxes, box * bounds.length, dimension) >= 0);
                    }
                };
            });
            level = new double
                    [2
                            * bounds.length
                            * (int) Arrays.stream(verdicts)
                                    .filter(Verdict.SPLIT::equals)
                                    .count()];
            for (int box = 0, at = 0; box < count; box++) {
                if (verdicts[box] == Verdict.SPLIT) {
                    halve(boxes, box * bounds.length, dimension, level, at);
                    at += 2 * bounds.length;
                } else if (verdicts[box] == Verdict.KEEP) {
                    double[] middle = new double[dimension];
                    double radius = measure(boxes, box * bounds.length, middle);
                    kept.add(DoubleStream.concat(Arrays.stream(middle), DoubleStream.of(radius))
                            .toArray());
                }
            }
        }
        return kept;
    }

    private static double measure(double[] boxes, int box, double[] middle) {
        double squared = 0;
        for (int axis = 0; axis < middle.length; axis++) {
            double low = boxes[box + axis];
            double high = boxes[box + middle.length + axis];
            middle[axis] = (low + high) / 2;
            double half = Math.max(high - middle[axis], middle[axis] - low);
            squared += half * half;
        }
        return Math.sqrt(squared) * (1 + BestSubset.SLACK) + BestSubset.LEAST_LENGTH;
    }

    /** Negative if the box has no double inside it along that axis, or is too small for its square. */
    private static int widestAxis(double[] boxes, int box, int dimension) {
        int widest = box;
        for (int at = box + 1; at < box + dimension; at++) {
            widest = boxes[at + dimension] - boxes[at] > boxes[widest + dimension] - boxes[widest] ? at : widest;
        }
        double middle = (boxes[widest] + boxes[widest + dimension]) / 2;
        return middle - boxes[widest] > BestSubset.LEAST_LENGTH && middle < boxes[widest + dimension]
                ? widest - box
                : -1;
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
