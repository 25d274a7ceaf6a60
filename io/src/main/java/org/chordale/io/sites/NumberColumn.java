package org.chordale.io.sites;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;
import org.chordale.io.text.Decimals;

/** An append-only column of numbers, which reads as their text. NaN is a blank. */
final class NumberColumn extends AbstractList<String> implements RandomAccess {
    private double[] numbers = new double[16];
    private int size;

    void append(double number) {
        numbers = size < numbers.length ? numbers : Arrays.copyOf(numbers, size + size / 2);
        numbers[size++] = number;
    }

    double[] toNumbers() {
        return Arrays.copyOf(numbers, size);
    }

    @Override
    public String get(int index) {
        return Double.isNaN(numbers[Objects.checkIndex(index, size)]) ? "" : Decimals.of(numbers[index]);
    }

    @Override
    public int size() {
        return size;
    }
}
