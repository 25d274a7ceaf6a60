package org.chordale.internal.support;

import java.util.function.IntUnaryOperator;

/**
 * Numbered items, grouped by a key and in rising order within each group.
 *
 * @param starts where the items of each key start, and then their number
 */
public record Buckets(int[] starts, int[] items) {
    /** A counting sort. Items with a negative key are left out. */
    public static Buckets of(int keyCount, int itemCount, IntUnaryOperator keyOf) {
        int[] keys = IntArrays.of(itemCount, keyOf);
        int[] starts = new int[keyCount + 1];
        for (int key : keys) {
            if (key >= 0) {
                starts[key]++;
            }
        }
        for (int key = 0; key < keyCount; key++) {
            starts[key + 1] += starts[key];
        }
        int[] items = new int[starts[keyCount]];
        for (int item = itemCount - 1; item >= 0; item--) {
            if (keys[item] >= 0) {
                items[--starts[keys[item]]] = item;
            }
        }
        return new Buckets(starts, items);
    }

    public int start(int key) {
        return starts[key];
    }

    public int end(int key) {
        return starts[key + 1];
    }
}
