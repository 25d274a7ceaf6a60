package org.chordale.internal.support;

import java.util.Arrays;

/** A growable array of ints, which also serves as a stack. */
public final class IntList {
    private int[] values;
    private int size;

    public IntList() {
        this(16);
    }

    public IntList(int capacity) {
        values = new int[Math.max(capacity, 4)];
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public int get(int index) {
        return values[index];
    }

    public void set(int index, int value) {
        values[index] = value;
    }

    public void add(int value) {
        if (size == values.length) {
            grow(1);
        }
        values[size++] = value;
    }

    /** Appends {@code count} values of no particular content, and returns the index of the first. */
    public int extend(int count) {
        if (count > values.length - size) {
            grow(count);
        }
        size += count;
        return size - count;
    }

    public int pop() {
        return values[--size];
    }

    /** Keeps the first {@code count} values. */
    public void truncate(int count) {
        size = count;
    }

    public void clear() {
        size = 0;
    }

    /** The backing array, for hot loops; it is valid until the list next grows. */
    public int[] array() {
        return values;
    }

    public int[] toArray() {
        return Arrays.copyOf(values, size);
    }

    /** The different values, in rising order. */
    public int[] toSortedSet() {
        return sortedSet(toArray());
    }

    /** The different values of an array, in rising order. The array is overwritten, and may be the result. */
    public static int[] sortedSet(int[] array) {
        Arrays.sort(array);
        int count = 0;
        for (int value : array) {
            if (count == 0 || array[count - 1] != value) {
                array[count++] = value;
            }
        }
        return count == array.length ? array : Arrays.copyOf(array, count);
    }

    private void grow(int extra) {
        long wanted = Math.min(size + (long) size / 2, Integer.MAX_VALUE - 8);
        values = Arrays.copyOf(values, Math.max(Math.addExact(size, extra), (int) wanted));
    }

    /** Becomes the list of an array's values, without copying them. */
    public void adopt(int[] array) {
        values = array;
        size = array.length;
    }
}
