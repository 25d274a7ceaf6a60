package org.chordale.internal.support;

import java.util.Arrays;

/**
 * Numbers a few ints from 0, in the order in which they are first seen. It is a hash table that is quick to clear, and
 * so sparse that collisions are rare. Whether a key is new cannot be predicted, so no branch depends on that.
 */
public final class IntNumbering {
    private static final int USUAL_BITS = 11;

    /** The table has at least two to this power times as many slots as keys. */
    private static final int SPARSENESS_BITS = 2;

    /** Each slot is 0, or has a key in its upper half, and the key's number plus one in the lower. */
    private long[] table = new long[1 << USUAL_BITS];

    private int bits = USUAL_BITS;

    /** The slot of each number. */
    private int[] slots = new int[(1 << (USUAL_BITS - SPARSENESS_BITS)) + 1];

    private int size;

    public void clear() {
        for (int number = 0; number < size; number++) {
            table[slots[number]] = 0;
        }
        bits = USUAL_BITS;
        size = 0;
    }

    public int size() {
        return size;
    }

    public int key(int number) {
        return (int) (table[slots[number]] >> Integer.SIZE);
    }

    /** Replaces some keys of an array by their numbers. A new key gets the next one. */
    public void renumber(int[] keys, int from, int to) {
        if (size + to - from > 1 << (bits - SPARSENESS_BITS)) {
            grow(size + to - from);
        }
        long[] entries = table;
        int[] taken = slots;
        int count = size;
        for (int i = from; i < to; i++) {
            int key = keys[i];
            int slot = (key * 0x9E3779B9) >>> -bits;
            if (holdsAnother(entries[slot], key)) {
                slot = probe(slot, key);
            }
            int known = (int) entries[slot];
            int isNew = (known - 1) >> 31;
            int plusOne = known | ((count + 1) & isNew);
            entries[slot] = (long) key << Integer.SIZE | plusOne;
            taken[count] = slot;
            count -= isNew;
            keys[i] = plusOne - 1;
        }
        size = count;
    }

    private static boolean holdsAnother(long entry, int key) {
        return ((entry >> Integer.SIZE) ^ key) * (int) entry != 0;
    }

    private int probe(int start, int key) {
        int slot = start;
        while (holdsAnother(table[slot], key)) {
            slot = (slot + 1) & ((1 << bits) - 1);
        }
        return slot;
    }

    private void grow(int most) {
        int[] keys = new int[size];
        Arrays.setAll(keys, this::key);
        clear();
        bits = Integer.SIZE - Integer.numberOfLeadingZeros(most) + SPARSENESS_BITS + 1;
        if (table.length < 1 << bits) {
            table = new long[1 << bits];
            slots = new int[(1 << (bits - SPARSENESS_BITS)) + 1];
        }
        renumber(keys, 0, keys.length);
    }
}
