package org.chordale.internal.query;

import java.util.Arrays;
import java.util.List;
import org.chordale.internal.number.Filter;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.Vectors;

/** The lattice of a grid in up to three dimensions: an origin, and the periods that span a cell. */
final class GridPeriods {
    /** A site is taken to be at a point if it is within this share of a period. */
    private static final double TOLERANCE = 0x1p-5;

    /** The cells begin this share of a period before the origin, so that no point of a usual grid is on a border. */
    private static final double CELL_SHIFT = 0.067;

    private static final int MOST_CELLS = 1 << 28;

    private final double[] origin;
    private final int dimension;

    /** Three vectors of three coordinates. Unit vectors fill up a lower dimension. */
    private final double[][] periods = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

    /** The dot product of a vector with these counts its periods. */
    private final double[][] duals = new double[3][];

    private final double volume;

    GridPeriods(double[] origin, List<double[]> found) {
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
    }

    /** Writes the cell of a site and its offset from that cell's corner. Returns a bound on the offset's error. */
    double locate(StoredSites places, int site, int[] cell, double[] offset) {
        double permanent = 0;
        for (int axis = 0; axis < dimension; axis++) {
            offset[axis] = places.coordinate(site, axis) - origin[axis];
            permanent += Math.abs(offset[axis]);
        }
        for (int axis = 0; axis < dimension; axis++) {
            double steps = Math.floor(Vectors.dot(offset, duals[axis], dimension) + CELL_SHIFT);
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

    /** The squared distance within which a site is taken to be at a point, on a grid with some period. */
    static double squaredTolerance(double[] period) {
        return TOLERANCE * TOLERANCE * Vectors.dot(period, period, period.length);
    }

    /** The tolerance for the shortest period. */
    double squaredTolerance() {
        return squaredTolerance(periods[0]);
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

    /** A little more than half of a cell's extent along an axis, which covers rounding. */
    private double halfWidth(int axis) {
        return 0.501 * (Math.abs(periods[0][axis]) + Math.abs(periods[1][axis]) + Math.abs(periods[2][axis]));
    }

    /** The cells that reach within a distance of the origin are at most so many steps of a period away. */
    int cellsWithin(double distance, int period) {
        return (int) Math.min(MOST_CELLS, distance * Vectors.length(duals[period]) + 2);
    }
}
