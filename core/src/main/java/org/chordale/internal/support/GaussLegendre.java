package org.chordale.internal.support;

/** The Gauss-Legendre rule of some number of points on the interval from 0 to 1. */
public record GaussLegendre(double[] nodes, double[] weights) {
    public static final GaussLegendre COARSE = of(3);
    public static final GaussLegendre FINE = of(16);

    /** Newton's method on the Legendre polynomial, which has converged long before the last step. */
    private static GaussLegendre of(int count) {
        GaussLegendre rule = new GaussLegendre(new double[count], new double[count]);
        for (int i = 0; i < count; i++) {
            double x = StrictMath.cos(Math.PI * (i + 0.75) / (count + 0.5));
            for (int step = 0; step < 8; step++) {
                double value = x;
                double before = 1;
                for (int degree = 2; degree <= count; degree++) {
                    double next = ((2 * degree - 1) * x * value - (degree - 1) * before) / degree;
                    before = value;
                    value = next;
                }
                double slope = count * (x * value - before) / (x * x - 1);
                x -= value / slope;
                rule.nodes[i] = (1 + x) / 2;
                rule.weights[i] = 1 / ((1 - x * x) * slope * slope);
            }
        }
        return rule;
    }
}
