package org.chordale.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.chordale.internal.number.Orientation;

/**
 * A convex part of a cell, which was cut from half-spaces.
 *
 * @param roundedVertices in the plane, the correctly rounded vertices, which neighbors share bit for bit
 * @param shifts gives {@link #shiftAcross}
 */
public record PolytopePart(
        CellShape shape, int[] across, Supplier<List<double[]>> roundedVertices, IntFunction<int[]> shifts)
        implements CellPart {
    public static final PolytopePart EMPTY = new PolytopePart(CellShape.EMPTY, new int[0]);

    /** For a part of open space that is empty or not planar, and so has no rings. */
    public PolytopePart(CellShape shape, int[] across) {
        this(shape, across, List::of, facet -> new int[0]);
    }

    @Override
    public int[] shiftAcross(int facet) {
        return shifts.apply(facet);
    }

    @Override
    public boolean isEmpty() {
        return shape.facets().isEmpty();
    }

    @Override
    public double measure() {
        return shape.measure();
    }

    @Override
    public double[] centroid() {
        return shape.centroid().clone();
    }

    /** The convex hull of the rounded vertices, by Andrew's monotone chain. It is valid whatever the rounding did. */
    @Override
    public List<double[]> rings() {
        double[][] sorted = roundedVertices.get().toArray(new double[0][]);
        Arrays.sort(sorted, Arrays::compare);
        double[] ring = new double[4 * sorted.length];
        int end = 0;
        for (int pass = 0; pass < 2 && sorted.length > 0; pass++) {
            int start = end;
            for (int i = 0; i < sorted.length; i++) {
                double[] point = sorted[pass == 0 ? i : sorted.length - 1 - i];
                while (end >= start + 4
                        && Orientation.of(
                                        ring[end - 4], ring[end - 3], ring[end - 2], ring[end - 1], point[0], point[1])
                                <= 0) {
                    end -= 2;
                }
                ring[end++] = point[0];
                ring[end++] = point[1];
            }
            end -= 2;
        }
        return end < 6 ? List.of() : List.of(Arrays.copyOf(ring, end));
    }
}
