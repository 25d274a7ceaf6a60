package org.chordale.internal.segment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import org.chordale.internal.index.RectangleTree;
import org.chordale.internal.number.Filter;
import org.chordale.internal.support.Workers;

/** Finds the k items of a {@link RectangleTree} that are nearest to a point, and those that tie with the last. */
final class NearestSearch implements RectangleTree.Search {
    /** An item and its distance. */
    record ItemDistance(int item, SegmentDistance distance) {}

    private final double x;
    private final double y;
    private final int k;
    private final IntFunction<SegmentDistance> distanceOf;
    private final List<ItemDistance> found = new ArrayList<>();

    /** The k least upper bounds so far, the greatest of them first. */
    private final PriorityQueue<Double> bounds = new PriorityQueue<>(Comparator.reverseOrder());

    private double limit = Double.POSITIVE_INFINITY;

    private NearestSearch(double x, double y, int k, IntFunction<SegmentDistance> distanceOf) {
        this.x = x;
        this.y = y;
        this.k = k;
        this.distanceOf = distanceOf;
    }

    /** The nearest comes first, and in a tie the lower item. */
    static List<ItemDistance> withTies(
            RectangleTree tree, double x, double y, int k, IntFunction<SegmentDistance> distanceOf) {
        NearestSearch search = new NearestSearch(x, y, k, distanceOf);
        tree.search(search);
        List<ItemDistance> found = search.found;
        found.sort(Comparator.comparing(ItemDistance::distance).thenComparingInt(ItemDistance::item));
        int count = Math.min(k, found.size());
        while (count < found.size() && found.get(count).distance.compareTo(found.get(k - 1).distance) == 0) {
            count++;
        }
        return found.subList(0, count);
    }

    /** A tree of segments, each of which is x and y of one end and then of the other. */
    static RectangleTree treeOf(double[] segments, Workers workers) {
        double[] rectangles = new double[segments.length];
        for (int at = 0; at < segments.length; at += 4) {
            RectangleTree.setBounds(
                    rectangles, at / 4, segments[at], segments[at + 1], segments[at + 2], segments[at + 3]);
        }
        return new RectangleTree(rectangles, workers);
    }

    /** It is made smaller by more than its four roundings. */
    @Override
    public double leastCost(double[] rectangles, int at) {
        double dx = Math.max(0, Math.max(rectangles[at] - x, x - rectangles[at + 2]));
        double dy = Math.max(0, Math.max(rectangles[at + 1] - y, y - rectangles[at + 3]));
        double distance = Math.sqrt(dx * dx + dy * dy);
        return (distance < Double.MAX_VALUE ? distance : Math.max(dx, dy)) * (1 - 8 * Filter.U);
    }

    @Override
    public double limit() {
        return limit;
    }

    @Override
    public void accept(int item) {
        SegmentDistance distance = distanceOf.apply(item);
        found.add(new ItemDistance(item, distance));
        bounds.add(Double.isNaN(distance.upperBound()) ? Double.POSITIVE_INFINITY : distance.upperBound());
        if (bounds.size() > k) {
            bounds.remove();
        }
        limit = bounds.size() == k ? bounds.element() : limit;
    }
}
