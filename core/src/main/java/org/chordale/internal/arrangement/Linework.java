package org.chordale.internal.arrangement;

import java.util.Arrays;
import java.util.BitSet;
import org.chordale.internal.index.RectangleTree;
import org.chordale.internal.number.Orientation;
import org.chordale.internal.support.IntList;

/**
 * Directed segments between numbered vertices. Equal points are one vertex. A segment adds 1 to the winding number of
 * one label on its left, and of another on its right; a label's segments must form closed loops. A segment from a
 * vertex to itself stands for a point.
 */
public final class Linework {
    /** No label, no owner, or no half-edge. */
    public static final int NONE = -1;

    private double[] coordinates;
    private int vertexCount;

    /** The vertices by their coordinates, open-addressed. It holds each number plus 1. */
    private int[] table;

    /** For each segment its two vertices, and its left and right label. */
    private final IntList segments;

    public Linework(int expectedSegments) {
        this.coordinates = new double[2 * Math.max(4, expectedSegments)];
        this.table = new int[2 * Integer.highestOneBit(coordinates.length)];
        this.segments = new IntList(4 * expectedSegments);
    }

    /** The number of the vertex at a point, which is added if it is new. */
    public int vertex(double x, double y) {
        int slot = slotOf(x, y);
        if (table[slot] != 0) {
            return table[slot] - 1;
        }
        if (2 * vertexCount == coordinates.length) {
            grow();
            slot = slotOf(x, y);
        }
        coordinates[2 * vertexCount] = x + 0.0;
        coordinates[2 * vertexCount + 1] = y + 0.0;
        table[slot] = ++vertexCount;
        return vertexCount - 1;
    }

    private int slotOf(double x, double y) {
        long bits = Double.doubleToRawLongBits(x + 0.0) * 0x9e3779b97f4a7c15L;
        bits = (bits ^ (bits >>> 29) ^ Double.doubleToRawLongBits(y + 0.0)) * 0xbf58476d1ce4e5b9L;
        int slot = (int) (((bits ^ (bits >>> 32)) * 0x9e3779b97f4a7c15L) >>> 32) & (table.length - 1);
        while (table[slot] != 0 && !(x(table[slot] - 1) == x && y(table[slot] - 1) == y)) {
            slot = (slot + 1) & (table.length - 1);
        }
        return slot;
    }

    private void grow() {
        coordinates = Arrays.copyOf(coordinates, 2 * coordinates.length);
        table = new int[2 * table.length];
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            table[slotOf(x(vertex), y(vertex))] = vertex + 1;
        }
    }

    public void add(int from, int to, int left, int right) {
        segments.add(from);
        segments.add(to);
        segments.add(left);
        segments.add(right);
    }

    /** Adds the segments through some points of x and y in turn, but for those of no length. */
    public void addPath(double[] points, boolean isClosed, int left, int right) {
        int first = vertex(points[0], points[1]);
        int from = first;
        for (int at = 2; at < points.length + (isClosed ? 2 : 0); at += 2) {
            int to = at < points.length ? vertex(points[at], points[at + 1]) : first;
            if (to != from) {
                add(from, to, left, right);
            }
            from = to;
        }
    }

    public int vertexCount() {
        return vertexCount;
    }

    public double x(int vertex) {
        return coordinates[2 * vertex];
    }

    public double y(int vertex) {
        return coordinates[2 * vertex + 1];
    }

    /** 1 if three vertices turn left, -1 if they turn right, and 0 if they lie on a line. */
    public int orientation(int a, int b, int c) {
        return a == c || b == c ? 0 : Orientation.of(x(a), y(a), x(b), y(b), x(c), y(c));
    }

    /** Whether one vertex comes before another by x, and then by y. */
    public boolean precedes(int a, int b) {
        return x(a) < x(b) || (x(a) == x(b) && y(a) < y(b));
    }

    public int segmentCount() {
        return segments.size() / 4;
    }

    public int from(int segment) {
        return segments.get(4 * segment);
    }

    public int to(int segment) {
        return segments.get(4 * segment + 1);
    }

    public int left(int segment) {
        return segments.get(4 * segment + 2);
    }

    public int right(int segment) {
        return segments.get(4 * segment + 3);
    }

    /** Writes the bounds of the segment between two vertices as an item of a {@link RectangleTree}. */
    void setBounds(double[] rectangles, int item, int from, int to) {
        RectangleTree.setBounds(rectangles, item, x(from), y(from), x(to), y(to));
    }

    /** Keeps only the segments that are not in a set, in their order. */
    void removeAll(BitSet removed) {
        int kept = 0;
        for (int segment = removed.nextClearBit(0);
                segment < segmentCount();
                segment = removed.nextClearBit(segment + 1)) {
            System.arraycopy(segments.array(), 4 * segment, segments.array(), 4 * kept++, 4);
        }
        segments.truncate(4 * kept);
    }
}
