package org.chordale.optimize;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Laplacian of a weighted graph, solved by conjugate gradients. Their preconditioner is a multigrid cycle over ever coarser graphs, whose
 * vertices are groups of strongly linked ones, so the number of iterations hardly grows with the graph.
 */
final class Laplacian {
    private static final int COARSEST = 8;
    private static final int MOST_ITERATIONS = 300;

    /** A group moves as one, which makes the coarse graph too stiff by about this factor. */
    private static final double OVERSHOOT = 1.6;

    private final int size;
    private final int[] first;
    private final int[] targets;
    private final double[] strengths;
    private final double[] diagonal;
    private int[] groupOf = {};
    private @Nullable Laplacian coarse;

    private Laplacian(int[] first, int[] targets, double[] strengths) {
        this.size = first.length - 1;
        this.first = first;
        this.targets = targets;
        this.strengths = strengths;
        this.diagonal = new double[size];
        for (int vertex = 0; vertex < size; vertex++) {
            for (int link = first[vertex]; link < first[vertex + 1]; link++) {
                diagonal[vertex] += strengths[link];
            }
        }
    }

    /** Each link is given from one of its ends. */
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
        double[] strengths = new double[targets.length];
        for (int vertex = 0; vertex < neighbors.length; vertex++) {
            for (int i = 0; i < neighbors[vertex].length; i++) {
                int other = neighbors[vertex][i];
                targets[--first[vertex]] = other;
                targets[--first[other]] = vertex;
                strengths[first[vertex]] = rates[vertex][i];
                strengths[first[other]] = rates[vertex][i];
            }
        }
        Laplacian finest = new Laplacian(first, targets, strengths);
        for (Laplacian level = finest; level != null && level.size > COARSEST; level = level.coarse) {
            level.coarsen();
        }
        return finest;
    }

    /** Pairs, and then pairs of those. */
    private void coarsen() {
        int[] pairs = pairs();
        Laplacian half = merged(pairs);
        int[] quads = half.pairs();
        groupOf = Arrays.stream(pairs).map(pair -> quads[pair]).toArray();
        Laplacian quarter = half.merged(quads);
        coarse = quarter.size < 0.7 * size ? quarter : null;
    }

    /** A vertex takes its strongest free neighbor, or joins the group of one that is far stronger. */
    private int[] pairs() {
        int[] group = new int[size];
        Arrays.fill(group, -1);
        int count = 0;
        for (int vertex = 0; vertex < size; vertex++) {
            int partner = vertex;
            double best = 0;
            for (int link = first[vertex]; link < first[vertex + 1] && group[vertex] < 0; link++) {
                double appeal = strengths[link] * (group[targets[link]] < 0 ? 4 : 1);
                if (appeal > best) {
                    best = appeal;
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
        int[] place = new int[count];
        Arrays.fill(place, -1);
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
                        sums[place[other]] += strengths[link];
                    }
                }
            }
        }
        return new Laplacian(starts, Arrays.copyOf(others, end), Arrays.copyOf(sums, end));
    }

    private double pull(int vertex, double[] values) {
        double sum = 0;
        for (int link = first[vertex]; link < first[vertex + 1]; link++) {
            sum += strengths[link] * values[targets[link]];
        }
        return sum;
    }

    private void smooth(int vertex, double[] values, double[] load) {
        values[vertex] = diagonal[vertex] > 0 ? (load[vertex] + pull(vertex, values)) / diagonal[vertex] : 0;
    }

    /** Gauss and Seidel forwards, the coarse graph, and the same backwards, which keeps the cycle symmetric. */
    private double[] cycle(double[] load) {
        double[] values = new double[size];
        for (int vertex = 0; vertex < size; vertex++) {
            smooth(vertex, values, load);
        }
        if (coarse != null) {
            double[] rest = new double[coarse.size];
            for (int vertex = 0; vertex < size; vertex++) {
                rest[groupOf[vertex]] += load[vertex] + pull(vertex, values) - diagonal[vertex] * values[vertex];
            }
            double[] correction = coarse.cycle(rest);
            for (int vertex = 0; vertex < size; vertex++) {
                values[vertex] += OVERSHOOT * correction[groupOf[vertex]];
            }
        }
        for (int vertex = size - 1; vertex >= 0; vertex--) {
            smooth(vertex, values, load);
        }
        return values;
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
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

    /** Values of mean 0 that leave about such a share of a load, whose sum is 0. */
    double[] solve(double[] load, double share) {
        double[] values = new double[size];
        double[] rest = centered(load.clone());
        double[] direction = centered(cycle(rest));
        double[] image = new double[size];
        double product = dot(rest, direction);
        double enough = share * share * dot(rest, rest);
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            for (int vertex = 0; vertex < size; vertex++) {
                image[vertex] = diagonal[vertex] * direction[vertex] - pull(vertex, direction);
            }
            double length = product / dot(direction, image);
            if (!(length > 0 && length < Double.POSITIVE_INFINITY)) {
                break;
            }
            for (int vertex = 0; vertex < size; vertex++) {
                values[vertex] += length * direction[vertex];
                rest[vertex] -= length * image[vertex];
            }
            if (dot(rest, rest) <= enough) {
                break;
            }
            double[] improved = centered(cycle(rest));
            double before = product;
            product = dot(rest, improved);
            for (int vertex = 0; vertex < size; vertex++) {
                direction[vertex] = improved[vertex] + product / before * direction[vertex];
            }
        }
        return values;
    }
}
