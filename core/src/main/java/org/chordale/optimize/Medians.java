package org.chordale.optimize;

import java.util.Arrays;

/** Medians of numbers, and the split of a list at its median. */
final class Medians {
    private Medians() {}

    /** The lower median of one or more values. */
    static double of(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[(sorted.length - 1) / 2];
    }

    /** Reorders a range of items so that no key in its first half exceeds one in its second. Returns the middle. */
    static int split(int[] items, int from, int to, double[] keys) {
        int middle = (from + to) >>> 1;
        int low = from;
        int high = to - 1;
        while (low < high) {
            double pivot = keys[items[middle]];
            int left = low;
            int right = high;
            while (left <= right) {
                while (keys[items[left]] < pivot) {
                    left++;
                }
                while (keys[items[right]] > pivot) {
                    right--;
                }
                if (left <= right) {
                    int item = items[left];
                    items[left++] = items[right];
                    items[right--] = item;
                }
            }
            low = right < middle ? left : low;
            high = middle < left ? right : high;
        }
        return middle;
    }
}
