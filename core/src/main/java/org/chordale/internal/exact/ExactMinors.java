package org.chordale.internal.exact;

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

    /** Row by row, each point's entries less those of the last point. */
    private final int[] entries;

    /** For each set of rows, its minor in as many first columns. */
    private final int[] minors;

    ExactMinors(PointSet points, int[] axes) {
        this.points = points;
        this.sites = points.sites();
        this.axes = axes;
        this.gaps = new int[points.dimension()];
        this.entries = new int[(axes.length + 1) * (axes.length + 1)];
        this.minors = new int[2 << axes.length];
    }

    /** Rows and columns are sets of bits; bit {@code axes.length} is the heights' column, and the ones are implied. */
    int sign(int[] matrix, int rows, int columns) {
        int width = Integer.bitCount(columns);
        int origin = matrix[Integer.SIZE - 1 - Integer.numberOfLeadingZeros(rows)];
        numbers.clear(2 * spread(matrix, rows, origin));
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
        double spread = 0;
        for (int left = rows; left != 0; left &= left - 1) {
            int point = matrix[Integer.numberOfTrailingZeros(left)];
            for (int axis = 0; axis < dimension; axis++) {
                double gap = Math.abs(places[dimension * point + axis] - places[dimension * origin + axis]);
                spread = gap > spread ? gap : spread;
            }
        }
        return spread;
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
