package org.chordale.internal.support;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/** Computes something for each of many items on several threads, and lays the results out in flat arrays. */
public record FlatArrays(Workers workers, int count) {
    private static final int MOST_IN_TASK = 1 << 10;

    /** Few items may be costly ones, so they are cut into at least so many tasks. */
    private static final int FEWEST_TASKS = 256;

    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

    private int itemsInTask() {
        return Math.max(1, Math.min(MOST_IN_TASK, count / FEWEST_TASKS));
    }

    public double[] numbers(IntToDoubleFunction numberOf) {
        double[] numbers = new double[count];
        workers.forRanges(count, itemsInTask(), (from, to) -> {
            for (int item = from; item < to; item++) {
                numbers[item] = numberOf.applyAsDouble(item);
            }
        });
        return numbers;
    }

    /** The coordinates of one point after another. Those of a missing point are NaN. */
    public double[] points(int dimension, IntFunction<Optional<double[]>> pointOf) {
        double[] points = new double[checked((long) dimension * count)];
        Arrays.fill(points, Double.NaN);
        workers.forRanges(count, itemsInTask(), (from, to) -> {
            for (int item = from; item < to; item++) {
                int at = dimension * item;
                pointOf.apply(item).ifPresent(point -> System.arraycopy(point, 0, points, at, dimension));
            }
        });
        return points;
    }

    /** What one task has written: some columns of integers, and one of doubles. */
    public static final class Columns {
        private final IntList[] integers;
        private final DoubleStream.Builder doubles = DoubleStream.builder();

        private Columns(int width) {
            this.integers = new IntList[width];
            Arrays.setAll(integers, column -> new IntList());
        }

        public void add(int column, int value) {
            integers[column].add(value);
        }

        public void addAll(int column, int[] values) {
            int at = integers[column].extend(values.length);
            System.arraycopy(values, 0, integers[column].array(), at, values.length);
        }

        public void addDouble(double value) {
            doubles.add(value);
        }
    }

    /** Adds what belongs to an item to the columns. */
    @FunctionalInterface
    public interface ItemWriter {
        void write(int item, Columns target);
    }

    /** The columns of all items, in the order of the items. */
    public record Joined(int[][] integers, double[] doubles) {
        /** For a column of sizes, where each part starts, and then their sum. */
        public int[] offsets(int column) {
            int[] offsets = new int[integers[column].length + 1];
            for (int part = 0; part + 1 < offsets.length; part++) {
                offsets[part + 1] = offsets[part] + integers[column][part];
            }
            return offsets;
        }
    }

    public Joined join(int integerColumns, ItemWriter writer) {
        int step = itemsInTask();
        List<Joined> parts = workers.map((count + step - 1) / step, task -> {
            Columns columns = new Columns(integerColumns);
            for (int item = task * step; item < Math.min(count, (task + 1) * step); item++) {
                writer.write(item, columns);
            }
            return new Joined(
                    Arrays.stream(columns.integers).map(IntList::toArray).toArray(int[][]::new),
                    columns.doubles.build().toArray());
        });
        int[][] integers = new int[integerColumns][];
        Arrays.setAll(
                integers,
                column -> concatenated(
                        parts.stream().map(part -> part.integers[column]).toList(), int[]::new));
        return new Joined(
                integers, concatenated(parts.stream().map(Joined::doubles).toList(), double[]::new));
    }

    private static <A> A concatenated(List<A> arrays, IntFunction<A> newArray) {
        A all = newArray.apply(
                checked(arrays.stream().mapToLong(Array::getLength).sum()));
        int at = 0;
        for (A array : arrays) {
            System.arraycopy(array, 0, all, at, Array.getLength(array));
            at += Array.getLength(array);
        }
        return all;
    }

    private static int checked(long length) {
        if (length > LONGEST_ARRAY) {
            throw new OutOfMemoryError(length + " numbers are more than an array can hold");
        }
        return (int) length;
    }

    /** For a list of integers from each item: where each list starts, and all of them. */
    public <R> R rows(IntFunction<int[]> rowOf, BiFunction<int[], int[], R> result) {
        Joined rows = join(2, (item, target) -> {
            int[] row = rowOf.apply(item);
            target.add(0, row.length);
            target.addAll(1, row);
        });
        return result.apply(rows.offsets(0), rows.integers[1]);
    }

    /**
     * The polygons of each item. The columns are the numbers of polygons in an item, of rings in a polygon, and of
     * points in a ring, whose first point is repeated at its end.
     */
    public Joined polygons(IntFunction<List<List<double[]>>> polygonsOf) {
        return join(3, (item, target) -> {
            List<List<double[]>> polygons = polygonsOf.apply(item);
            target.add(0, polygons.size());
            for (List<double[]> rings : polygons) {
                target.add(1, rings.size());
                for (double[] ring : rings) {
                    target.add(2, ring.length / 2 + 1);
                    for (int at = 0; at < ring.length + 2; at++) {
                        target.addDouble(ring[at % ring.length]);
                    }
                }
            }
        });
    }
}
