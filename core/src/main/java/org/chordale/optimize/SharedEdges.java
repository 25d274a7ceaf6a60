package org.chordale.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.internal.support.IntList;

/**
 * Finds the edges that polygons share. A vertex that lies on the boundary of another polygon lies on their bisector, be
 * it a corner, a point along an edge or a T-junction. Neighbors need not share their vertices bit for bit: how near
 * counts as "on" is estimated from the polygons. An edge that is missed comes back as a one-sided {@link Border}.
 */
final class SharedEdges {
    private static final int SAMPLE = 400;

    /** Polygons do not touch if they are farther apart than this share of the size of either. */
    private static final double WIDEST_GAP = 0.2;

    /** With noise of deviation s, the second nearest vertex of a hexagon is about 0.3 s from a neighbor. */
    private static final double REACH = 12;

    /** How far a vertex may be from a neighbor that it lies on; about 0 if vertices are shared. */
    final double noise;

    final List<Border> borders;

    SharedEdges(PolygonSet polygons) {
        SegmentTree tree = new SegmentTree(polygons);
        noise = refined(polygons, tree, REACH * typicalGap(polygons, tree));
        borders = find(polygons, tree, noise);
    }

    private static List<Border> find(PolygonSet polygons, SegmentTree tree, double noise) {
        // For each polygon, pairs of a later polygon and a vertex of either that lies on the other.
        IntList[] contacts = new IntList[polygons.size];
        Arrays.setAll(contacts, polygon -> new IntList());
        IntList sides = new IntList();
        for (int vertex = 0; vertex < polygons.x.length; vertex++) {
            int own = polygons.owner[vertex];
            tree.findNear(vertex, reach(polygons, noise, own, own), sides);
            for (int i = 0; i < sides.size(); i++) {
                int other = polygons.owner[sides.get(i)];
                if (tree.distance(vertex, sides.get(i)) <= reach(polygons, noise, own, other)) {
                    contacts[Math.min(own, other)].add(Math.max(own, other));
                    contacts[Math.min(own, other)].add(vertex);
                }
            }
        }
        List<Border> borders = new ArrayList<>();
        for (int own = 0; own < polygons.size; own++) {
            IntList pairs = contacts[own];
            long[] sorted = new long[pairs.size() / 2];
            Arrays.setAll(sorted, i -> (long) pairs.get(2 * i) << 32 | pairs.get(2 * i + 1));
            Arrays.sort(sorted);
            for (int at = 0; at < sorted.length; ) {
                int other = (int) (sorted[at] >> 32);
                sides.clear();
                for (; at < sorted.length && sorted[at] >> 32 == other; at++) {
                    if (at == 0 || sorted[at] != sorted[at - 1]) {
                        sides.add((int) sorted[at]);
                    }
                }
                Border border = Border.of(polygons, own, other, sides.toArray(), false);
                // Polygons that meet in a point add nothing to the edges around that point.
                if (border.length(polygons) > 2 * reach(polygons, noise, own, other) && border.spacing() > 0) {
                    borders.add(border);
                }
            }
        }
        return borders;
    }

    private static double reach(PolygonSet polygons, double noise, int one, int other) {
        double widest = WIDEST_GAP * Math.min(polygons.extents[one], polygons.extents[other]);
        return Math.max(polygons.resolution, Math.min(noise, widest));
    }

    /**
     * Adjusts a guess to 2.5 times the distance that nine in ten of the vertices within it keep. The guess is too large
     * for an even gap between all polygons, and too small if they have many points along their edges.
     */
    private static double refined(PolygonSet polygons, SegmentTree tree, double guess) {
        if (guess <= REACH * polygons.resolution) {
            return guess;
        }
        IntList sides = new IntList();
        double[] gaps = IntStream.iterate(0, i -> i < polygons.x.length, i -> i + 1 + polygons.x.length / (10 * SAMPLE))
                .mapToDouble(vertex -> gap(tree, vertex, WIDEST_GAP * polygons.widths[polygons.owner[vertex]], sides))
                .sorted()
                .toArray();
        double reach = guess;
        for (int round = 0; round < 3; round++) {
            int within = 0;
            while (within < gaps.length && gaps[within] <= reach) {
                within++;
            }
            reach = within == 0 ? reach : Math.min(4 * guess, 2.5 * gaps[9 * within / 10]);
        }
        return reach;
    }

    /** The distance from a vertex to the nearest other polygon; infinite if that is out of reach. */
    private static double gap(SegmentTree tree, int vertex, double reach, IntList sides) {
        tree.findNear(vertex, reach, sides);
        double nearest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < sides.size(); i++) {
            nearest = Math.min(nearest, tree.distance(vertex, sides.get(i)));
        }
        return nearest;
    }

    /**
     * The median, over some polygons, of the distance from a neighbor to the polygon's second nearest vertex. An edge has
     * two ends, so this is 0 if vertices are shared, however many more there are along an outline.
     */
    private static double typicalGap(PolygonSet polygons, SegmentTree tree) {
        double[] gaps = new double[SAMPLE];
        int count = 0;
        IntList sides = new IntList();
        for (int polygon = 0; polygon < polygons.size; polygon += 1 + polygons.size / SAMPLE) {
            double least = Double.POSITIVE_INFINITY;
            double second = Double.POSITIVE_INFINITY;
            for (int vertex = polygons.first[polygon]; vertex < polygons.first[polygon + 1]; vertex++) {
                double nearest = gap(tree, vertex, Math.min(second, WIDEST_GAP * polygons.widths[polygon]), sides);
                second = Math.min(second, Math.max(least, nearest));
                least = Math.min(least, nearest);
            }
            if (second < Double.POSITIVE_INFINITY) {
                gaps[count++] = second;
            }
        }
        return count == 0 ? 0 : Medians.of(Arrays.copyOf(gaps, count));
    }
}
