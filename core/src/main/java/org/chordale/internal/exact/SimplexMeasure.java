package org.chordale.internal.exact;

import java.math.BigInteger;
import java.util.Arrays;

/** The measures of simplices whose corners are doubles, right to about 12 digits however flat they are. */
public final class SimplexMeasure {
    private SimplexMeasure() {}

    /** The measure, in its own dimension, of the simplex with these corners; 1 for a point. */
    public static double of(double[]... corners) {
        int rank = corners.length - 1;
        double factorial = 1;
        for (int i = 2; i <= rank; i++) {
            factorial *= i;
        }
        if (rank == corners[0].length) {
            Cofactors matrix = edges(corners);
            if (matrix.determinantError() < 0x1p-38 * Math.abs(matrix.determinant())) {
                return Math.abs(matrix.determinant()) / factorial;
            }
        }
        return rank == 0 ? 1 : byGram(corners) / factorial;
    }

    /** The orientation of a simplex of full dimension. */
    public static int orientation(double[]... corners) {
        BigInteger[][] rows = new BigInteger[corners.length - 1][];
        Arrays.setAll(rows, i -> Exact.integers(edge(corners[i], corners[rows.length])));
        return Echelon.determinant(rows).signum();
    }

    private static Cofactors edges(double[][] corners) {
        int rank = corners.length - 1;
        Cofactors matrix = new Cofactors(rank, 1);
        for (int i = 0; i < rank * rank; i++) {
            matrix.set(i / rank, i % rank, corners[i / rank][i % rank] - corners[rank][i % rank]);
        }
        matrix.solve();
        return matrix;
    }

    private static Exact[] edge(double[] to, double[] from) {
        Exact[] edge = new Exact[to.length];
        Arrays.setAll(edge, axis -> Exact.difference(to[axis], from[axis]));
        return edge;
    }

    /** The root of the determinant of the edges' products. A last entry of 1 shows the scale of the integers. */
    private static double byGram(double[][] corners) {
        int rank = corners.length - 1;
        Exact[] products = new Exact[rank * rank + 1];
        Arrays.setAll(
                products,
                i -> i == rank * rank
                        ? Exact.ONE
                        : Exact.dot(edge(corners[i / rank], corners[rank]), edge(corners[i % rank], corners[rank])));
        BigInteger[] integers = Exact.integers(products);
        BigInteger[][] gram = new BigInteger[rank][];
        Arrays.setAll(gram, row -> Arrays.copyOfRange(integers, row * rank, (row + 1) * rank));
        BigInteger above = Echelon.determinant(gram);
        BigInteger below = integers[rank * rank].pow(rank);
        int half = (above.bitLength() - below.bitLength()) / 2;
        return Math.scalb(Math.sqrt(Exact.of(above).over(Exact.of(below), -2 * half)), half);
    }
}
