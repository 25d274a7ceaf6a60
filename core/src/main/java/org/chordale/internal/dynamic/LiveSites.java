package org.chordale.internal.dynamic;

import java.util.Arrays;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.IntList;

/**
 * The sites of a {@link DynamicTriangulation}. Users know a site by its <em>id</em>, which is never used again. Inside,
 * it is known by its <em>slot</em>, which is used again once the site has left.
 *
 * <p>The first d + 1 slots hold the <em>far sites</em>, the corners of a simplex around everything; see {@link
 * ExactSigns}. Their ids are negative, and their coordinates are NaN, so that no filter passes with them.
 */
public final class LiveSites {
    /** The numbers of a site in {@link #points}: x, y, z and the weight. In the plane z is 0. */
    public static final int STRIDE = 4;

    public static final int WEIGHT = 3;
    public static final int NONE = -1;

    private static final int FREE = Integer.MIN_VALUE;

    final int dimension;
    double[] points;
    private int[] ids;
    private int end;
    private final IntList freeSlots = new IntList();

    /** A hash table with linear probing. An entry has an id in its upper half and the slot in its lower, or is 0. */
    private long[] slotsById;

    LiveSites(int dimension, int expected) {
        this.dimension = dimension;
        int capacity = dimension + 1 + Math.max(16, expected);
        points = new double[STRIDE * capacity];
        ids = new int[capacity];
        slotsById = new long[2 * Integer.highestOneBit(capacity + capacity / 2)];
        for (; end <= dimension; end++) {
            Arrays.fill(points, STRIDE * end, STRIDE * end + WEIGHT, Double.NaN);
            ids[end] = -1 - end;
        }
    }

    public int dimension() {
        return dimension;
    }

    /** The number of sites, without the far ones. */
    public int size() {
        return end - freeSlots.size() - dimension - 1;
    }

    int capacity() {
        return ids.length;
    }

    public boolean isFar(int slot) {
        return slot <= dimension;
    }

    public int id(int slot) {
        return ids[slot];
    }

    public double coordinate(int slot, int axis) {
        return points[STRIDE * slot + axis];
    }

    public double[] point(int slot) {
        return Arrays.copyOfRange(points, STRIDE * slot, STRIDE * slot + dimension);
    }

    public double weight(int slot) {
        return points[STRIDE * slot + WEIGHT];
    }

    /** The slots of all sites but the far ones. */
    public int[] slots() {
        return IntArrays.where(end, slot -> ids[slot] >= 0);
    }

    /** The ids of some slots, in rising order. */
    public int[] idsOf(int[] slots) {
        return IntList.sortedSet(IntArrays.of(slots.length, i -> ids[slots[i]]));
    }

    /** The slot of an id, or {@link #NONE}. */
    public int slotOf(int id) {
        int slot = (int) slotsById[entryOf(id)];
        return slot == 0 ? NONE : slot;
    }

    int add(int id, double[] point, double weight) {
        if (freeSlots.isEmpty() && end == ids.length) {
            grow();
        }
        int slot = freeSlots.isEmpty() ? end++ : freeSlots.pop();
        System.arraycopy(point, 0, points, STRIDE * slot, dimension);
        points[STRIDE * slot + WEIGHT] = weight;
        ids[slot] = id;
        index(slot);
        return slot;
    }

    void remove(int slot) {
        int mask = slotsById.length - 1;
        int gap = entryOf(ids[slot]);
        // Later entries of the run move up, unless that would put them before their first choice.
        for (int entry = (gap + 1) & mask; slotsById[entry] != 0; entry = (entry + 1) & mask) {
            if (((entry - firstEntry(idAt(entry))) & mask) >= ((entry - gap) & mask)) {
                slotsById[gap] = slotsById[entry];
                gap = entry;
            }
        }
        slotsById[gap] = 0;
        ids[slot] = FREE;
        freeSlots.add(slot);
    }

    private void index(int slot) {
        slotsById[entryOf(ids[slot])] = (long) ids[slot] << Integer.SIZE | slot;
    }

    private int idAt(int entry) {
        return (int) (slotsById[entry] >> Integer.SIZE);
    }

    private int firstEntry(int id) {
        return (id * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(slotsById.length - 1);
    }

    private int entryOf(int id) {
        int entry = firstEntry(id);
        while (slotsById[entry] != 0 && idAt(entry) != id) {
            entry = (entry + 1) & (slotsById.length - 1);
        }
        return entry;
    }

    private void grow() {
        int capacity = end + end / 2;
        points = Arrays.copyOf(points, Math.multiplyExact(STRIDE, capacity));
        ids = Arrays.copyOf(ids, capacity);
        slotsById = new long[2 * Integer.highestOneBit(capacity + capacity / 2)];
        for (int slot = dimension + 1; slot < end; slot++) {
            index(slot);
        }
    }
}
