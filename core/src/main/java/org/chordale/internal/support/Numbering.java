package org.chordale.internal.support;

import java.util.Arrays;

/** Numbers a few ints from 0, in the order in which they are first seen. It is a hash table that is quick to clear. */
public final class Numbering {
    private static final int USUAL_BITS = 8;

    /** Each slot holds a number plus one, or 0. */
    private int[] table = new int[1 << USUAL_BITS];

    private int bits = USUAL_BITS;
    private int[] keys = new int[1 << USUAL_BITS];
    private int size;

    public void clear() {
        bits = USUAL_BITS;
        size = 0;
        Arrays.fill(table, 0, 1 << USUAL_BITS, 0);
    }

    public int size() {
        return size;
    }

    public int key(int number) {
        return keys[number];
    }

    /** The key's number, which is the next one if the key is new. */
    public int numberOf(int key) {
        int slot = (key * 0x9E3779B9) >>> -bits;
        for (int entry; (entry = table[slot]) != 0; slot = (slot + 1) & ((1 << bits) - 1)) {
            if (keys[entry - 1] == key) {
                return entry - 1;
            }
        }
        keys[size] = key;
        table[slot] = ++size;
        if (size > 1 << (bits - 2)) {
            grow();
        }
        return size - 1;
    }

    private void grow() {
        bits += 2;
        if (table.length < 1 << bits) {
            table = new int[1 << bits];
            keys = Arrays.copyOf(keys, (1 << (bits - 2)) + 1);
        }
        Arrays.fill(table, 0, 1 << bits, 0);
        for (int number = 0; number < size; number++) {
            int slot = (keys[number] * 0x9E3779B9) >>> -bits;
            while (table[slot] != 0) {
                slot = (slot + 1) & ((1 << bits) - 1);
            }
            table[slot] = number + 1;
        }
    }
}
