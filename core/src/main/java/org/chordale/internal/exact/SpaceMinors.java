package org.chordale.internal.exact;

import java.math.BigInteger;
import java.util.stream.IntStream;

/**
 * What {@link Minors} is to the plane, in any dimension: the exact signs of the minors of the matrix whose rows are
 * {@code (coordinates, height, 1)}. The coordinates are those along enough axes to span the sites' flat, so sites in a
 * lower-dimensional flat are treated in that dimension. One thread's scratch space.
 */
final class SpaceMinors {
    private final StoredSites sites;
    private final int[] axes;
    private final Cofactors[] matrices;

    /** The quantum's powers: a minor of each degree is a multiple of that. */
    private final double[] steps;

    SpaceMinors(StoredSites sites, int[] axes, double quantum) {
        this.sites = sites;
        this.axes = axes;
        this.matrices = IntStream.rangeClosed(0, axes.length + 1)
                .mapToObj(this::newMatrix)
                .toArray(Cofactors[]::new);
        this.steps = new double[axes.length + 3];

        steps[0] = 1;
        for (int degree = 1; degree < steps.length; degree++) {
            steps[degree] = Math.min(steps[degree - 1] * quantum, Double.MAX_VALUE);
        }
    }

    /** A height takes 3 roundings in a term, and one for each term; a squared weight takes two more than a coordinate. */
    private Cofactors newMatrix(int width) {
        return new Cofactors(width, sites.dimension() + 6);
    }

    /** Axes along which the sites' flat is one to one, as many as it has dimensions. */
    static int[] spanningAxes(StoredSites sites) {
        Echelon span = new Echelon(sites.dimension());
        Exact[] gaps = new Exact[sites.dimension()];
        // From both ends in turn, since sorted sites often start with a long run in one wall.
        for (int i = 1; i < sites.size() && span.rank() < sites.dimension(); i++) {
            for (int axis = 0; axis < gaps.length; axis++) {
                gaps[axis] = sites.exactGap(i % 2 == 0 ? i / 2 : sites.size() - 1 - i / 2, 0, axis);
            }
            span.add(Exact.integers(gaps));
        }
        return span.pivotColumns();
    }

    /** Rows and columns are sets of bits; bit {@code axes.length} is the heights' column, and the ones are implied. */
    int sign(int[] matrix, int rows, int columns) {
        int width = Integer.bitCount(columns);
        int origin = matrix[Integer.SIZE - 1 - Integer.numberOfLeadingZeros(rows)];
        Cofactors filter = matrices[width];
        for (int row = 0, left = rows; row < width; row++, left &= left - 1) {
            fill(
                    filter.entries,
                    filter.sizes,
                    row * width,
                    matrix[Integer.numberOfTrailingZeros(left)],
                    origin,
                    columns);
        }
        filter.solve();
        int degree = width + (columns >> axes.length);
        int sign = Filter.sign(filter.determinant(), filter.determinantError(), steps[degree]);
        if (sign != Filter.UNSURE) {
            return sign;
        }
        return width > axes.length && areCornersOfABox(matrix, width + 1)
                ? 0
                : exactSign(matrix, rows, columns, origin);
    }

    /** Equally heavy corners of an upright box lie on a sphere: the commonest tie of a lattice in decimals. */
    private boolean areCornersOfABox(int[] matrix, int count) {
        for (int axis = 0; axis < sites.dimension(); axis++) {
            double first = sites.coordinate(matrix[0], axis);
            double second = first;
            for (int i = 1; i < count; i++) {
                double value = sites.coordinate(matrix[i], axis);
                second = second == first ? value : second;
                if ((value != first && value != second) || sites.parameter(matrix[i]) != sites.parameter(matrix[0])) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Writes a site's row less the origin's. With every axis there, the heights may be taken in the origin's frame. */
    private void fill(double[] entries, double[] sizes, int start, int site, int origin, int columns) {
        int at = start;
        for (int left = columns & ((1 << axes.length) - 1); left != 0; left &= left - 1, at++) {
            int axis = axes[Integer.numberOfTrailingZeros(left)];
            entries[at] = sites.gap(site, origin, axis);
            sizes[at] = Math.abs(entries[at]) + (sites.isCurved() ? Cofactors.LEAST_SIZE : 0);
        }
        if (columns >> axes.length != 0) {
            boolean local = at - start == axes.length;
            double height = sites.weightGap(origin, site);
            double size = Math.abs(height) + Cofactors.LEAST_SIZE;
            for (int axis = 0; axis < sites.dimension(); axis++) {
                double gap = sites.coordinate(site, axis) - sites.coordinate(origin, axis);
                double term = sites.signature(axis)
                        * gap
                        * (local ? gap : sites.coordinate(site, axis) + sites.coordinate(origin, axis));
                height += term;
                size += Math.abs(term);
            }
            entries[at] = height;
            sizes[at] = size;
        }
    }

    private int exactSign(int[] matrix, int rows, int columns, int origin) {
        int width = Integer.bitCount(columns);
        BigInteger[][] integers = new BigInteger[width][];
        Exact[] entries = new Exact[width];
        for (int row = 0, left = rows; row < width; row++, left &= left - 1) {
            int site = matrix[Integer.numberOfTrailingZeros(left)];
            for (int at = 0, open = columns; open != 0; at++, open &= open - 1) {
                int column = Integer.numberOfTrailingZeros(open);
                entries[at] = column < axes.length
                        ? sites.exactGap(site, origin, axes[column])
                        : at == axes.length ? sites.exactLocalHeight(site, origin) : sites.exactHeightGap(site, origin);
            }
            integers[row] = Exact.integers(entries);
        }
        return Echelon.determinant(integers).signum();
    }
}
