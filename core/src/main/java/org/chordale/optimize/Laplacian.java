package org.chordale.optimize;

import java.util.Arrays;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The Laplacian of a weighted graph, and a solver for it by conjugate gradients. The preconditioner is a cycle of
 * aggregation multigrid: each vertex of a coarser graph is a group of strongly linked vertices of the finer one. So the
 * number of iterations hardly grows with the graph.
 */
final class Laplacian {
    private static final int COARSEST = 8;
    private static final int MOST_ITERATIONS = 300;

    /** A correction that is constant on each group comes out too small, by about this factor. */
    private static final double OVERCORRECTION = 1.6;

    private final int size;
    private final int[] first;
    private final int[] targets;
    private final double[] weights;
    private final double[] diagonal;
    private int[] groupOf = {};
    private @Nullable Laplacian coarse;

    private Laplacian(int[] first, int[] targets, double[] weights) {
        this.size = first.length - 1;
        this.first = first;
        this.targets = targets;
        this.weights = weights;
        this.diagonal = new double[size];
        for (int vertex = 0; vertex < size; vertex++) {
            for (int link = first[vertex]; link < first[vertex + 1]; link++) {
                diagonal[vertex] += weights[link];
            }
        }
    }

    /** Takes each link once, from either of its ends, with its weight in {@code rates}. */
    static Laplacian of(int[][] neighbors, double[][] rates) {
        int[] first = new int[neighbors.length + 1];
        for (int vertex = 0; vertex < neighbors.length; vertex++) {
            first[vertex] += neighbors[vertex].length;
            for (int other : neighbors[vertex]) {
                first[other]++;
            }
        }
        for (int vertex = 1; vertex < first.length; vertex++) {
            first[vertex] += first[vertex - 1];
        }
        int[] targets = new int[first[neighbors.length]];
        double[] weights = new double[targets.length];
        for (int vertex = 0; vertex < neighbors.length; vertex++) {
            for (int i = 0; i < neighbors[vertex].length; i++) {
                int other = neighbors[vertex][i];
                targets[--first[vertex]] = other;
                targets[--first[other]] = vertex;
                weights[first[vertex]] = rates[vertex][i];
                weights[first[other]] = rates[vertex][i];
            }
        }
        Laplacian finest = new Laplacian(first, targets, weights);
        for (Laplacian level = finest; level != null && level.size > COARSEST; level = level.coarse) {
            level.coarsen();
        }
        return finest;
    }

    /** Builds the next coarser graph by pairing vertices twice, unless that shrinks the graph too little. */
    private void coarsen() {
        int[] pairs = pairs();
        Laplacian half = merged(pairs);
        int[] quads = half.pairs();
        groupOf = Arrays.stream(pairs).map(pair -> quads[pair]).toArray();
        Laplacian quarter = half.merged(quads);
        coarse = quarter.size < 0.7 * size ? quarter : null;
    }

    /** Each vertex's group. It pairs with its strongest free neighbor, unless a link to a group is far stronger. */
    private int[] pairs() {
        int[] group = IntArrays.filled(size, -1);
        int count = 0;
        for (int vertex = 0; vertex < size; vertex++) {
            int partner = vertex;
            double best = 0;
            for (int link = first[vertex]; link < first[vertex + 1] && group[vertex] < 0; link++) {
                double preference = weights[link] * (group[targets[link]] < 0 ? 4 : 1);
                if (preference > best) {
                    best = preference;
                    partner = targets[link];
                }
            }
            if (group[partner] < 0) {
                group[partner] = count++;
            }
            group[vertex] = group[partner];
        }
        return group;
    }

