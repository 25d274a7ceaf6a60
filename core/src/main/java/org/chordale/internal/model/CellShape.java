package org.chordale.internal.model;

import java.util.Arrays;
import java.util.List;

/**
 * A bounded cell as numbers, with nothing left of the cutting.
 *
 * @param vertices their coordinates, one after another
 */
public record CellShape(double[] vertices, List<MeasuredFacet> facets, double measure, double[] centroid) {
    public static final CellShape EMPTY = new CellShape(new double[0], List.of(), 0, new double[0]);

    /** In 3D, the facets counted by their edges, from 3 up, without those of either that are too small. */
    public int[] voronoiIndex(double threshold) {
        double least = 0;
        for (MeasuredFacet side : facets) {
            least += threshold * side.measure();
        }
        int[] index = new int[4];
        for (MeasuredFacet side : facets) {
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
    public interface MeasuredFacet {
        static MeasuredFacet of(FacetLabel border, double measure, double[] normal, int[] vertices) {
            return new PlainFacet(border, measure, normal, vertices);
        }

        /** What it lies on. */
        FacetLabel label();

        double measure();

        double[] normal();

        /** In 3D counter-clockwise from outside, and in the plane with the cell to the left. */
        int[] vertices();
    }

    private record PlainFacet(FacetLabel label, double measure, double[] normal, int[] vertices)
            implements MeasuredFacet {}
}
