package org.chordale.io.atoms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Sites;
import org.chordale.io.text.InputException;
import org.chordale.io.text.LineReader;
import org.jspecify.annotations.Nullable;

/**
 * The cell of a simulation or a crystal, as its file gives it. An edge may be zero, along a direction that does not
 * repeat.
 *
 * @param location where the file gives it, for messages
 * @param upper the corner opposite the origin, if the file gives an upright box by its bounds; else empty
 */
public record SimulationCell(String location, double[] origin, double[][] edges, double[] upper, boolean[] periodic) {
    private static final double MARGIN = 0.1;

    /** {@code edges} holds the three edges, one after another. */
    static SimulationCell of(String location, double[] origin, double[] edges, boolean... periodic) {
        double[][] rows = new double[3][];
        Arrays.setAll(rows, edge -> Arrays.copyOfRange(edges, 3 * edge, 3 * edge + 3));
        return new SimulationCell(location, origin, rows, new double[0], periodic);
    }

    /** A cell at the origin that repeats along all its edges. */
    static SimulationCell periodic(String location, double... edges) {
        return of(location, new double[3], edges, true, true, true);
    }

    /** The cell of LAMMPS: an upright box, whose second and third edges are then tilted by xy, xz and yz. */
    static SimulationCell ofBounds(
            LineReader lines, double[] lower, double[] upper, double[] tilts, boolean[] periodic) {
        if (IntStream.range(0, 3).anyMatch(axis -> !(lower[axis] < upper[axis]))) {
            throw lines.error("each lower bound of the box must be below the upper one");
        }
        double[][] edges = {
            {upper[0] - lower[0], 0, 0}, {tilts[0], upper[1] - lower[1], 0}, {tilts[1], tilts[2], upper[2] - lower[2]}
        };
        boolean isUpright = Arrays.stream(tilts).allMatch(tilt -> tilt == 0);
        return new SimulationCell(lines.location(), lower, edges, isUpright ? upper : new double[0], periodic);
    }

    /**
     * The cell of a crystal from a, b, c and the angles α, β and γ in degrees. The first edge lies along x, and the
     * second in the xy plane.
     */
    static SimulationCell ofParameters(String location, double[] p) {
        double cosAlpha = cosine(p[3]);
        double cosBeta = cosine(p[4]);
        double cosGamma = cosine(p[5]);
        double sinGamma = Math.sqrt(1 - cosGamma * cosGamma);
        double y = (cosAlpha - cosBeta * cosGamma) / sinGamma;
        double z = Math.sqrt(1 - cosBeta * cosBeta - y * y);
        if (!(z > 0
                && Arrays.stream(p).allMatch(value -> value > 0)
                && Arrays.stream(p, 3, 6).allMatch(a -> a < 180))) {
            throw new InputException(location + ": no cell has the lengths and angles " + Arrays.toString(p));
        }
        return periodic(location, p[0], 0, 0, p[1] * cosGamma, p[1] * sinGamma, 0, p[2] * cosBeta, p[2] * y, p[2] * z);
    }

    private static double cosine(double degrees) {
        return degrees == 90
                ? 0
                : degrees == 60 ? 0.5 : degrees == 120 ? -0.5 : StrictMath.cos(Math.toRadians(degrees));
    }

    double[] cartesian(double[] fractions) {
        double[] point = origin.clone();
        for (int edge = 0; edge < 3; edge++) {
            for (int axis = 0; axis < 3; axis++) {
                point[axis] += fractions[edge] * edges[edge][axis];
            }
        }
        return point;
    }

    double longestEdge() {
        return Arrays.stream(edges).mapToDouble(SimulationCell::length).max().orElseThrow();
    }

