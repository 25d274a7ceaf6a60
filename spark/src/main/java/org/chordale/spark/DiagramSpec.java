package org.chordale.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.Box;

/**
 * What every task must know of the diagram.
 *
 * @param bounds the box, as its least and then its greatest coordinates
 */
record DiagramSpec(double[] bounds, boolean[] periodic, int order, boolean weighted, boolean radii, boolean polygons)
        implements Serializable {
    int dimension() {
        return periodic.length;
    }

    Box box() {
        return Box.of(bounds).withPeriodic(periodic);
    }

    double length(int axis) {
        return bounds[dimension() + axis] - bounds[axis];
    }

    double weight(double parameter) {
        return radii ? parameter * parameter : parameter;
    }

    double wrap(double value, int axis) {
        return periodic[axis] ? value - length(axis) * Math.floor((value - bounds[axis]) / length(axis)) : value;
    }

    double[] wrap(double[] point) {
        return IntStream.range(0, dimension())
                .mapToDouble(axis -> wrap(point[axis], axis))
                .toArray();
    }

    /** A generous bound on the error of a vertex or a centroid. A larger one only causes more checking. */
    double tolerance() {
        return IntStream.range(0, dimension())
                .mapToDouble(axis -> 1e-9 * length(axis) + 64 * Math.ulp(Math.abs(bounds[axis]) + length(axis)))
                .sum();
    }

    /** The periodic images of a point that can be the nearest one to some position in the box. */
    List<double[]> images(double[] point) {
        List<double[]> images = new ArrayList<>(List.of(wrap(point)));
        for (int axis = 0; axis < dimension(); axis++) {
            for (int i = periodic[axis] ? 2 * images.size() - 1 : -1; i >= 0; i--) {
                double[] image = images.get(i / 2).clone();
                image[axis] += (i % 2 == 0 ? -1 : 1) * length(axis);
                images.add(image);
            }
        }
        return images;
    }
}
