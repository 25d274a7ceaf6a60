package org.chordale.internal.sites;

import java.util.Arrays;
import org.chordale.internal.support.Workers;

/**
 * Orders points along a Hilbert curve. Points that share a cell of the curve's grid are ordered again within their own
 * bounds, so a cluster of any tightness is resolved. Equal points keep their order.
 */
public final class HilbertOrder {
    private static final int GRID_BITS = 16;
    private static final int KEY_BITS = 30;
    private static final int DIGIT_BITS = 11;
    private static final int LONGEST_UNSORTED_RUN = 4;
    private static final int SHORTEST_RADIX_SORT = 2048;

    /** For a state and four bits each of x and y: the next state times 256, plus eight bits of the key. */
    private static final short[] STEPS = steps();

    private final int dimension;
    private final Workers workers;
    private final double[] coordinates;

    /** A key in the upper half of each, and a point's number in the lower. */
    private final long[] entries;

    private HilbertOrder(int dimension, double[] coordinates, Workers workers) {
        this.workers = workers;
        this.dimension = dimension;
        this.coordinates = coordinates;
        this.entries = new long[coordinates.length / dimension];
        Arrays.setAll(entries, i -> i);
    }

    /** The numbers of the points of a flat array, in the order of the curve. */
    public static int[] of(int dimension, double[] coordinates) {
        return of(dimension, coordinates, Workers.ALONE);
    }

    public static StoredSites sort(StoredSites sites, Workers workers) {
        return sites.select(of(sites.dimension(), sites.coordinates(), workers), workers);
    }

    public static int[] of(int dimension, double[] coordinates, Workers workers) {
        HilbertOrder order = new HilbertOrder(dimension, coordinates, workers);
        order.sort(0, order.entries.length);
        int[] points = new int[order.entries.length];
        for (int i = 0; i < points.length; i++) {
            points[i] = (int) order.entries[i];
        }
        return points;
    }

    private void sort(int from, int to) {
        if (to - from <= LONGEST_UNSORTED_RUN || !assignKeys(from, to)) {
            return;
        }
        if (to - from < SHORTEST_RADIX_SORT) {
            Arrays.sort(entries, from, to);
        } else {
            radixSort(from, to);
        }
        int runStart = from;
        for (int i = from + 1; i <= to; i++) {
            if (i == to || (entries[i] ^ entries[runStart]) >>> Integer.SIZE != 0) {
                if (i - runStart > LONGEST_UNSORTED_RUN) {
                    sort(runStart, i);
                }
                runStart = i;
            }
        }
    }

    /** Returns false where the points all coincide. Coordinates are halved so that no difference overflows. */
    private boolean assignKeys(int from, int to) {
        double[] least = new double[dimension];
        double side = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double min = Double.MAX_VALUE;
            double max = -Double.MAX_VALUE;
            for (int i = from; i < to; i++) {
                double half = coordinates[dimension * (int) entries[i] + axis] / 2;
                min = half < min ? half : min;
                max = half > max ? half : max;
            }
            least[axis] = min;
            side = Math.max(side, max - min);
        }
        if (side == 0) {
            return false;
        }
        double width = side;
        workers.forRanges(to - from, (first, end) -> assignKeys(from + first, from + end, least, width));
        return true;
    }

    private void assignKeys(int from, int to, double[] least, double side) {
        int bits = dimension == 2 ? GRID_BITS : KEY_BITS / dimension;
        double last = (1 << bits) - 1;
        int[] cell = new int[dimension];
        for (int i = from; i < to; i++) {
            int point = (int) entries[i];
            for (int axis = 0; axis < dimension; axis++) {
                cell[axis] = (int) ((coordinates[dimension * point + axis] / 2 - least[axis]) / side * last);
            }
            entries[i] = (dimension == 2 ? key(cell[0], cell[1]) >>> 1 : key(cell, bits)) << Integer.SIZE | point;
        }
    }

    /**
     * The position of a grid cell along the curve in any dimension, after Skilling, "Programming the Hilbert curve".
     * Overwrites the cell.
     */
    private static long key(int[] cell, int bits) {
        long gray = 0;
        for (int bit = bits - 1; bit >= 0; bit--) {
            int below = (1 << bit) - 1;
            for (int axis = 0; axis < cell.length; axis++) {
                int set = -((cell[axis] >> bit) & 1);
                int exchanged = (cell[0] ^ cell[axis]) & below & ~set;
                cell[0] ^= (below & set) | exchanged;
                cell[axis] ^= exchanged;
                gray = gray << 1 | (set & 1);
            }
        }
        for (int shift = 1; shift < Integer.SIZE; shift <<= 1) {
            gray ^= gray >> shift;
        }
        return gray;
    }

    private static long key(int x, int y) {
        long key = 0;
        int step = 0;
        for (int shift = GRID_BITS - 4; shift >= 0; shift -= 4) {
            step = STEPS[(step & 0x300) | (x >> shift & 15) << 4 | (y >> shift & 15)];
            key = key << 8 | (step & 0xff);
        }
        return key;
    }

    private void radixSort(int from, int to) {
        long[] spare = new long[to - from];
        distribute(entries, from, spare, 0, spare.length, 0);
        distribute(spare, 0, entries, from, spare.length, 1);
        distribute(entries, from, spare, 0, spare.length, 2);
        System.arraycopy(spare, 0, entries, from, spare.length);
    }

    private static void distribute(long[] source, int sourceFrom, long[] target, int targetFrom, int count, int digit) {
        int shift = Integer.SIZE + digit * DIGIT_BITS;
        int mask = (1 << DIGIT_BITS) - 1;
        int[] starts = new int[mask + 2];
        starts[0] = targetFrom;
        for (int i = sourceFrom; i < sourceFrom + count; i++) {
            starts[((int) (source[i] >>> shift) & mask) + 1]++;
        }
        for (int bucket = 1; bucket < starts.length; bucket++) {
            starts[bucket] += starts[bucket - 1];
        }
        for (int i = sourceFrom; i < sourceFrom + count; i++) {
            target[starts[(int) (source[i] >>> shift) & mask]++] = source[i];
        }
    }

    /** A state says whether the square is mirrored in its main diagonal (bit 0) and turned by half a turn (bit 1). */
    private static short[] steps() {
        short[] steps = new short[4 * 256];
        for (int index = 0; index < steps.length; index++) {
            int state = index >> 8;
            int key = 0;
            for (int bit = 3; bit >= 0; bit--) {
                int x = (index >> (4 + bit) & 1) ^ (state >> 1);
                int y = (index >> bit & 1) ^ (state >> 1);
                int across = (state & 1) == 0 ? x : y;
                int up = (state & 1) == 0 ? y : x;
                key = key << 2 | ((3 * across) ^ up);
                state ^= up == 1 ? 0 : 1 + 2 * across;
            }
            steps[index] = (short) (state << 8 | key);
        }
        return steps;
    }
}
