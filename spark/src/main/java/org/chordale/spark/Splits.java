package org.chordale.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** A k-d tree over a sample, whose leaves are the parts. The outer parts reach to infinity, and each has a first guess at its halo. */
final class Splits implements Serializable {
    private static final long serialVersionUID = 1L;

    final Plan plan;

    /** For each part, its least and then its greatest coordinates. */
    private final double[][] regions;

    private final double[] halos;

    /** The parts from a to below b are split at the entry of their middle. */
    private final int[] axes;

    private final double[] cuts;
    private double widestHalo;

    Splits(Plan plan, int parts, List<double[]> sample, long count) {
        int dimension = plan.dimension();
        this.plan = plan;
        this.regions = new double[parts][];
        this.halos = new double[parts];
        this.axes = new int[parts];
        this.cuts = new double[parts];
        split(
                0,
                parts,
                new ArrayList<>(sample),
                IntStream.range(0, 2 * dimension)
                        .mapToDouble(i -> i < dimension ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY)
                        .toArray(),
                (double) count / parts);
        // A sparse part beside a dense one must not take in all of that.
        for (boolean shrunk = true; shrunk; ) {
            widestHalo = Arrays.stream(halos).max().orElseThrow();
            int[] loads = new int[parts];
            sample.forEach(point -> forSeeing(point, part -> loads[part]++));
            int[] crowded = IntStream.range(0, parts)
                    .filter(part -> loads[part] > 3.0 * sample.size() / parts + 1 && halos[part] > plan.slack())
                    .toArray();
            Arrays.stream(crowded).forEach(part -> halos[part] /= 2);
            shrunk = crowded.length > 0;
        }
    }

    private void split(int from, int to, List<double[]> points, double[] region, double each) {
        int dimension = plan.dimension();
        double[] spreads = IntStream.range(0, dimension)
                .mapToDouble(axis -> {
                    double[] values = points.stream()
                            .mapToDouble(point -> point[axis])
                            .sorted()
                            .toArray();
                    return values.length == 0 ? 0 : 2 * (values[3 * values.length / 4] - values[values.length / 4]);
                })
                .toArray();
        if (to - from == 1) {
            regions[from] = region;
            // In so many spacings, uniform sites almost always prove all cells at once.
            halos[from] = (dimension == 2 ? 8 : 4.5)
                    * Math.pow(
                            Arrays.stream(spreads).reduce(1, (a, b) -> a * b) / each * (plan.order() + 5) / 6,
                            1.0 / dimension);
            return;
        }
        int middle = (from + to) >>> 1;
        int axis = IntStream.range(0, dimension).reduce(0, (a, b) -> spreads[b] > spreads[a] ? b : a);
        points.sort(Comparator.comparingDouble(point -> point[axis]));
        int below = (int) ((long) points.size() * (middle - from) / (to - from));
        axes[middle] = axis;
        cuts[middle] = Math.max(
                region[axis],
                Math.min(region[dimension + axis], points.isEmpty() ? plan.bounds()[axis] : points.get(below)[axis]));
        double[] low = region.clone();
        double[] high = region.clone();
        low[dimension + axis] = cuts[middle];
        high[axis] = cuts[middle];
        split(from, middle, points.subList(0, below), low, each);
        split(middle, to, points.subList(below, points.size()), high, each);
    }

    int count() {
        return regions.length;
    }

    int partOf(double[] point) {
        int from = 0;
        for (int to = count(); to - from > 1; ) {
            int middle = (from + to) >>> 1;
            if (plan.wrap(point[axes[middle]], axes[middle]) < cuts[middle]) {
                to = middle;
            } else {
                from = middle;
            }
        }
        return from;
    }

    /** Visits each part within a distance of a point along every axis. */
    void forNear(double[] point, double distance, IntConsumer visitor) {
        forNear(point, distance, 0, count(), visitor);
    }

    private void forNear(double[] point, double distance, int from, int to, IntConsumer visitor) {
        if (to - from == 1) {
            if (depth(from, point) >= -distance) {
                visitor.accept(from);
            }
            return;
        }
        int middle = (from + to) >>> 1;
        int axis = axes[middle];
        double at = plan.wrap(point[axis], axis);
        boolean wraps = plan.periodic()[axis]
                && (at - distance <= plan.bounds()[axis] || at + distance >= plan.bounds()[plan.dimension() + axis]);
        if (wraps || at - distance <= cuts[middle]) {
            forNear(point, distance, from, middle, visitor);
        }
        if (wraps || at + distance >= cuts[middle]) {
            forNear(point, distance, middle, to, visitor);
        }
    }

    /** Visits the parts that have a point in their region or their halo. */
    void forSeeing(double[] point, IntConsumer visitor) {
        forNear(point, widestHalo + plan.slack(), part -> {
            if (depth(part, point) >= -halos[part] - plan.slack()) {
                visitor.accept(part);
            }
        });
    }

    /** All sites within this distance of a point are in the part's region or its halo. */
    double sight(int part, double[] point) {
        return depth(part, point) + halos[part];
    }

    /** How far a point is inside a part's region, along the axis where that is least; negative outside. */
    double depth(int part, double[] point) {
        double depth = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < plan.dimension(); axis++) {
            depth = Math.min(depth, depth(part, axis, point[axis]));
        }
        return depth;
    }

    double depth(int part, int axis, double value) {
        double low = regions[part][axis];
        double high = regions[part][plan.dimension() + axis];
        if (!plan.periodic()[axis] || (Double.isInfinite(low) && Double.isInfinite(high))) {
            return Math.min(value - low, high - value);
        }
        low = Math.max(low, plan.bounds()[axis]);
        high = Math.min(high, plan.bounds()[plan.dimension() + axis]);
        return (high - low) / 2 - Math.abs(Math.IEEEremainder(value - (low + high) / 2, plan.length(axis)));
    }
}
