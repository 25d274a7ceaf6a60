package org.chordale.internal.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.internal.exact.Orientation;
import org.chordale.internal.polytope.Shape;

/** A figure that was cut from half-spaces. */
record ShapeFigure(Shape shape, int[] across) implements Figure {
    @Override
    public boolean isEmpty() {
        return shape.sides().isEmpty();
    }

    @Override
    public double measure() {
        return shape.measure();
    }

    @Override
    public double[] centroid() {
        return shape.centroid().clone();
    }

    /** The convex hull of the rounded vertices, by Andrew's chains, which is valid whatever the rounding did. */
    @Override
    public List<double[]> rings() {
        double[] xy = shape.vertices();
        List<Integer> sorted = IntStream.range(0, xy.length / 2)
                .map(i -> 2 * i)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(i -> xy[i]).thenComparingDouble(i -> xy[i + 1]))
                .toList();
        List<Integer> ring = new ArrayList<>();
        for (int pass = 0; pass < 2 && !sorted.isEmpty(); pass++) {
            int start = ring.size();
            for (int i = 0; i < sorted.size(); i++) {
                int c = sorted.get(pass == 0 ? i : sorted.size() - 1 - i);
                while (ring.size() >= start + 2
                        && !turnsLeft(xy, ring.get(ring.size() - 2), ring.get(ring.size() - 1), c)) {
                    ring.remove(ring.size() - 1);
                }
                ring.add(c);
            }
            ring.remove(ring.size() - 1);
        }
        return ring.size() < 3
                ? List.of()
                : List.of(IntStream.range(0, 2 * ring.size())
                        .mapToDouble(i -> xy[ring.get(i / 2) + i % 2])
                        .toArray());
    }

    private static boolean turnsLeft(double[] xy, int a, int b, int c) {
        return Orientation.of(xy[a], xy[a + 1], xy[b], xy[b + 1], xy[c], xy[c + 1]) > 0;
    }
}
