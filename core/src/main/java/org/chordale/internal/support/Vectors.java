package org.chordale.internal.support;

/** Arithmetic on vectors of three doubles. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    public static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }

    public static double[] minus(double[] a, double[] b) {
        return new double[] {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
    }

    public static double length(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    public static double angle(double[] a, double[] b) {
        return StrictMath.atan2(length(cross(a, b)), dot(a, b));
    }

    public static void addTimes(double[] sum, double factor, double[] a) {
        sum[0] += factor * a[0];
        sum[1] += factor * a[1];
        sum[2] += factor * a[2];
    }
}
