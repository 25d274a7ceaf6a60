package org.chordale.internal.orderk;

/** A hash table with linear probing, from ordered pairs of different sites to numbers that are not negative. */
final class PairTable {
    private long[] keys;
    private int[] values;
    private int size;

    PairTable(int expected) {
        keys = new long[2 * Integer.highestOneBit(expected + expected / 2 + 1)];
        values = new int[keys.length];
    }

    /** Returns -1 for a pair that is not there. */
    int get(int first, int second) {
        int slot = slotOf((long) first << Integer.SIZE | second);
        return keys[slot] == 0 ? -1 : values[slot];
    }

    /** Adds a pair, which must not be there yet. */
    void put(int first, int second, int value) {
        if (3L * ++size > 2L * keys.length) {
            long[] oldKeys = keys;
            int[] oldValues = values;
            keys = new long[2 * keys.length];
            values = new int[keys.length];
            for (int slot = 0; slot < oldKeys.length; slot++) {
                store(oldKeys[slot], oldValues[slot]);
            }
        }
        store((long) first << Integer.SIZE | second, value);
    }

    private void store(long key, int value) {
        int slot = slotOf(key);
        keys[slot] = key;
        values[slot] = value;
    }

    private int slotOf(long key) {
        int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> (Long.numberOfLeadingZeros(keys.length) + 1));
        while (keys[slot] != key && keys[slot] != 0) {
            slot = (slot + 1) & (keys.length - 1);
        }
        return slot;
    }
}
