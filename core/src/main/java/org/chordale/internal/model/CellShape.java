package org.chordale.internal.model;

import java.util.Arrays;
import java.util.List;

/**
 * The vertices, facets and measures of a bounded cell, as plain numbers.
 *
 * @param vertices their coordinates, one vertex after another
 */
public record CellShape(double[] vertices, List<MeasuredFacet> facets, double measure, double[] centroid) {
    public static final CellShape EMPTY = new CellShape(new double[0], List.of(), 0, new double[0]);

    /**
     * In 3D, how many facets have 3, 4, 5, ... edges. With a threshold above 0, a facet counts only if its area exceeds
     * that share of the surface, and an edge only if its squared length does.
     */
    public int[] voronoiIndex(double threshold) {
        double least = 0;
        for (MeasuredFacet facet : facets) {
            least += threshold * facet.measure();
        }
        int[] index = new int[4];
        for (MeasuredFacet facet : facets) {
            int edges = longEdges(facet.vertices(), threshold == 0 ? -1 : least);
            if (edges >= 3 && (threshold == 0 || facet.measure() > least)) {
                index = edges - 3 < index.length ? index : Arrays.copyOf(index, edges - 2);
                index[edges - 3]++;
            }
        }
        return index;
    }

    private int longEdges(int[] ring, double leastSquared) {
        int edges = 0;
        for (int i = 0, last = ring[ring.length - 1]; i < ring.length; last = ring[i++]) {
            edges += squaredDistance(last, ring[i]) <= leastSquared ? 0 : 1;
        }
        return edges;
    }

    private double squaredDistance(int a, int b) {
        double x = vertices[3 * a] - vertices[3 * b];
        double y = vertices[3 * a + 1] - vertices[3 * b + 1];
        double z = vertices[3 * a + 2] - vertices[3 * b + 2];
        return x * x + y * y + z * z;
    }

    /** A facet. Nobody may change its arrays. */
    public interface MeasuredFacet {
        static MeasuredFacet of(FacetLabel label, double measure, double[] normal, int[] vertices) {
            return new PlainFacet(label, measure, normal, vertices);
        }

        FacetLabel label();

        double measure();

        double[] normal();

        /** Its vertices: in 3D counter-clockwise as seen from outside, and in the plane with the cell to the left. */
        int[] vertices();
    }

    private record PlainFacet(FacetLabel label, double measure, double[] normal, int[] vertices)
            implements MeasuredFacet {}
}
