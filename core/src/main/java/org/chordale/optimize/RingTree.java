package org.chordale.optimize;

import java.util.Arrays;
import java.util.List;
import org.chordale.internal.sites.HilbertOrder;
import org.chordale.internal.support.Vectors;

/**
 * The rings of a domain in a tree of bounding boxes, which gives the few points of them that matter to one convex cell.
 * A stretch of a ring whose box misses the cell can be replaced by its chord, since that changes no winding number in
 * the cell. All points have three coordinates: in the plane the last is 0, and on the sphere they are unit vectors.
 */
final class RingTree {
    private static final int LEAF_EDGES = 6;

    /** What a walk asks of a cell, and tells it. */
    interface RingVisitor {
        /** True only if the cell has no point in a box, which is given by its middle and then its half sides. */
        boolean misses(double[] box);

        void addPoint(double[] ring, int point);

        void closeRing();
    }

    /** Either some whole rings, and then {@code ring} is empty, or the edges of one ring between two of its points. */
    private record RingNode(double[] box, double[] ring, int from, int to, List<RingNode> children) {}

    private final RingNode root;

    /** Each ring has the domain on its left, and repeats its first point. There is at least one. */
    RingTree(List<double[]> rings) {
        int[] order = HilbertOrder.of(3, Vectors.of(3 * rings.size(), i -> rings.get(i / 3)[i % 3]));
        root = group(Arrays.stream(order)
                .mapToObj(rings::get)
                .map(ring -> stretch(ring, 0, ring.length / 3 - 1))
                .toList());
    }

    private static RingNode group(List<RingNode> rings) {
        int half = rings.size() / 2;
        return half == 0
                ? rings.get(0)
                : parent(new double[0], group(rings.subList(0, half)), group(rings.subList(half, rings.size())));
    }

    private static RingNode stretch(double[] ring, int from, int to) {
        return to - from <= LEAF_EDGES
                ? new RingNode(boxAround(ring, from, to), ring, from, to, List.of())
                : parent(ring, stretch(ring, from, (from + to) / 2), stretch(ring, (from + to) / 2, to));
    }

    private static RingNode parent(double[] ring, RingNode first, RingNode second) {
        double[] corners = Vectors.of(12, i -> {
            double[] box = (i < 6 ? first : second).box;
            return box[i % 3] + (i % 6 < 3 ? -1 : 1) * box[3 + i % 3];
        });
        return new RingNode(boxAround(corners, 0, 3), ring, first.from, second.to, List.of(first, second));
    }

    /** The half sides are widened by the rounding of the middle, so that the box holds the points. */
    private static double[] boxAround(double[] points, int first, int last) {
        double[] box = new double[6];
        for (int axis = 0; axis < 3; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int point = first; point <= last; point++) {
                low = Math.min(low, points[3 * point + axis]);
                high = Math.max(high, points[3 * point + axis]);
            }
            box[axis] = low / 2 + high / 2;
            box[3 + axis] = high / 2 - low / 2 + 2 * Math.ulp(Math.max(-low, high));
        }
        return box;
    }

    /** Hands over each ring that may wind around a point of the cell. */
    void walk(RingVisitor cell) {
        walkRings(root, cell);
    }

    private static void walkRings(RingNode node, RingVisitor cell) {
        if (cell.misses(node.box)) {
            return;
        }
        if (node.ring.length == 0) {
            walkRings(node.children.get(0), cell);
            walkRings(node.children.get(1), cell);
        } else {
            walkStretch(node, cell);
            cell.closeRing();
        }
    }

    private static void walkStretch(RingNode node, RingVisitor cell) {
        if (cell.misses(node.box)) {
            cell.addPoint(node.ring, node.from);
        } else if (node.children.isEmpty()) {
            for (int point = node.from; point < node.to; point++) {
                cell.addPoint(node.ring, point);
            }
        } else {
            walkStretch(node.children.get(0), cell);
            walkStretch(node.children.get(1), cell);
        }
    }
}
