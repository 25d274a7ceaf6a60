package org.chordale.geo.internal;

import java.util.List;

/**
 * The directed edges of a region's rings, numbered ring after ring, with the region on their left. Neighbors share their
 * points bit for bit, so their common edges are found by hashing.
 */
public final class RingEdges {
    private final List<List<double[]>> parts;

    /** The start and the end of each edge. */
    private final double[] ends;

    /** An open-addressed table of the edges by their starts. It holds each number plus 1. */
    private final int[] table;

    /** Takes an edge, and the number of the same edge in the rings of a neighbor, where it runs the other way. */
    @FunctionalInterface
    public interface TwinConsumer {
        void accept(int edge, int twin);
    }

    public RingEdges(List<List<double[]>> parts) {
        int count = 0;
        for (List<double[]> part : parts) {
            for (double[] ring : part) {
                count += ring.length / 2;
            }
        }
        this.parts = parts;
        this.ends = new double[4 * count];
        this.table = new int[Integer.highestOneBit(3 * count + 1)];
        int edge = 0;
        for (List<double[]> part : parts) {
            for (double[] ring : part) {
                for (int at = 0; at < ring.length; at += 2, edge++) {
                    System.arraycopy(ring, at, ends, 4 * edge, 2);
                    System.arraycopy(ring, at + 2 == ring.length ? 0 : at + 2, ends, 4 * edge + 2, 2);
                    int slot = slotOf(ring[at], ring[at + 1]);
                    while (table[slot] != 0) {
                        slot = (slot + 1) & (table.length - 1);
                    }
                    table[slot] = edge + 1;
                }
            }
        }
    }

    /** Both sides of the world map get the same slot. */
    private int slotOf(double x, double y) {
        long bits = Double.doubleToRawLongBits(x == -180 ? 180 : x + 0.0) * 0x9e3779b97f4a7c15L;
        bits = (bits ^ (bits >>> 29) ^ Double.doubleToRawLongBits(y + 0.0)) * 0xbf58476d1ce4e5b9L;
        bits = (bits ^ (bits >>> 32)) * 0x9e3779b97f4a7c15L;
        return (int) (bits >>> 32) & (table.length - 1);
    }

    public List<List<double[]>> parts() {
        return parts;
    }

    public int size() {
        return ends.length / 4;
    }

    public double fromX(int edge) {
        return ends[4 * edge];
    }

    public double fromY(int edge) {
        return ends[4 * edge + 1];
    }

    public double toX(int edge) {
        return ends[4 * edge + 2];
    }

    public double toY(int edge) {
        return ends[4 * edge + 3];
    }

    /** An edge that starts at a point, or -1. */
    public int startingAt(double x, double y) {
        for (int slot = slotOf(x, y); table[slot] != 0; slot = (slot + 1) & (table.length - 1)) {
            if (fromX(table[slot] - 1) == x && fromY(table[slot] - 1) == y) {
                return table[slot] - 1;
            }
        }
        return -1;
    }

    /**
     * Passes the edges that a neighbor shares, in rising order, and returns whether there are any.
     *
     * @param wraps whether x is a longitude, so that an edge along one side of the map is also one along the other
     */
    public boolean forShared(RingEdges other, boolean wraps, TwinConsumer action) {
        boolean found = false;
        int mask = other.table.length - 1;
        for (int edge = 0; edge < size(); edge++) {
            double turn = wraps && Math.abs(fromX(edge)) == 180 && fromX(edge) == toX(edge) ? -1 : 1;
            for (int slot = other.slotOf(toX(edge), toY(edge)); other.table[slot] != 0; slot = (slot + 1) & mask) {
                int twin = other.table[slot] - 1;
                if (other.fromX(twin) == turn * toX(edge)
                        && other.fromY(twin) == toY(edge)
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
