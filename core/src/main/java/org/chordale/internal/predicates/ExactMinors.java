package org.chordale.internal.predicates;

import org.chordale.internal.number.BigFloats;
import org.chordale.internal.number.Filter;
import org.chordale.internal.sites.StoredSites;

/**
 * The exact stage of the predicates on a {@link PointSet}: the signs of the minors of the matrix whose rows are {@code (coordinates,
 * height, 1)}. The coordinates are those along enough axes to span the points' flat. It allocates nothing. One thread's
 * scratch space.
 */
final class ExactMinors {
    private final PointSet points;
    private final StoredSites sites;
    private final int[] axes;
    private final BigFloats numbers = new BigFloats();
    private final int[] gaps;
    private final FixedPoint fixed;
    private final long[] fixedRows = new long[4 * FixedPoint.ROW];

    /** Row by row, each point's entries less those of the last point. */
    private final int[] entries;

    /** For each set of rows, its minor in as many first columns. */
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

    /** Rows and columns are sets of bits; bit {@code axes.length} is the heights' column, and the ones are implied. */
    int sign(int[] matrix, int rows, int columns) {
        int width = Integer.bitCount(columns);
        int origin = matrix[Integer.SIZE - 1 - Integer.numberOfLeadingZeros(rows)];
        double spread = spread(matrix, rows, origin) + 2 * points.slack();
        boolean whole = rows == (2 << width) - 1 && columns == (1 << width) - 1 && width >= gaps.length;
        int sign = whole && axes.length == gaps.length ? fixedPointSign(matrix, width, spread) : Filter.UNSURE;
        return sign != Filter.UNSURE ? sign : longSign(matrix, rows, columns, origin, spread);
    }

    /** For the orientation and the power test themselves, up to 3D. A missing axis gets a row of its own. */
    private int fixedPointSign(int[] matrix, int width, double spread) {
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

    private int longSign(int[] matrix, int rows, int columns, int origin, double spread) {
        int width = Integer.bitCount(columns);
        numbers.clear(2 * spread);
        for (int row = 0, left = rows; row < width; row++, left &= left - 1) {
            load(row * width, matrix[Integer.numberOfTrailingZeros(left)], origin, columns);
        }
        for (int set = 1; set < 1 << width; set++) {
            minors[set] = minor(set, width);
        }
        return numbers.signum(minors[(1 << width) - 1]);
    }

    /** Roughly the largest difference of a coordinate. */
    private double spread(int[] matrix, int rows, int origin) {
        double[] places = points.places();
        int dimension = gaps.length;
        // The bits of numbers that are not negative are in their order, and compare without a branch.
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

    private void load(int start, int point, int origin, int columns) {
        for (int axis = 0; axis < gaps.length; axis++) {
            gaps[axis] = points.exactGap(numbers, point, origin, axis);
        }
        int at = start;
        for (int left = columns & ((1 << axes.length) - 1); left != 0; left &= left - 1) {
            entries[at++] = gaps[axes[Integer.numberOfTrailingZeros(left)]];
        }
        if (columns >> axes.length != 0) {
            // With every axis among the columns, the heights may be taken in a frame whose origin is the last point.
            int local = sites.exactLocalHeight(numbers, gaps, point, origin);
            entries[at] = at - start == axes.length ? local : heightGap(local, origin);
        }
    }

    /** From the local height of a point whose {@link #gaps} are loaded, to its height less the origin's. */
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

    /** Expands along the last column, where the signs alternate and the last row's is positive. */
    private int minor(int rows, int width) {
        int column = Integer.bitCount(rows) - 1;
        if (column == 0) {
            return entries[Integer.numberOfTrailingZeros(rows) * width];
        }
        for (int left = rows, sign = 1 - 2 * (column & 1); left != 0; left &= left - 1, sign = -sign) {
            numbers.addProduct(
                    sign, entries[Integer.numberOfTrailingZeros(left) * width + column], minors[rows ^ (left & -left)]);
        }
        return numbers.sum();
    }
}
