package org.chordale.internal.predicates;

import org.chordale.internal.number.BigFloats;
import org.chordale.internal.number.Filter;
import org.chordale.internal.sites.StoredSites;

/**
 * The exact stages of the predicates on a {@link PointSet}: the signs of the minors of the matrix whose rows are
 * {@code (coordinates, height, 1)}, with just enough coordinates to span the points' flat. It tries {@link FixedPoint}
 * and then {@link BigFloats}, and allocates nothing. One thread's scratch space.
 */
final class ExactMinors {
    private final PointSet points;
    private final StoredSites sites;
    private final int[] axes;
    private final BigFloats numbers = new BigFloats();
    private final int[] gaps;
    private final FixedPoint fixed;
    private final long[] fixedRows = new long[4 * FixedPoint.ROW];

    /** The matrix relative to its last point, transposed, so that the long heights are multiplied last. */
    private final int[] entries;

    private final int[] minors;

    ExactMinors(PointSet points, int[] axes) {
        this.points = points;
        this.sites = points.sites();
        this.axes = axes;
        this.gaps = new int[points.dimension()];
        this.fixed = points.newFixedPoint();
        for (int axis = gaps.length; axis < 3; axis++) {
            fixedRows[FixedPoint.ROW * axis + axis] = 1;
        }
        this.entries = new int[(axes.length + 1) * (axes.length + 1)];
        this.minors = new int[2 << axes.length];
    }

    /**
     * The sign of a minor. Its rows and columns are sets of bits, in which bit {@code axes.length} stands for the
     * heights. The column of ones is always included.
     */
    int sign(int[] matrix, int rows, int columns) {
        int width = Integer.bitCount(columns);
        int origin = matrix[Integer.SIZE - 1 - Integer.numberOfLeadingZeros(rows)];
        double spread = spread(matrix, rows, origin) + 2 * points.slack();
        boolean whole = rows == (2 << width) - 1 && columns == (1 << width) - 1 && width >= gaps.length;
        int sign = whole && axes.length == gaps.length ? fixedPointSign(matrix, width, spread) : Filter.UNSURE;
        return sign != Filter.UNSURE ? sign : bigFloatSign(matrix, rows, columns, origin, spread);
    }

    /**
     * The orientation or in-sphere test of the first {@code width} + 1 points in up to 3D, or {@link Filter#UNSURE} if
     * they do not fit fixed point. No coordinate may differ from the last point's by more than the spread. Below
     * 3D, the constructor has padded the matrix with a unit row for each missing axis.
     */
    int fixedPointSign(int[] matrix, int width, double spread) {
        int dimension = gaps.length;
        int origin = matrix[width];
        fixed.start(origin, spread);
        for (int row = 0; row < width; row++) {
            int at = FixedPoint.ROW * (row == dimension ? 3 : row);
            if (!fixed.lift(matrix[row], points.shifts(), dimension * matrix[row], dimension * origin, fixedRows, at)) {
                return Filter.UNSURE;
            }
        }
        return width == dimension
                ? fixed.orientation(fixedRows, 0, FixedPoint.ROW, 2 * FixedPoint.ROW)
                : fixed.determinant(fixedRows, 0, FixedPoint.ROW, 2 * FixedPoint.ROW, 3 * FixedPoint.ROW);
    }

    private int bigFloatSign(int[] matrix, int rows, int columns, int origin, double spread) {
        int width = Integer.bitCount(columns);
        numbers.clear(2 * spread);
        for (int row = 0, left = rows; row < width; row++, left &= left - 1) {
            load(row, width, matrix[Integer.numberOfTrailingZeros(left)], origin, columns);
        }
        numbers.findMinors(entries, width, width, minors);
        return numbers.signum(minors[(1 << width) - 1]);
    }

    /** The largest difference of a rounded coordinate from the origin's. */
    private double spread(int[] matrix, int rows, int origin) {
        double[] places = points.places();
        int dimension = gaps.length;
        // The raw bits of nonnegative doubles have the same order, and compare without a branch.
        long spread = 0;
        for (int left = rows; left != 0; left &= left - 1) {
            int point = matrix[Integer.numberOfTrailingZeros(left)];
            for (int axis = 0; axis < dimension; axis++) {
                double gap = Math.abs(places[dimension * point + axis] - places[dimension * origin + axis]);
                spread = Math.max(spread, Double.doubleToRawLongBits(gap));
            }
        }
        return Double.longBitsToDouble(spread);
    }

    private void load(int row, int width, int point, int origin, int columns) {
        for (int axis = 0; axis < gaps.length; axis++) {
            gaps[axis] = points.exactGap(numbers, point, origin, axis);
        }
        int column = 0;
        for (int left = columns & ((1 << axes.length) - 1); left != 0; left &= left - 1) {
            entries[width * column++ + row] = gaps[axes[Integer.numberOfTrailingZeros(left)]];
        }
        if (columns >> axes.length != 0) {
            // If all axes are among the columns, translating the points to the origin does not change the minor.
            int local = sites.exactLocalHeight(numbers, gaps, point, origin);
            entries[width * column + row] = column == axes.length ? local : heightGap(local, origin);
        }
    }

    /** Converts the local height of the point whose {@link #gaps} are loaded to its true height minus the origin's. */
    private int heightGap(int local, int origin) {
        int height = local;
        for (int axis = 0; axis < gaps.length; axis++) {
            int product = numbers.product(gaps[axis], points.exactCoordinate(numbers, origin, axis));
            numbers.addMultiple(1, height);
            numbers.addMultiple(2 * sites.signature(axis), product);
            height = numbers.sum();
        }
        return height;
    }
}