    /** The graph of the groups, in which the weights of the links between two groups are added up. */
    private Laplacian merged(int[] group) {
        int count = Arrays.stream(group).max().orElse(-1) + 1;
        int[] head = new int[count];
        int[] next = new int[size];
        Arrays.fill(head, -1);
        for (int vertex = 0; vertex < size; vertex++) {
            next[vertex] = head[group[vertex]];
            head[group[vertex]] = vertex;
        }
        int[] starts = new int[count + 1];
        int[] others = new int[targets.length];
        double[] sums = new double[targets.length];
        int[] place = IntArrays.filled(count, -1);
        int end = 0;
        for (int own = 0; own < count; starts[++own] = end) {
            for (int vertex = head[own]; vertex >= 0; vertex = next[vertex]) {
                for (int link = first[vertex]; link < first[vertex + 1]; link++) {
                    int other = group[targets[link]];
                    if (other != own) {
                        if (place[other] < starts[own]) {
                            place[other] = end;
                            others[end++] = other;
                        }
                        sums[place[other]] += weights[link];
                    }
                }
            }
        }
        return new Laplacian(starts, Arrays.copyOf(others, end), Arrays.copyOf(sums, end));
    }

    private double neighborSum(int vertex, double[] values) {
        double sum = 0;
        for (int link = first[vertex]; link < first[vertex + 1]; link++) {
            sum += weights[link] * values[targets[link]];
        }
        return sum;
    }

    private void smooth(int vertex, double[] values, double[] rightSide) {
        values[vertex] =
                diagonal[vertex] > 0 ? (rightSide[vertex] + neighborSum(vertex, values)) / diagonal[vertex] : 0;
    }

    /** A V-cycle: a Gauss-Seidel sweep, the coarse correction, and a backward sweep, which keeps it symmetric. */
    private double[] cycle(double[] rightSide) {
        double[] values = new double[size];
        for (int vertex = 0; vertex < size; vertex++) {
            smooth(vertex, values, rightSide);
        }
        if (coarse != null) {
            double[] residual = new double[coarse.size];
            for (int vertex = 0; vertex < size; vertex++) {
                residual[groupOf[vertex]] +=
                        rightSide[vertex] + neighborSum(vertex, values) - diagonal[vertex] * values[vertex];
            }
            double[] correction = coarse.cycle(residual);
            for (int vertex = 0; vertex < size; vertex++) {
                values[vertex] += OVERCORRECTION * correction[groupOf[vertex]];
            }
        }
        for (int vertex = size - 1; vertex >= 0; vertex--) {
            smooth(vertex, values, rightSide);
        }
        return values;
    }

    static double dot(double[] a, double[] b) {
        return Vectors.dot(a, b, a.length);
    }

    /** The vector {@code a + factor b}. */
    static double[] sum(double[] a, double factor, double[] b) {
        double[] sum = new double[a.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = a[i] + factor * b[i];
        }
        return sum;
    }

    private static boolean isWithin(double[] residual, double[] sizes, double share) {
        for (int i = 0; i < residual.length; i++) {
            if (Math.abs(residual[i]) > share * sizes[i]) {
                return false;
            }
        }
        return true;
    }

    private static double[] centered(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        for (int i = 0; i < values.length; i++) {
            values[i] -= sum / values.length;
        }
        return values;
    }

    /**
     * Solves the system until the residual at each vertex is at most {@code share} of its size. A norm over all
     * vertices would overlook the small ones. The Laplacian is singular, so the right side must sum to 0 over each
     * component, to within rounding. The solution sums to 0.
     */
    double[] solve(double[] rightSide, double[] sizes, double share) {
        double[] values = new double[size];
        double[] residual = centered(rightSide.clone());
        double[] direction = centered(cycle(residual));
        double[] image = new double[size];
        double product = dot(residual, direction);
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            for (int vertex = 0; vertex < size; vertex++) {
                image[vertex] = diagonal[vertex] * direction[vertex] - neighborSum(vertex, direction);
            }
            double length = product / dot(direction, image);
            if (!(length > 0 && length < Double.POSITIVE_INFINITY)) {
                break;
            }
            for (int vertex = 0; vertex < size; vertex++) {
                values[vertex] += length * direction[vertex];
                residual[vertex] -= length * image[vertex];
            }
            if (isWithin(residual, sizes, share)) {
                break;
            }
            double[] improved = centered(cycle(residual));
            double before = product;
            product = dot(residual, improved);
            for (int vertex = 0; vertex < size; vertex++) {
                direction[vertex] = improved[vertex] + product / before * direction[vertex];
            }
        }
        return values;
    }
}