    static double length(double[] vector) {
        return Math.sqrt(dot(vector, vector));
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int axis = 0; axis < a.length; axis++) {
            sum += a[axis] * b[axis];
        }
        return sum;
    }

    private static double[] pick(double[] vector, int[] axes) {
        return Arrays.stream(axes).mapToDouble(axis -> vector[axis]).toArray();
    }

    /**
     * The box for sites whose coordinates are some of x, y and z, which count from 0. It is null, with a note, if the
     * cell has no edge at all, or none that lie in the plane of those axes.
     */
    @Nullable
    Box toBox(int[] axes, Sites sites, Consumer<String> notes) {
        if (Arrays.stream(edges).allMatch(edge -> length(edge) == 0)) {
            return null;
        }
        // Edge a goes with axis a, unless the edges are in another order than the axes.
        int[] inPlane = IntStream.concat(Arrays.stream(axes), IntStream.range(0, 3))
                .distinct()
                .filter(edge -> IntStream.range(0, 3)
                        .allMatch(axis ->
                                edges[edge][axis] == 0 || Arrays.stream(axes).anyMatch(a -> a == axis)))
                .limit(axes.length)
                .toArray();
        if (inPlane.length < axes.length) {
            notes.accept("warning: the file's box is not used, since its edges do not lie along the chosen coordinates;"
                    + " give --box or --lattice");
            return null;
        }
        double[] corner = pick(origin, axes);
        double[][] kept = new double[axes.length][];
        boolean[] repeats = new boolean[axes.length];
        for (int i = 0; i < axes.length; i++) {
            kept[i] = pick(edges[inPlane[i]], axes);
            repeats[i] = periodic[inPlane[i]] && length(kept[i]) > 0;
        }
        try {
            return (upper.length > 0 ? upright(corner, pick(upper, axes)) : completed(corner, kept, sites, notes))
                    .withPeriodic(repeats);
        } catch (IllegalArgumentException e) {
            throw new InputException(location + ": " + e.getMessage(), e);
        }
    }

    private static Box upright(double[] lower, double[] upper) {
        return Box.of(
                DoubleStream.concat(Arrays.stream(lower), Arrays.stream(upper)).toArray());
    }

    /** Replaces each zero edge by one at right angles to the others, which spans the sites and a margin. */
    private static Box completed(double[] corner, double[][] edges, Sites sites, Consumer<String> notes) {
        int dimension = corner.length;
        double longest =
                Arrays.stream(edges).mapToDouble(SimulationCell::length).max().orElseThrow();
        for (int edge = 0; edge < dimension; edge++) {
            if (length(edges[edge]) == 0) {
                double[] normal = normalTo(edges, edge);
                double start = dot(corner, normal);
                DoubleSummaryStatistics heights = IntStream.range(0, Math.max(1, sites.size()))
                        .mapToDouble(site -> sites.size() == 0 ? 0 : dot(sites.point(site), normal) - start)
                        .summaryStatistics();
                double extent = heights.getMax() - heights.getMin();
                // A flat sheet has some thickness from rounding alone.
                double margin = MARGIN * (extent > 1e-3 * longest ? extent : longest);
                for (int axis = 0; axis < dimension; axis++) {
                    corner[axis] += (heights.getMin() - margin) * normal[axis];
                    edges[edge][axis] = (extent + 2 * margin) * normal[axis] + 0.0;
                }
                notes.accept("edge " + (edge + 1) + " of the file's box is zero, so there the box spans the atoms and a"
                        + " margin of 10%, and does not repeat");
            }
        }
        return spanning(corner, edges);
    }

    /** The box that some edges span from a corner. It is upright if they lie along the axes, and start at the origin. */
    public static Box spanning(double[] corner, double[][] edges) {
        int dimension = corner.length;
        boolean isUpright = IntStream.range(0, dimension * dimension)
                .allMatch(i -> i % (dimension + 1) == 0
                        ? edges[i / dimension][i % dimension] > 0 && corner[i / dimension] == 0
                        : edges[i / dimension][i % dimension] == 0);
        double[] diagonal = new double[dimension];
        Arrays.setAll(diagonal, axis -> edges[axis][axis]);
        return isUpright ? upright(corner, diagonal) : Box.tilted(corner, edges);
    }

    /** The unit vector at right angles to all edges that is closest to an axis, and by preference to the given one. */
    private static double[] normalTo(double[][] edges, int preferred) {
        int dimension = edges.length;
        List<double[]> basis = new ArrayList<>();
        Arrays.stream(edges).forEach(edge -> basis.add(unit(residual(edge, basis))));
        return unit(IntStream.range(0, dimension)
                .mapToObj(i -> {
                    double[] axis = new double[dimension];
                    axis[(preferred + i) % dimension] = 1;
                    return residual(axis, basis);
                })
                .max(Comparator.comparingDouble(SimulationCell::length))
                .orElseThrow());
    }

    private static double[] residual(double[] vector, List<double[]> basis) {
        double[] rest = vector.clone();
        for (double[] unit : basis) {
            double along = dot(rest, unit);
            Arrays.setAll(rest, axis -> rest[axis] - along * unit[axis]);
        }
        return rest;
    }

    private static double[] unit(double[] vector) {
        double length = length(vector);
        return length == 0 ? vector : Arrays.stream(vector).map(x -> x / length).toArray();
    }
}
