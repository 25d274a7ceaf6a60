package org.chordale.internal.index;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.chordale.internal.sites.HilbertOrder;
import org.chordale.internal.support.Workers;

/**
 * A packed R-tree: numbered rectangles of the plane in the order of a Hilbert curve, under a binary tree of their
 * bounds. Node 1 is the root, and node i has the children 2i and 2i + 1. A rectangle is four numbers: its least x and
 * y, and then its greatest. It is thread-safe.
 */
public final class RectangleTree {
    private static final int LEAF_SIZE = 8;

    private final int[] items;
    private final double[] rectangles;
    private final double[] nodes;

    /** Looks for the items of least cost, such as the nearest ones. */
    public interface Search {
        /** No more than the cost of any item inside the rectangle that starts at an index. */
        double leastCost(double[] rectangles, int at);

        /** The cost above which no item is wanted any more. */
        double limit();

        void accept(int item);
    }

    public RectangleTree(double[] given, Workers workers) {
        double[] centers = new double[given.length / 2];
        Arrays.setAll(centers, i -> given[2 * i - i % 2] / 2 + given[2 * i - i % 2 + 2] / 2);
        this.items = HilbertOrder.of(2, centers, workers);
        this.rectangles = new double[given.length];
        for (int i = 0; i < items.length; i++) {
            System.arraycopy(given, 4 * items[i], rectangles, 4 * i, 4);
        }
        this.nodes = new double[16 * Integer.highestOneBit(items.length / LEAF_SIZE + 1)];
        build(1, 0, items.length);
    }

    /** Writes the bounds of a segment as the rectangle of an item. */
    public static void setBounds(double[] rectangles, int item, double ax, double ay, double bx, double by) {
        rectangles[4 * item] = Math.min(ax, bx);
        rectangles[4 * item + 1] = Math.min(ay, by);
        rectangles[4 * item + 2] = Math.max(ax, bx);
        rectangles[4 * item + 3] = Math.max(ay, by);
    }

    private void build(int node, int from, int to) {
        Arrays.fill(nodes, 4 * node, 4 * node + 2, Double.POSITIVE_INFINITY);
        Arrays.fill(nodes, 4 * node + 2, 4 * node + 4, Double.NEGATIVE_INFINITY);
        if (to - from <= LEAF_SIZE) {
            for (int i = from; i < to; i++) {
                include(4 * node, rectangles, 4 * i);
            }
            return;
        }
        int middle = (from + to) >>> 1;
        build(2 * node, from, middle);
        build(2 * node + 1, middle, to);
        include(4 * node, nodes, 8 * node);
        include(4 * node, nodes, 8 * node + 4);
    }

    private void include(int target, double[] source, int at) {
        for (int axis = 0; axis < 2; axis++) {
            nodes[target + axis] = Math.min(nodes[target + axis], source[at + axis]);
            nodes[target + 2 + axis] = Math.max(nodes[target + 2 + axis], source[at + 2 + axis]);
        }
    }

    public int size() {
        return items.length;
    }

    /** The item at a place in the spatial order. */
    public int itemAt(int place) {
        return items[place];
    }

    /** Passes each item whose rectangle meets one, boundaries included. */
    public void forMeeting(double[] rectangle, IntConsumer action) {
        forMeeting(rectangle, 0, 0, action, 1, 0, items.length);
    }

    /** Passes each item that comes after a place in the spatial order, and meets the item at that place. */
    public void forLaterMeeting(int place, IntConsumer action) {
        forMeeting(rectangles, 4 * place, place + 1, action, 1, 0, items.length);
    }

    private void forMeeting(double[] query, int at, int first, IntConsumer action, int node, int from, int to) {
        if (to <= first || !meet(query, at, nodes, 4 * node)) {
            return;
        }
        if (to - from <= LEAF_SIZE) {
            for (int i = Math.max(from, first); i < to; i++) {
                if (meet(query, at, rectangles, 4 * i)) {
                    action.accept(items[i]);
                }
            }
            return;
        }
        int middle = (from + to) >>> 1;
        forMeeting(query, at, first, action, 2 * node, from, middle);
        forMeeting(query, at, first, action, 2 * node + 1, middle, to);
    }

    private static boolean meet(double[] a, int i, double[] b, int j) {
        return a[i] <= b[j + 2] && b[j] <= a[i + 2] && a[i + 1] <= b[j + 3] && b[j + 1] <= a[i + 3];
    }

    /** Passes all items that may be within the search's limit, the more promising branches first. */
    public void search(Search search) {
        search(search, 1, 0, items.length);
    }

    private void search(Search search, int node, int from, int to) {
        if (to - from <= LEAF_SIZE) {
            for (int i = from; i < to; i++) {
                if (search.leastCost(rectangles, 4 * i) <= search.limit()) {
                    search.accept(items[i]);
                }
            }
            return;
        }
        int middle = (from + to) >>> 1;
        double lower = search.leastCost(nodes, 8 * node);
        double upper = search.leastCost(nodes, 8 * node + 4);
        for (int turn = 0, side = lower <= upper ? 0 : 1; turn < 2; turn++, side ^= 1) {
            if ((side == 0 ? lower : upper) <= search.limit()) {
                search(search, 2 * node + side, side == 0 ? from : middle, side == 0 ? middle : to);
            }
        }
    }
}
