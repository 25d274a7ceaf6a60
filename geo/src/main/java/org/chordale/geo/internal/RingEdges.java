package org.chordale.geo.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The directed edges of a region's rings, numbered ring after ring, with the region on their left. Neighbors share
 * their points bit for bit, so their common edges are found by comparing those, or among many edges by hashing.
 */
public final class RingEdges {
    private static final int MOST_UNHASHED = 16;
    private static final int[] NONE = {};

    private final List<List<double[]>> parts;

    /** The start of each edge. */
    private final double[] points;

    /** With several rings, the edge that follows each. */
    private final int[] following;

    /** With many edges, an open-addressed table of them by their starts. It holds each number plus 1. */
    private final int[] table;

    /** Takes an edge, and the number of the same edge in the rings of a neighbor, where it runs the other way. */
    @FunctionalInterface
    public interface TwinConsumer {
        void accept(int edge, int twin);
    }

    public RingEdges(List<List<double[]>> parts) {
        this.parts = parts;
        if (parts.size() == 1 && parts.get(0).size() == 1) {
            this.points = parts.get(0).get(0);
            this.following = NONE;
        } else {
            List<double[]> rings = parts.stream().flatMap(List::stream).toList();
            this.points = rings.stream().flatMapToDouble(Arrays::stream).toArray();
            this.following = IntStream.rangeClosed(1, size()).toArray();
            int first = 0;
            for (double[] ring : rings) {
                following[first + ring.length / 2 - 1] = first;
                first += ring.length / 2;
            }
        }
        this.table = size() <= MOST_UNHASHED ? NONE : new int[Integer.highestOneBit(3 * size())];
        for (int edge = 0; table.length > 0 && edge < size(); edge++) {
            int slot = firstSlot(fromX(edge), fromY(edge));
            while (table[slot] != 0) {
                slot = nextSlot(slot);
            }
            table[slot] = edge + 1;
        }
    }

    /** Where the search for the edges from a point starts. Both sides of the world map get the same slot. */
    private int firstSlot(double x, double y) {
        if (table.length == 0) {
            return 0;
        }
        long bits = Double.doubleToRawLongBits(x == -180 ? 180 : x + 0.0) * 0x9e3779b97f4a7c15L;
        bits = (bits ^ (bits >>> 29) ^ Double.doubleToRawLongBits(y + 0.0)) * 0xbf58476d1ce4e5b9L;
        bits = (bits ^ (bits >>> 32)) * 0x9e3779b97f4a7c15L;
        return (int) (bits >>> 32) & (table.length - 1);
    }

    private int nextSlot(int slot) {
        return (slot + 1) & (table.length - 1);
    }

    /** The edge in a slot, or -1 where the search ends. Without a table, each edge is in the slot of its number. */
    private int edgeIn(int slot) {
        return table.length > 0 ? table[slot] - 1 : slot < size() ? slot : -1;
    }

    public List<List<double[]>> parts() {
        return parts;
    }

    public int size() {
        return points.length / 2;
    }

    private int next(int edge) {
        return following.length > 0 ? following[edge] : edge + 1 < size() ? edge + 1 : 0;
    }

    public double fromX(int edge) {
        return points[2 * edge];
    }

    public double fromY(int edge) {
        return points[2 * edge + 1];
    }

    public double toX(int edge) {
        return fromX(next(edge));
    }

    public double toY(int edge) {
        return fromY(next(edge));
    }

    /** An edge that starts at a point, or -1. */
    public int startingAt(double x, double y) {
        int slot = firstSlot(x, y);
        while (edgeIn(slot) >= 0 && !(fromX(edgeIn(slot)) == x && fromY(edgeIn(slot)) == y)) {
            slot = nextSlot(slot);
        }
        return edgeIn(slot);
    }

    /**
     * Passes the edges that a neighbor shares, in rising order, and returns whether there are any.
     *
     * @param wraps whether x is a longitude, so that an edge along one side of the map is also one along the other
     */
    public boolean forShared(RingEdges other, boolean wraps, TwinConsumer action) {
        boolean found = false;
        for (int edge = 0; edge < size(); edge++) {
            double x = toX(edge);
            double y = toY(edge);
            double turn = wraps && Math.abs(x) == 180 && fromX(edge) == x ? -1 : 1;
            for (int slot = other.firstSlot(x, y), twin;
                    (twin = other.edgeIn(slot)) >= 0;
                    slot = other.nextSlot(slot)) {
                if (other.fromX(twin) == turn * x
                        && other.fromY(twin) == y
                        && other.toX(twin) == turn * fromX(edge)
                        && other.toY(twin) == fromY(edge)) {
                    action.accept(edge, twin);
                    found = true;
                }
            }
        }
        return found;
    }
}
