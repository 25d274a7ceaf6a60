package org.chordale.internal.polytope;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A bounded cell as numbers, with nothing left of the cutting.
 *
 * @param vertices their coordinates, one after another
 */
public record Shape(double[] vertices, List<Side> sides, double measure, double[] centroid) {
    public static final Shape EMPTY = new Shape(new double[0], List.of(), 0, new double[0]);

    /** In 3D, the facets above a share of the surface, counted by their edges with other such facets, from 3 up. */
    public int[] voronoiIndex(double threshold) {
        double least = threshold * sides.stream().mapToDouble(Side::measure).sum();
        List<int[]> rings = sides.stream()
                .filter(side -> threshold == 0 || side.measure() > least)
                .map(Side::vertices)
                .toList();
        long[] edges = rings.size() == sides.size()
                ? null
                : rings.stream()
                        .flatMapToLong(ring -> IntStream.range(0, ring.length)
                                .mapToLong(i -> edge(ring[i], ring[(i + 1) % ring.length])))
                        .sorted()
                        .toArray();
        int[] index = new int[4];
        for (int[] ring : rings) {
            int count = 0;
            for (int i = 0; i < ring.length; i++) {
                count += edges == null || Arrays.binarySearch(edges, edge(ring[(i + 1) % ring.length], ring[i])) >= 0
                        ? 1
                        : 0;
            }
            if (count >= 3) {
                index = count - 3 < index.length ? index : Arrays.copyOf(index, count - 2);
                index[count - 3]++;
            }
        }
        return index;
    }

    private static long edge(int from, int to) {
        return (long) from << Integer.SIZE | to;
    }

    /**
     * A facet.
     *
     * @param border what it lies on
     * @param vertices in 3D counter-clockwise from outside, and in the plane with the cell to the left
     */
    public record Side(Border border, double measure, double[] normal, int[] vertices) {}
}
