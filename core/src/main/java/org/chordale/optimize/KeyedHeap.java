package org.chordale.optimize;

import java.util.Arrays;

/** A binary heap of integers, with the least key on top. */
final class KeyedHeap {
    private double[] keys = new double[8];
    private int[] items = new int[8];
    private int size;

    int size() {
        return size;
    }

    void clear() {
        size = 0;
    }

    /** The key on top, or infinity if the heap is empty. */
    double leastKey() {
        return size == 0 ? Double.POSITIVE_INFINITY : keys[0];
    }

    void push(double key, int item) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            items = Arrays.copyOf(items, 2 * size);
        }
        int at = size++;
        for (; at > 0 && key < keys[(at - 1) / 2]; at = (at - 1) / 2) {
            move((at - 1) / 2, at);
        }
        keys[at] = key;
        items[at] = item;
    }

    int pop() {
        int top = items[0];
        size--;
        int at = 0;
        for (int child = 1; child < size; at = child, child = 2 * at + 1) {
            child += child + 1 < size && keys[child + 1] < keys[child] ? 1 : 0;
            if (keys[child] >= keys[size]) {
                break;
            }
            move(child, at);
        }
        move(size, at);
        return top;
    }

    private void move(int from, int to) {
        keys[to] = keys[from];
        items[to] = items[from];
    }
}
