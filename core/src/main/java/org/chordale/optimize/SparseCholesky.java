package org.chordale.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chordale.optimize.NestedDissection.Front;

/**
 * The Cholesky factor of a positive semidefinite matrix that is a sum over the links of a graph, with a few unknowns at
 * each node. It is multifrontal: each front of a {@link NestedDissection} is a dense matrix, which eliminates its pivots
 * and hands the rest to its parent. A planar graph of n nodes takes O(n^1.5) time and O(n log n) space. An unknown that
 * the matrix leaves open gets the value 0.
 */
final class SparseCholesky {
    /** So many rows are eliminated together, so that they stay in the cache. */
    private static final int PANEL = 32;

    /** Gives the terms of the sum. */
    @FunctionalInterface
    interface LinkMatrices {
        /** Adds a link's symmetric matrix to zeros. The unknowns of its first node come before those of its second. */
        void addTo(double[][] matrix, int link);
    }

    /** Rows of the upper factor, each from its diagonal on, where it holds the reciprocal. */
    private record FactorRows(int[] unknowns, double[][] rows) {}

    private final int block;
    private final int[] ends;
    private final LinkMatrices terms;
    private final double[][] term;
    private final int[] placeOfNode;
    private final List<FactorRows> factor = new ArrayList<>();
    private int widest;

    /** There are {@code block} unknowns at each of the {@code nodes}, and {@code ends} has two nodes for each link. */
    SparseCholesky(Front root, int nodes, int block, int[] ends, LinkMatrices terms) {
        this.block = block;
        this.ends = ends;
        this.terms = terms;
        this.term = new double[2 * block][2 * block];
        this.placeOfNode = new int[nodes];
        eliminate(root);
    }

    /** Returns the front's upper triangle, in which the rows after the pivots are what is left for the parent. */
    private double[][] eliminate(Front front) {
        List<double[][]> updates =
                front.children().stream().map(this::eliminate).toList();
        int size = block * front.nodes().length;
        int pivots = block * front.pivots();
        double[][] matrix = new double[size][size];
        int[] unknowns = new int[size];
        for (int i = 0; i < size; i++) {
            unknowns[i] = block * front.nodes()[i / block] + i % block;
            placeOfNode[front.nodes()[i / block]] = i / block;
        }
        for (int child = 0; child < updates.size(); child++) {
            addUpdate(matrix, front.children().get(child), updates.get(child));
        }
        for (int link : front.links()) {
            addLink(matrix, link);
        }
        double[][] rows = new double[pivots][];
        for (int from = 0; from < pivots; from += PANEL) {
            int to = Math.min(pivots, from + PANEL);
            for (int i = from; i < to; i++) {
                subtractRows(matrix, i, from, i);
                double[] row = matrix[i];
                double reciprocal = row[i] > 0 ? 1 / Math.sqrt(row[i]) : 0;
                for (int j = i + 1; j < size; j++) {
                    row[j] *= reciprocal;
                }
                row[i] = reciprocal;
                rows[i] = Arrays.copyOfRange(row, i, size);
            }
            for (int i = to; i < size; i++) {
                subtractRows(matrix, i, from, to);
            }
        }
        factor.add(new FactorRows(unknowns, rows));
        widest = Math.max(widest, size);
        return Arrays.copyOfRange(matrix, pivots, size);
    }

    private void addUpdate(double[][] matrix, Front child, double[][] update) {
        int skipped = block * child.pivots();
        int[] places = new int[update.length];
        Arrays.setAll(places, i -> block * placeOfNode[child.nodes()[child.pivots() + i / block]] + i % block);
        for (int i = 0; i < places.length; i++) {
            double[] target = matrix[places[i]];
            double[] source = update[i];
            for (int j = i; j < places.length; j++) {
                target[places[j]] += source[skipped + j];
            }
        }
    }

    private void addLink(double[][] matrix, int link) {
        for (double[] row : term) {
            Arrays.fill(row, 0);
        }
        terms.addTo(term, link);
        int first = block * placeOfNode[ends[2 * link]];
        int second = block * placeOfNode[ends[2 * link + 1]] - block;
        for (int i = 0; i < 2 * block; i++) {
            for (int j = 0; j < 2 * block; j++) {
                matrix[i + (i < block ? first : second)][j + (j < block ? first : second)] += term[i][j];
            }
        }
    }

    /** Eliminates some finished rows from row i. Four at a time, in a loop that the compiler turns into vector code. */
    private static void subtractRows(double[][] matrix, int i, int from, int to) {
        double[] row = matrix[i];
        int k = from;
        for (; k + 4 <= to; k += 4) {
            subtractFour(row, i, matrix[k], matrix[k + 1], matrix[k + 2], matrix[k + 3]);
        }
        for (; k < to; k++) {
            double[] other = matrix[k];
            double factor = other[i];
            for (int j = i; j < row.length; j++) {
                row[j] -= factor * other[j];
            }
        }
    }

    private static void subtractFour(double[] row, int i, double[] a, double[] b, double[] c, double[] d) {
        double timesA = a[i];
        double timesB = b[i];
        double timesC = c[i];
        double timesD = d[i];
        for (int j = i; j < row.length; j++) {
            row[j] -= timesA * a[j] + timesB * b[j] + timesC * c[j] + timesD * d[j];
        }
    }

    /** Replaces a right side by the solution. */
    void solve(double[] values) {
        double[] local = new double[widest];
        for (FactorRows part : factor) {
            gather(values, part.unknowns, local);
            for (int i = 0; i < part.rows.length; i++) {
                double[] row = part.rows[i];
                double value = local[i] * row[0];
                local[i] = value;
                for (int j = 1; j < row.length; j++) {
                    local[i + j] -= value * row[j];
                }
            }
            scatter(local, part.unknowns, values);
        }
        for (int at = factor.size() - 1; at >= 0; at--) {
            FactorRows part = factor.get(at);
            gather(values, part.unknowns, local);
            for (int i = part.rows.length - 1; i >= 0; i--) {
                double[] row = part.rows[i];
                double value = local[i];
                for (int j = 1; j < row.length; j++) {
                    value -= row[j] * local[i + j];
                }
                local[i] = value * row[0];
            }
            scatter(local, part.unknowns, values);
        }
    }

    private static void gather(double[] values, int[] unknowns, double[] local) {
        for (int i = 0; i < unknowns.length; i++) {
            local[i] = values[unknowns[i]];
        }
    }

    private static void scatter(double[] local, int[] unknowns, double[] values) {
        for (int i = 0; i < unknowns.length; i++) {
            values[unknowns[i]] = local[i];
        }
    }
}
