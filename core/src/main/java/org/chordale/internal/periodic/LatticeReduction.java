package org.chordale.internal.periodic;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.chordale.internal.sites.LatticeCell;

/** Finds short, almost orthogonal edges that span the same lattice as those of a box. */
final class LatticeReduction {
    /** The factor by which a step must shorten an edge, so that rounding cannot lead in a circle. */
    private static final double LEAST_GAIN = 1.01;

    private LatticeReduction() {}

    static double[][] identity(int dimension) {
        double[][] matrix = new double[dimension][dimension];
        for (int i = 0; i < dimension; i++) {
            matrix[i][i] = 1;
        }
        return matrix;
    }

    /**
     * Greedy lattice reduction: shortens each chosen edge by multiples of the others, as long as that gains anything.
     * Returns the new edges as multiples of the old.
     */
    static double[][] reduce(LatticeCell cell, IntPredicate chosen) {
        int dimension = cell.dimension();
        double[][] combination = identity(dimension);
        double[][] edges = new double[dimension][];
        Arrays.setAll(edges, edge -> edge(cell, edge));
        for (boolean gained = true; gained; ) {
            gained = false;
            for (int trial = 0; trial < 3 * dimension * dimension; trial++) {
                int edge = trial % dimension;
                int other = trial / dimension % dimension;
                // In 3D a pair that is reduced may yet shorten the third edge together.
                int third = dimension == 3 ? 3 - edge - other : other;
                if (edge == other || !chosen.test(edge) || !chosen.test(other)) {
                    continue;
                }
                double sign = dimension == 3 && chosen.test(third) ? trial / 9 - 1 : 0;
                double[] start = plus(edges[edge], sign, edges[third]);
                double ratio = dot(start, edges[other]) / dot(edges[other], edges[other]);
                double times = -Math.rint(ratio);
                double[] shorter = plus(start, times, edges[other]);
                // Subtracting a short edge hardly shortens a long one, but it does make the two more nearly orthogonal.
                boolean leans = sign == 0 && 2 * Math.abs(ratio) > LEAST_GAIN;
                if (leans || LEAST_GAIN * length(shorter) < length(edges[edge])) {
                    edges[edge] = shorter;
                    combination[edge] =
                            plus(plus(combination[edge], sign, combination[third]), times, combination[other]);
                    requireFew(length(combination[edge]));
                    gained = true;
                }
            }
        }
        return combination;
    }

    static void requireFew(double periods) {
        if (!(Math.abs(periods) < 1 << 29)) {
            throw new IllegalArgumentException("the periodic box is too thin or too tilted for its sites");
        }
    }

    static double[] edge(LatticeCell cell, int edge) {
        double[] vector = new double[cell.dimension()];
        Arrays.setAll(vector, axis -> cell.edge(edge, axis));
        return vector;
    }

    static double[] plus(double[] a, double times, double[] b) {
        double[] sum = new double[a.length];
        Arrays.setAll(sum, i -> a[i] + times * b[i]);
        return sum;
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static double length(double[] vector) {
        return Math.sqrt(dot(vector, vector));
    }
}
