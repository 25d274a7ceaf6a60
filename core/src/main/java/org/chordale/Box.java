package org.chordale;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A box whose sides follow the axes, with a positive extent along each. */
public final class Box {
    private static final double MARGIN = 0.1;

    private final double[] bounds;

    private Box(double[] bounds) {
        this.bounds = bounds;
    }

    /**
     * The box with the given least coordinates, followed by the greatest: {@code minX, minY, maxX, maxY} in the plane.
     *
     * @throws IllegalArgumentException unless every bound is finite, and each least one is below its greatest
     */
    public static Box of(double... bounds) {
        if (bounds.length == 0 || bounds.length % 2 != 0) {
            throw new IllegalArgumentException(
                    "a box needs a minimum and a maximum for each axis, but has " + bounds.length + " numbers");
        }
        Box box = new Box(Arrays.stream(bounds).map(bound -> bound + 0.0).toArray());
        for (int axis = 0; axis < box.dimension(); axis++) {
            double min = box.min(axis);
            double max = box.max(axis);
            String name = box.dimension() <= 3 ? "xyz".substring(axis, axis + 1) : "x" + (axis + 1);
            if (!Double.isFinite(min) || !Double.isFinite(max)) {
                throw new IllegalArgumentException(
                        "the box must be finite, but " + name + " runs from " + min + " to " + max);
            }
            if (min >= max) {
                throw new IllegalArgumentException(
                        "the box's minimum " + name + ", " + min + ", is not below its maximum, " + max);
            }
        }
        return box;
    }

    /**
     * The sites' bounds, widened on each side by a tenth of their extent along that axis. An axis without extent takes
     * the widest margin of the others, and where all sites coincide or there are none, the margin is 1.
     */
    public static Box around(Sites sites) {
        int dimension = sites.dimension();
        double[] bounds = new double[2 * dimension];
        double[] margins = new double[dimension];
        for (int axis = 0; axis < dimension && sites.size() > 0; axis++) {
            double min = Double.POSITIVE_INFINITY;
            double max = Double.NEGATIVE_INFINITY;
            for (int at = axis; at < sites.coordinates.length; at += dimension) {
                min = Math.min(min, sites.coordinates[at]);
                max = Math.max(max, sites.coordinates[at]);
            }
            bounds[axis] = min;
            bounds[dimension + axis] = max;
            margins[axis] = Double.isFinite(max - min) ? MARGIN * (max - min) : MARGIN * max - MARGIN * min;
        }
        double widest = Arrays.stream(margins).max().orElseThrow();
        for (int axis = 0; axis < dimension; axis++) {
            double margin = margins[axis] > 0 ? margins[axis] : widest > 0 ? widest : 1;
            bounds[axis] = -widen(-bounds[axis], margin);
            bounds[dimension + axis] = widen(bounds[dimension + axis], margin);
        }
        return of(bounds);
    }

    /** Raises a bound by at least one step of the doubles, as far as they go. */
    private static double widen(double bound, double margin) {
        return Math.min(Math.max(bound + margin, Math.nextUp(bound)), Double.MAX_VALUE);
    }

    /** The number of axes. */
    public int dimension() {
        return bounds.length / 2;
    }

    /** The least coordinate along an axis; axes count from 0. */
    public double min(int axis) {
        return bounds[Objects.checkIndex(axis, dimension())];
    }

    /** The greatest coordinate along an axis. */
    public double max(int axis) {
        return bounds[dimension() + Objects.checkIndex(axis, dimension())];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Box box && Arrays.equals(bounds, box.bounds);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bounds);
    }

    @Override
    public String toString() {
        return "Box" + Arrays.toString(bounds);
    }
}
