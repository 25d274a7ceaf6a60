package org.chordale.internal.plane;

import org.chordale.internal.number.DoubleDouble;
import org.chordale.internal.number.Exact;

/**
 * The area and the centroid of a closed outline, from its true corners rather than the rounded ones, so that a sliver
 * far from the origin is measured as well as any cell. Both are sums over the fan of triangles at corner 0.
 */
record PolygonMoments(double area, double centroidX, double centroidY) {
    /** The largest relative error that the fast way may leave in an area. It decides no topology. */
    private static final double TOLERANCE = 0x1p-48;

    static PolygonMoments of(CellPolygon outline) {
        double[] doubledAreas = new double[outline.size()];
        DoubleDouble x = new DoubleDouble();
        DoubleDouble y = new DoubleDouble();
        DoubleDouble nextX = new DoubleDouble();
        DoubleDouble nextY = new DoubleDouble();
        DoubleDouble cross = new DoubleDouble();
        double sum = 0;
        double error = 0;
        for (int corner = 1; corner + 1 < outline.size(); corner++) {
            outline.offset(corner, 0, x);
            outline.offset(corner, 1, y);
            outline.offset(corner + 1, 0, nextX);
            outline.offset(corner + 1, 1, nextY);
            cross.setProducts(x, nextY, -1, y, nextX);
            doubledAreas[corner] = cross.high();
            sum += cross.high();
            error += x.productError(nextY) + y.productError(nextX);
        }
        boolean accurate = error < TOLERANCE * sum && sum < Double.POSITIVE_INFINITY;
        return accurate ? weigh(outline, doubledAreas, sum / 2) : exactly(outline);
    }

    double[] centroid() {
        return new double[] {centroidX, centroidY};
    }

    private static PolygonMoments exactly(CellPolygon outline) {
        Exact[] above = new Exact[outline.size()];
        Exact[] below = new Exact[outline.size()];
        int largest = Integer.MIN_VALUE;
        ExactPoint apex = outline.exactCorner(0);
        ExactPoint spoke = outline.exactCorner(1).minus(apex);
        for (int corner = 1; corner + 1 < outline.size(); corner++) {
            ExactPoint next = outline.exactCorner(corner + 1).minus(apex);
            above[corner] = Exact.determinant(spoke.x(), spoke.y(), next.x(), next.y());
            below[corner] = spoke.w().times(next.w());
            largest = Math.max(largest, above[corner].exponent() - below[corner].exponent());
            spoke = next;
        }
        // Scaled so that the centroid is right even where the area leaves the range of doubles.
        double[] shares = new double[outline.size()];
        double sum = 0;
        for (int corner = 1; corner + 1 < outline.size(); corner++) {
            shares[corner] = above[corner].over(below[corner], -largest);
            sum += shares[corner];
        }
        return weigh(outline, shares, Math.scalb(sum, largest - 1));
    }

    /** Averages the triangles' centroids, given numbers in proportion to their areas. */
    private static PolygonMoments weigh(CellPolygon outline, double[] shares, double area) {
        double total = 0;
        for (double share : shares) {
            total += share;
        }
        return new PolygonMoments(area, mean(outline, shares, total, 0), mean(outline, shares, total, 1));
    }

    /** Works with offsets from corner 0, unless the outline is so wide that those overflow. */
    private static double mean(CellPolygon outline, double[] shares, double total, int axis) {
        DoubleDouble offset = new DoubleDouble();
        double shift = 0;
        double plain = outline.coordinate(0, axis) / 3;
        for (int corner = 1; corner < outline.size(); corner++) {
            double weight = (shares[corner - 1] + shares[corner]) / total;
            outline.offset(corner, axis, offset);
            shift += weight * offset.high();
            plain += weight * (outline.coordinate(corner, axis) / 3);
        }
        return Double.isFinite(shift) ? outline.shifted(axis, shift / 3) : plain;
    }
}
