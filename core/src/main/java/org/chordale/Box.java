package org.chordale;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.chordale.internal.number.Exact;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.support.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A box with a positive extent along each of its edges. They follow the axes unless it is {@linkplain #tilted tilted},
 * and it may repeat along any of them. Edge a is also called axis a. A method takes constant time unless it says
 * otherwise.
 *
 * <p>On the sphere a box is its west, south, east and north in degrees. One that crosses the antimeridian runs on past
 * 180, as in {@code Box.of(170, -25, 190, -10)}.
 */
public final class Box {
    private static final double MARGIN = 0.1;

    /** A straight road gets a little width from a projection, which should not become that of its box. */
    private static final double THINNEST_SHAPES = 100;

    /** The least coordinates, and then the greatest. */
    final double[] bounds;

    final LatticeCell latticeCell;
    private final double[] origin;

    /** Empty unless the box is tilted. */
    private final double[][] edges;

    private final boolean[] periodic;

    private Box(double[] bounds, double[] origin, double[][] edges, boolean[] periodic) {
        this.bounds = bounds;
        this.origin = origin;
        this.edges = edges;
        this.periodic = periodic;
        int dimension = origin.length;
        Exact[][] exact = new Exact[dimension][dimension];
        for (int axis = 0; axis < dimension; axis++) {
            for (int i = 0; i < dimension; i++) {
                exact[axis][i] = edges.length > 0
                        ? Exact.of(edges[axis][i])
                        : i == axis ? Exact.difference(bounds[dimension + i], bounds[i]) : Exact.ZERO;
            }
        }
        this.latticeCell = new LatticeCell(origin, exact, periodic);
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
        int dimension = bounds.length / 2;
        double[] copy = Arrays.stream(bounds).map(bound -> bound + 0.0).toArray();
        for (int axis = 0; axis < dimension; axis++) {
            double min = copy[axis];
            double max = copy[dimension + axis];
            String name = dimension <= 3 ? "xyz".substring(axis, axis + 1) : "x" + (axis + 1);
            if (!Double.isFinite(min) || !Double.isFinite(max)) {
                throw new IllegalArgumentException(
                        "the box must be finite, but " + name + " runs from " + min + " to " + max);
            }
            if (min >= max) {
                throw new IllegalArgumentException(
                        "the box's minimum " + name + ", " + min + ", is not below its maximum, " + max);
            }
        }
        return new Box(copy, Arrays.copyOf(copy, dimension), new double[0][], new boolean[dimension]);
    }

    /**
     * The box that some edges span from a corner, such as the triclinic cell of a crystal.
     *
     * @throws IllegalArgumentException unless there is an edge for each coordinate, all numbers are finite, and the
     *     edges span a volume
     */
    public static Box tilted(double[] origin, double[]... edges) {
        int dimension = origin.length;
        if (dimension == 0
                || edges.length != dimension
                || Arrays.stream(edges).anyMatch(edge -> edge.length != dimension)) {
            throw new IllegalArgumentException(
                    "a corner of " + dimension + " coordinates needs as many edges of as many");
        }
        double[][] copies = Arrays.stream(edges).map(double[]::clone).toArray(double[][]::new);
        double[] bounds = Vectors.of(
                2 * dimension,
                i -> origin[i % dimension]
                        + Arrays.stream(copies)
                                .mapToDouble(
                                        edge -> i < dimension ? Math.min(0, edge[i]) : Math.max(0, edge[i - dimension]))
                                .sum());
        if (!Arrays.stream(bounds).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("the box must be finite, but spans " + Arrays.toString(bounds));
        }
        return new Box(bounds, origin.clone(), copies, new boolean[dimension]);
    }

    /**
     * This box, repeating along those axes whose flag is true, and along no other.
     *
     * @throws IllegalArgumentException unless there is one flag for each axis
     */
    public Box withPeriodic(boolean... axes) {
        if (axes.length != dimension()) {
            throw new IllegalArgumentException(
                    "a box of " + dimension() + " axes needs as many flags, not " + axes.length);
        }
        return new Box(bounds, origin, edges, axes.clone());
    }

    /**
     * The sites' bounds, widened on each side by a tenth of their extent along that axis. An axis without extent takes
     * the widest margin of the others, and where all sites coincide or there are none, the margin is 1. For shapes, an
     * extent below a hundredth of the other counts as none. On the sphere it is the whole globe. Takes linear time.
     */
    public static Box around(Sites sites) {
        if (sites.space() == Space.SPHERE) {
            return of(-180, -90, 180, 90);
        }
        int dimension = sites.dimension();
        double[] bounds = new double[2 * dimension];
        double[] margins = new double[dimension];
        double[] points = sites.outermost();
        for (int axis = 0; axis < dimension && sites.size() > 0; axis++) {
            double min = Double.POSITIVE_INFINITY;
            double max = Double.NEGATIVE_INFINITY;
            for (int at = axis; at < points.length; at += dimension) {
                min = Math.min(min, points[at]);
                max = Math.max(max, points[at]);
            }
            bounds[axis] = min;
            bounds[dimension + axis] = max;
            margins[axis] = Double.isFinite(max - min) ? MARGIN * (max - min) : MARGIN * max - MARGIN * min;
        }
        double widest = Arrays.stream(margins).max().orElseThrow();
        for (int axis = 0; axis < dimension; axis++) {
            double margin = margins[axis] > (sites.hasShapes() ? widest / THINNEST_SHAPES : 0)
                    ? margins[axis]
                    : widest > 0 ? widest : 1;
            bounds[axis] = -widen(-bounds[axis], margin);
            bounds[dimension + axis] = widen(bounds[dimension + axis], margin);
        }
        return of(bounds);
    }

    /** Raises a bound by a margin and by at least one ulp, but not to infinity. */
    private static double widen(double bound, double margin) {
        return Math.min(Math.max(bound + margin, Math.nextUp(bound)), Double.MAX_VALUE);
    }

    /** The number of axes. */
    public int dimension() {
        return bounds.length / 2;
    }

    /** Whether the box was given by its edges. */
    public boolean isTilted() {
        return edges.length > 0;
    }

    /** Whether the box repeats along any axis. */
    public boolean isPeriodic() {
        return IntStream.range(0, dimension()).anyMatch(this::isPeriodic);
    }

    /** Whether the box repeats along an axis. */
    public boolean isPeriodic(int axis) {
        return periodic[axis];
    }

    /** The corner at which the edges start. */
    public double[] origin() {
        return origin.clone();
    }

    /**
     * One of the edges, as a vector. Unless the box is tilted, this is the rounded difference of two bounds; the period
     * that diagrams use is the exact difference.
     */
    public double[] edge(int axis) {
        Objects.checkIndex(axis, dimension());
        return Vectors.of(dimension(), i -> latticeCell.edge(axis, i));
    }

    /**
     * Whether a point is inside the box or on a wall, decided exactly. Along a periodic axis there are no walls.
     *
     * @throws IllegalArgumentException unless the point has one finite coordinate for each axis
     */
    public boolean contains(double... point) {
        boolean isValid = point.length == dimension();
        boolean isInBounds = true;
        for (int axis = 0; isValid && axis < point.length; axis++) {
            isValid = Double.isFinite(point[axis]);
            isInBounds &= periodic[axis] || (point[axis] >= bounds[axis] && point[axis] <= bounds[point.length + axis]);
        }
        if (!isValid) {
            throw new IllegalArgumentException(
                    Arrays.toString(point) + " is no point of " + dimension() + " finite coordinates");
        }
        return isTilted() ? latticeCell.isInside(point, true) : isInBounds;
    }

    /** The box's length, area or volume. */
    public double measure() {
        return latticeCell.measure();
    }

    /** The least coordinate along an axis; axes count from 0. For a tilted box, it is that of its bounding box. */
    public double min(int axis) {
        return bounds[Objects.checkIndex(axis, dimension())];
    }

    /** The greatest coordinate along an axis. For a tilted box, it is that of its bounding box. */
    public double max(int axis) {
        return bounds[dimension() + Objects.checkIndex(axis, dimension())];
    }

    /** Boxes are equal if they were given by the same numbers in the same way, and repeat alike. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Box box
                && Arrays.equals(bounds, box.bounds)
                && Arrays.equals(origin, box.origin)
                && Arrays.deepEquals(edges, box.edges)
                && Arrays.equals(periodic, box.periodic);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bounds);
    }

    @Override
    public String toString() {
        return "Box" + (isTilted() ? Arrays.toString(origin) + Arrays.deepToString(edges) : Arrays.toString(bounds))
                + (isPeriodic() ? " periodic " + Arrays.toString(periodic) : "");
    }
}
