package org.chordale.optimize;

import java.util.stream.IntStream;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Vectors;

/**
 * A tree of bounding boxes over the sides of polygons. A side is named by its first vertex. Node 1 is the root, and node
 * i has the children 2i and 2i + 1.
 */
final class SegmentTree {
    private static final int LEAF = 8;

    private final PolygonSet polygons;
    private final int[] sides;

    /** The least x and y and the greatest x and y of each node. */
    private final double[] boxes;

    SegmentTree(PolygonSet polygons) {
        this.polygons = polygons;
        int count = polygons.x.length;
        sides = IntStream.range(0, count).toArray();
        boxes = new double[16 * Integer.highestOneBit(count / LEAF + 1)];
        build(
                1,
                0,
                count,
                Vectors.of(count, i -> polygons.x[i] + polygons.x[polygons.next[i]]),
                Vectors.of(count, i -> polygons.y[i] + polygons.y[polygons.next[i]]));
    }

    private void build(int node, int from, int to, double[] keysX, double[] keysY) {
        int at = 4 * node;
        if (to - from <= LEAF) {
            boxes[at] = boxes[at + 1] = Double.POSITIVE_INFINITY;
            boxes[at + 2] = boxes[at + 3] = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i++) {
                include(at, sides[i]);
                include(at, polygons.next[sides[i]]);
            }
            return;
        }
        int middle = Medians.split(sides, from, to, spread(from, to, keysX) >= spread(from, to, keysY) ? keysX : keysY);
        build(2 * node, from, middle, keysX, keysY);
        build(2 * node + 1, middle, to, keysX, keysY);
        for (int axis = 0; axis < 2; axis++) {
            boxes[at + axis] = Math.min(boxes[2 * at + axis], boxes[2 * at + 4 + axis]);
            boxes[at + 2 + axis] = Math.max(boxes[2 * at + 2 + axis], boxes[2 * at + 6 + axis]);
        }
    }

    /** The range of a sample of the keys. */
    private double spread(int from, int to, double[] keys) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i += 1 + (to - from) / 32) {
            least = Math.min(least, keys[sides[i]]);
            most = Math.max(most, keys[sides[i]]);
        }
        return most - least;
    }

    private void include(int at, int vertex) {
        boxes[at] = Math.min(boxes[at], polygons.x[vertex]);
        boxes[at + 1] = Math.min(boxes[at + 1], polygons.y[vertex]);
        boxes[at + 2] = Math.max(boxes[at + 2], polygons.x[vertex]);
        boxes[at + 3] = Math.max(boxes[at + 3], polygons.y[vertex]);
    }

    /** Fills the list with the sides of other polygons that pass within a distance of a vertex. */
    void findNear(int vertex, double reach, IntList found) {
        found.clear();
        search(1, 0, sides.length, vertex, reach, found);
    }

    private void search(int node, int from, int to, int vertex, double reach, IntList found) {
        double x = polygons.x[vertex];
        double y = polygons.y[vertex];
        int at = 4 * node;
        if (boxes[at] - x > reach
                || boxes[at + 1] - y > reach
                || x - boxes[at + 2] > reach
                || y - boxes[at + 3] > reach) {
            return;
        }
        if (to - from > LEAF) {
            int middle = (from + to) >>> 1;
            search(2 * node, from, middle, vertex, reach, found);
            search(2 * node + 1, middle, to, vertex, reach, found);
            return;
        }
        for (int i = from; i < to; i++) {
            if (polygons.owner[sides[i]] != polygons.owner[vertex] && distance(vertex, sides[i]) <= reach) {
                found.add(sides[i]);
            }
        }
    }

    double distance(int vertex, int side) {
        double alongX = polygons.x[polygons.next[side]] - polygons.x[side];
        double alongY = polygons.y[polygons.next[side]] - polygons.y[side];
        double x = polygons.x[vertex] - polygons.x[side];
        double y = polygons.y[vertex] - polygons.y[side];
        double squared = alongX * alongX + alongY * alongY;
        double share = squared > 0 ? Math.max(0, Math.min(1, (x * alongX + y * alongY) / squared)) : 0;
        x -= share * alongX;
        y -= share * alongY;
        return Math.sqrt(x * x + y * y);
    }
}
