package org.chordale.geo.reach;

import java.util.Arrays;

/** Sets of parameters of a {@link Curve}. Each is an array of the starts and ends of its intervals, in rising order. */
final class Intervals {
    static final double[] NONE = {};
    static final double[] WHOLE = {-1, 1};

    private Intervals() {}

    static boolean isWhole(double[] set) {
        return set.length == 2 && set[0] == -1 && set[1] == 1;
    }

    /** The common intervals that have some length. */
    static double[] intersection(double[] a, double[] b) {
        if (isWhole(a) || isWhole(b)) {
            return isWhole(a) ? b : a;
        }
        double[] common = new double[a.length + b.length];
        int size = 0;
        for (int i = 0; i < a.length; i += 2) {
            for (int j = 0; j < b.length; j += 2) {
                if (Math.max(a[i], b[j]) < Math.min(a[i + 1], b[j + 1])) {
                    common[size++] = Math.max(a[i], b[j]);
                    common[size++] = Math.min(a[i + 1], b[j + 1]);
                }
            }
        }
        return Arrays.copyOf(common, size);
    }

    /** The same points of the curve when it runs the other way. */
    static double[] reversed(double[] set) {
        if (set.length == 0 || isWhole(set)) {
            return set;
        }
        double[] other = new double[set.length];
        for (int i = 0; i < other.length; i++) {
            other[i] = -set[set.length - 1 - i];
        }
        return other;
    }
}
