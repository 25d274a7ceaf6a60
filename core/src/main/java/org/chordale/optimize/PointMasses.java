package org.chordale.optimize;

import java.util.Arrays;
import org.chordale.internal.sites.HilbertOrder;
import org.chordale.internal.support.Vectors;

/**
 * Points with masses above zero, in the order of a Hilbert curve.
 *
 * @param places the {@linkplain TransportCost places} of the points
 */
record PointMasses(TransportCost cost, double[] places, double[] masses) {
    /** So many points in a row become one point of the next coarser set. */
    private static final int GROUP = 4;

    /** Sorts the points, and drops those without mass. */
    static PointMasses of(TransportCost cost, double[] places, double[] masses) {
        int width = cost.width();
        int[] order = Arrays.stream(HilbertOrder.of(width, places))
                .filter(point -> masses[point] > 0)
                .toArray();
        return new PointMasses(
                cost,
                Vectors.of(width * order.length, at -> places[width * order[at / width] + at % width]),
                Vectors.of(order.length, point -> masses[order[point]]));
    }

    int size() {
        return masses.length;
    }

    double total() {
        return Arrays.stream(masses).sum();
    }

    /** The place of the center of mass. */
    double[] center() {
        return size() == 1 ? places : coarser().center();
    }

    double meanCost(double[] place) {
        return Laplacian.dot(masses, Vectors.of(size(), point -> cost.between(places, point, place, 0))) / total();
    }

    /** The same mass in fewer points, each at the center of mass of a group. */
    PointMasses coarser() {
        int width = cost.width();
        double[] sums = new double[(size() + GROUP - 1) / GROUP];
        double[] centers = new double[width * sums.length];
        for (int point = 0; point < size(); point++) {
            int group = point / GROUP;
            sums[group] += masses[point];
            for (int axis = 0; axis < width; axis++) {
                centers[width * group + axis] +=
                        masses[point] / sums[group] * (places[width * point + axis] - centers[width * group + axis]);
            }
        }
        return new PointMasses(cost, cost.placesOf(cost.pointsOf(centers)), sums);
    }
}
