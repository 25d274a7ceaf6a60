package org.chordale.internal.plane;

import org.chordale.internal.number.DoubleDouble;
import org.chordale.internal.number.Exact;
import org.jspecify.annotations.Nullable;

/**
 * The area and the centroid of a bounded polygon, from its true corners rather than the rounded ones, so that a sliver
 * far from the origin is measured as well as any cell. Both are sums over the fan of triangles at corner 0.
 */
record PolygonMoments(double area, double centroidX, double centroidY) {
    /** The largest relative error that the corners' errors may leave in an area. It decides no topology. */
    private static final double TOLERANCE = 0x1p-48;

    static PolygonMoments of(CellPolygon polygon) {
        PolygonMoments moments = triage(polygon);
        return moments != null ? moments : exactly(polygon);
    }

    /**
     * The moments in double-doubles, or null if those are not accurate enough. Each corner's offset carries its error,
     * so {@link DoubleDouble#productError} bounds that of each product. The bound is at least 2^-96 of the product, and
     * so also covers the 2^-101 that the operation itself loses. All triangles have a positive area, so nothing cancels
     * in their sum, which adds a relative error of at most u for each triangle.
     */
    static @Nullable PolygonMoments triage(CellPolygon polygon) {
        double[] doubledAreas = new double[polygon.size()];
        DoubleDouble x = new DoubleDouble();
        DoubleDouble y = new DoubleDouble();
        DoubleDouble nextX = new DoubleDouble();
        DoubleDouble nextY = new DoubleDouble();
        DoubleDouble cross = new DoubleDouble();
        double sum = 0;
        double error = 0;
        for (int corner = 1; corner + 1 < polygon.size(); corner++) {
            polygon.offset(corner, 0, x);
            polygon.offset(corner, 1, y);
            polygon.offset(corner + 1, 0, nextX);
            polygon.offset(corner + 1, 1, nextY);
            cross.setProducts(x, nextY, -1, y, nextX);
            doubledAreas[corner] = cross.high();
            sum += cross.high();
            error += x.productError(nextY) + y.productError(nextX);
        }
        boolean accurate = error < TOLERANCE * sum && sum < Double.POSITIVE_INFINITY;
        return accurate ? withCentroid(polygon, doubledAreas, sum / 2) : null;
    }

    double[] centroid() {
        return new double[] {centroidX, centroidY};
    }

    /** Computes each triangle's area exactly, and rounds it once. */
    private static PolygonMoments exactly(CellPolygon polygon) {
        Exact[] numerators = new Exact[polygon.size()];
        Exact[] denominators = new Exact[polygon.size()];
        int largest = Integer.MIN_VALUE;
        ExactPoint apex = polygon.exactCorner(0);
        ExactPoint spoke = polygon.exactCorner(1).minus(apex);
        for (int corner = 1; corner + 1 < polygon.size(); corner++) {
            ExactPoint next = polygon.exactCorner(corner + 1).minus(apex);
            numerators[corner] = Exact.determinant(spoke.x(), spoke.y(), next.x(), next.y());
            denominators[corner] = spoke.w().times(next.w());
            largest = Math.max(largest, numerators[corner].exponent() - denominators[corner].exponent());
            spoke = next;
        }
        // Scaled so that the centroid is right even where the area leaves the range of doubles.
        double[] shares = new double[polygon.size()];
        double sum = 0;
        for (int corner = 1; corner + 1 < polygon.size(); corner++) {
            shares[corner] = numerators[corner].over(denominators[corner], -largest);
            sum += shares[corner];
        }
        return withCentroid(polygon, shares, Math.scalb(sum, largest - 1));
    }

    /** Averages the triangles' centroids, given numbers in proportion to their areas. */
    private static PolygonMoments withCentroid(CellPolygon polygon, double[] shares, double area) {
        double total = 0;
        for (double share : shares) {
            total += share;
        }
        return new PolygonMoments(area, mean(polygon, shares, total, 0), mean(polygon, shares, total, 1));
    }

    /** One coordinate of the centroid. It is summed from the offsets to corner 0, unless those overflow. */
    private static double mean(CellPolygon polygon, double[] shares, double total, int axis) {
        DoubleDouble offset = new DoubleDouble();
        double shift = 0;
        double plain = polygon.coordinate(0, axis) / 3;
        for (int corner = 1; corner < polygon.size(); corner++) {
            double weight = (shares[corner - 1] + shares[corner]) / total;
            polygon.offset(corner, axis, offset);
            shift += weight * offset.high();
            plain += weight * (polygon.coordinate(corner, axis) / 3);
        }
        return Double.isFinite(shift) ? polygon.shifted(axis, shift / 3) : plain;
    }
}
