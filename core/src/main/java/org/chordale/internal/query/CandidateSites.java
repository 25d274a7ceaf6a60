package org.chordale.internal.query;

import java.util.Arrays;
import org.chordale.internal.query.SubsetSearch.SitesOfBox;
import org.chordale.internal.sites.StoredSites;

/** The sites that {@link CentroidSearch} may choose in a box, in an array that it reorders by distance from a point. */
final class CandidateSites {
    /** A lower dimension is filled up with zeros. */
    static final int AXES = 3;

    /** The sums of some sites are those of their offsets along each axis, and then that of their squared lengths. */
    static final int SQUARES = AXES;

    final int[] rows;

    /** In the same order, their offsets from the middle of the box and their distances as last measured. */
    private final double[] offsets;

    private final double[] squaredDistances;

    /** The certain sites come first. */
    CandidateSites(StoredSites places, SitesOfBox near, double[] middle) {
        this.rows = Arrays.copyOf(near.certain(), near.certain().length + near.undecided().length);
        System.arraycopy(near.undecided(), 0, rows, near.certain().length, near.undecided().length);
        this.offsets = new double[AXES * rows.length];
        this.squaredDistances = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int axis = 0; axis < middle.length; axis++) {
                offsets[AXES * i + axis] = places.coordinate(rows[i], axis) - middle[axis];
            }
        }
    }

    /** Measures the distances of some sites from the point at an offset from the middle of the box. */
    void measureFrom(double[] point, int from, int to) {
        for (int i = from; i < to; i++) {
            double x = offsets[AXES * i] - point[0];
            double y = offsets[AXES * i + 1] - point[1];
            double z = offsets[AXES * i + 2] - point[2];
            squaredDistances[i] = x * x + y * y + z * z;
        }
    }

    double distance(int index) {
        return Math.sqrt(squaredDistances[index]);
    }

    /** Quickselect. Puts the k-th nearest site at index k - 1, and the nearer ones before it. */
    void selectNearest(int k, int from, int to) {
        for (int low = from, high = to - 1; low < high; ) {
            double pivot = squaredDistances[k - 1];
            int i = low;
            int j = high;
            while (i <= j) {
                while (squaredDistances[i] < pivot) {
                    i++;
                }
                while (squaredDistances[j] > pivot) {
                    j--;
                }
                if (i <= j) {
                    swap(i++, j--);
                }
            }
            low = j < k - 1 ? i : low;
            high = i > k - 1 ? j : high;
        }
    }

    /** Puts the sites whose squared distances are below a limit first, and returns where they end. */
    int partition(int from, int to, double limit) {
        int end = from;
        for (int i = from; i < to; i++) {
            if (squaredDistances[i] < limit) {
                swap(i, end++);
            }
        }
        return end;
    }

    private void swap(int i, int j) {
        int row = rows[i];
        rows[i] = rows[j];
        rows[j] = row;
        double squared = squaredDistances[i];
        squaredDistances[i] = squaredDistances[j];
        squaredDistances[j] = squared;
        for (int axis = 0; axis < AXES; axis++) {
            double offset = offsets[AXES * i + axis];
            offsets[AXES * i + axis] = offsets[AXES * j + axis];
            offsets[AXES * j + axis] = offset;
        }
    }

    /** Adds the offsets of some sites to the first three sums, and their squared lengths to the fourth. */
    void addTo(double[] sums, int from, int to) {
        for (int i = from; i < to; i++) {
            double x = offsets[AXES * i];
            double y = offsets[AXES * i + 1];
            double z = offsets[AXES * i + 2];
            sums[0] += x;
            sums[1] += y;
            sums[2] += z;
            sums[SQUARES] += x * x + y * y + z * z;
        }
    }
}
