package org.chordale.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Splits space into partitions by a k-d tree over a sample. The outer ones reach to infinity. Each has a halo: a margin
 * whose sites it also gets at the start.
 */
final class KdPartitioning implements Serializable {
    private static final long serialVersionUID = 1L;

    final DiagramSpec spec;

    /** For each partition, its least and then its greatest coordinates. */
    private final double[][] regions;

    private final double[] halos;

    /** The tree node over the partitions from a to below b has its axis and its cut at index (a + b) / 2. */
    private final int[] axes;

    private final double[] cuts;
    private double widestHalo;

    KdPartitioning(DiagramSpec spec, int partitions, List<double[]> sample, long count) {
        int dimension = spec.dimension();
        this.spec = spec;
        this.regions = new double[partitions][];
        this.halos = new double[partitions];
        this.axes = new int[partitions];
        this.cuts = new double[partitions];
        split(
                0,
                partitions,
                new ArrayList<>(sample),
                IntStream.range(0, 2 * dimension)
                        .mapToDouble(i -> i < dimension ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY)
                        .toArray(),
                (double) count / partitions);
        // Halve the halos that hold too many sites, as that of a sparse partition beside a dense one would.
        for (boolean shrunk = true; shrunk; ) {
            widestHalo = Arrays.stream(halos).max().orElseThrow();
            int[] loads = new int[partitions];
            sample.forEach(point -> forEachHolder(point, partition -> loads[partition]++));
            int[] crowded = IntStream.range(0, partitions)
                    .filter(partition -> loads[partition] > 3.0 * sample.size() / partitions + 1
                            && halos[partition] > spec.tolerance())
                    .toArray();
            Arrays.stream(crowded).forEach(partition -> halos[partition] /= 2);
            shrunk = crowded.length > 0;
        }
    }

    private void split(int from, int to, List<double[]> points, double[] region, double sitesPerPartition) {
        int dimension = spec.dimension();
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
            // With a halo of this many mean spacings, uniform sites almost always need only one round.
            halos[from] = (dimension == 2 ? 8 : 4.5)
                    * Math.pow(
                            Arrays.stream(spreads).reduce(1, (a, b) -> a * b)
                                    / sitesPerPartition
                                    * (spec.order() + 5)
                                    / 6,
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
                Math.min(region[dimension + axis], points.isEmpty() ? spec.bounds()[axis] : points.get(below)[axis]));
        double[] low = region.clone();
        double[] high = region.clone();
        low[dimension + axis] = cuts[middle];
        high[axis] = cuts[middle];
        split(from, middle, points.subList(0, below), low, sitesPerPartition);
        split(middle, to, points.subList(below, points.size()), high, sitesPerPartition);
    }

    int count() {
        return regions.length;
    }

    int partitionOf(double[] point) {
        int from = 0;
        for (int to = count(); to - from > 1; ) {
            int middle = (from + to) >>> 1;
            if (spec.wrap(point[axes[middle]], axes[middle]) < cuts[middle]) {
                to = middle;
            } else {
                from = middle;
            }
        }
        return from;
    }

    /** Visits each partition that is within a distance of a point along every axis. */
    void forEachNear(double[] point, double distance, IntConsumer visitor) {
        forEachNear(point, distance, 0, count(), visitor);
    }

    private void forEachNear(double[] point, double distance, int from, int to, IntConsumer visitor) {
        if (to - from == 1) {
            if (depth(from, point) >= -distance) {
                visitor.accept(from);
            }
            return;
        }
        int middle = (from + to) >>> 1;
        int axis = axes[middle];
        double at = spec.wrap(point[axis], axis);
        boolean wraps = spec.periodic()[axis]
                && (at - distance <= spec.bounds()[axis] || at + distance >= spec.bounds()[spec.dimension() + axis]);
        if (wraps || at - distance <= cuts[middle]) {
            forEachNear(point, distance, from, middle, visitor);
        }
        if (wraps || at + distance >= cuts[middle]) {
            forEachNear(point, distance, middle, to, visitor);
        }
    }

    /** Visits the partitions whose region or halo contains a point. */
    void forEachHolder(double[] point, IntConsumer visitor) {
        forEachNear(point, widestHalo + spec.tolerance(), partition -> {
            if (depth(partition, point) >= -halos[partition] - spec.tolerance()) {
                visitor.accept(partition);
            }
        });
    }

    /** The partition has all sites that lie within this distance of the point. */
    double coveredRadius(int partition, double[] point) {
        return depth(partition, point) + halos[partition];
    }

    /** How far a point is inside a partition's region, along the axis where that is least; negative outside. */
    double depth(int partition, double[] point) {
        double depth = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < spec.dimension(); axis++) {
            depth = Math.min(depth, depth(partition, axis, point[axis]));
        }
        return depth;
    }

    double depth(int partition, int axis, double value) {
        double low = regions[partition][axis];
        double high = regions[partition][spec.dimension() + axis];
        if (!spec.periodic()[axis] || (Double.isInfinite(low) && Double.isInfinite(high))) {
            return Math.min(value - low, high - value);
        }
        low = Math.max(low, spec.bounds()[axis]);
        high = Math.min(high, spec.bounds()[spec.dimension() + axis]);
        return (high - low) / 2 - Math.abs(Math.IEEEremainder(value - (low + high) / 2, spec.length(axis)));
    }
}
