package org.chordale.internal.polytope;

import java.util.Arrays;
import java.util.List;

/**
 * A bounded cell as numbers, with nothing left of the cutting.
 *
 * @param vertices their coordinates, one after another
 */
public record Shape(double[] vertices, List<Side> sides, double measure, double[] centroid) {
    public static final Shape EMPTY = new Shape(new double[0], List.of(), 0, new double[0]);

    /** In 3D, the facets counted by their edges, from 3 up, without those of either that are too small. */
    public int[] voronoiIndex(double threshold) {
        double least = 0;
        for (Side side : sides) {
            least += threshold * side.measure();
        }
        int[] index = new int[4];
        for (Side side : sides) {
            int[] ring = side.vertices();
            int edges = 0;
            for (int i = 0; i < ring.length; i++) {
                edges += threshold == 0 || squaredDistance(ring[i], ring[i + 1 == ring.length ? 0 : i + 1]) > least
                        ? 1
                        : 0;
            }
            if (edges >= 3 && (threshold == 0 || side.measure() > least)) {
                index = edges - 3 < index.length ? index : Arrays.copyOf(index, edges - 2);
                index[edges - 3]++;
            }
        }
        return index;
    }

    private double squaredDistance(int a, int b) {
        double x = vertices[3 * a] - vertices[3 * b];
        double y = vertices[3 * a + 1] - vertices[3 * b + 1];
        double z = vertices[3 * a + 2] - vertices[3 * b + 2];
        return x * x + y * y + z * z;
    }

    /** A facet. Nobody may change its arrays. */
    public interface Side {
        static Side of(Border border, double measure, double[] normal, int[] vertices) {
            return new PlainSide(border, measure, normal, vertices);
        }

        /** What it lies on. */
        Border border();

        double measure();

        double[] normal();

        /** In 3D counter-clockwise from outside, and in the plane with the cell to the left. */
        int[] vertices();
    }

    private record PlainSide(Border border, double measure, double[] normal, int[] vertices) implements Side {}
}
