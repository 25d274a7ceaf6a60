package org.chordale.optimize;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.internal.support.UnionFind;

/**
 * The damped Newton method of Kitagawa, Mérigot and Thibert, "Convergence of a Newton algorithm for semi-discrete optimal transport". A step is
 * halved until no cell gets too small and the residual falls.
 */
final class Balancer {
    static final double TOLERANCE = 1e-7;
    static final int MOST_STEPS = 500;
    private static final int MOST_TRIALS = 80;
    private static final double SHORT_STEP = 0x1p-6;
    private static final double SHORTEST_STEP = 0x1p-30;
    private static final String WHAT = "the largest relative error of a cell's measure";

    private static final String WHAT_IN_DOUBLES =
            WHAT + ", which weights in doubles cannot set more finely for sites so close,";

    /** Once the rounding of the weights explains all errors, they are recentered every few steps, and only a few times. */
    private static final int STALLS_PER_TRY = 3;

    private static final int MOST_STALLS = 6;

    private final CellMeasures cellMeasures;
    private final double[] shares;
    private final StoppingRule goal;

    record BalancedWeights(double[] weights, CellMeasures.Measurement survey, int steps, double error) {}

    /** Weights, with how each cell's share differs from the wanted one. */
    private record NewtonState(
            double[] weights,
            CellMeasures.Measurement survey,
            double[] lack,
            double least,
            double norm,
            double error) {}

    Balancer(CellMeasures cellMeasures, double[] shares, StoppingRule goal) {
        this.cellMeasures = cellMeasures;
        this.shares = shares;
        this.goal = goal;
    }

    BalancedWeights run(double[] points, double[] guess) {
        NewtonState state = start(points, guess);
        double floor = Math.min(state.least, 1) / 2;
        double length = 1;
        int steps = 0;
        int stalls = 0;
        for (; !goal.isMet(WHAT, steps, state.error); steps++) {
            WeightPrecision precision = new WeightPrecision(state.weights, state.survey);
            boolean stalled = isOnlyRounding(state, precision);
            if (stalled && stalls++ % STALLS_PER_TRY == 0) {
                if (stalls > MOST_STALLS) {
                    throw goal.missed(WHAT_IN_DOUBLES, steps, state.error);
                }
                state = state(points, precision.recentered(shares));
                length = 1;
                continue;
            }
            boolean[] island = neediestIsland(state);
            if (island.length > 0) {
                state = joined(state, island, points, steps);
                floor = Math.min(floor, state.least / 2);
                length = 1;
                continue;
            }
            double[] direction = Laplacian.of(state.survey.neighbors(), state.survey.rates())
                    .solve(state.lack, Math.max(1e-6, Math.min(0.01, 0.1 * state.error)));
            NewtonState before = state;
            for (length = Math.min(1, 2 * length); ; length /= 2) {
                if (length < SHORTEST_STEP || !Arrays.stream(direction).allMatch(Double::isFinite)) {
                    throw goal.missed(WHAT, steps, before.error);
                }
                double[] weights = new double[shares.length];
                for (int site = 0; site < weights.length; site++) {
                    weights[site] = before.weights[site] + length * direction[site];
                }
                state = state(points, weights);
                // Where a border leaves an island the residual has a kink. The concave function whose gradient is the
                // lack still rises beyond it.
                boolean passesKink = length < SHORT_STEP
                        && Laplacian.dot(state.lack, direction) > 0
                        && !Arrays.equals(weights, before.weights);
                if (state.least >= floor && (stalled || passesKink || state.norm <= (1 - length / 2) * before.norm)) {
                    break;
                }
            }
        }
        return new BalancedWeights(state.weights, state.survey, steps, state.error);
    }

    private boolean isOnlyRounding(NewtonState state, WeightPrecision precision) {
        double allowed = goal.tolerance() * state.survey.total();
        return IntStream.range(0, shares.length)
                .allMatch(site -> Math.abs(state.lack[site]) <= allowed * shares[site]
                        || precision.explains(site, state.lack[site]));
    }

    /** Where the cells fall into groups that share no border, no Newton step can move area between those. Gives the one that lacks most, or nothing. */
    private boolean[] neediestIsland(NewtonState state) {
        int[] parent = IntStream.range(0, shares.length).toArray();
        for (int site = 0; site < parent.length; site++) {
            for (int i = 0; i < state.survey.neighbors()[site].length; i++) {
                if (state.survey.rates()[site][i] > 0) {
                    parent[UnionFind.root(parent, state.survey.neighbors()[site][i])] = UnionFind.root(parent, site);
                }
            }
        }
        double[] lacks = new double[parent.length];
        IntStream.range(0, parent.length).forEach(site -> lacks[UnionFind.root(parent, site)] += state.lack[site]);
        int neediest = IntStream.range(0, parent.length).reduce(0, (a, b) -> lacks[b] > lacks[a] ? b : a);
        boolean[] members = new boolean[parent.length];
        IntStream.range(0, parent.length).forEach(site -> members[site] = UnionFind.root(parent, site) == neediest);
        double share = IntStream.range(0, parent.length)
                .filter(site -> members[site])
                .mapToDouble(site -> shares[site])
                .sum();
        return lacks[neediest] > 0.01 * goal.tolerance() * share * state.survey.total()
                        && IntStream.range(0, parent.length).anyMatch(site -> !members[site])
                ? members
                : new boolean[0];
    }

    /** Raises the weights of a group together, by doubling and then halving, until one of its cells reaches another island. */
    private NewtonState joined(NewtonState state, boolean[] island, double[] points, int steps) {
        ToDoubleFunction<NewtonState> lack = own -> IntStream.range(0, island.length)
                .filter(site -> island[site])
                .mapToDouble(site -> own.lack[site])
                .sum();
        double before = lack.applyAsDouble(state);
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        for (int trial = 0; trial < MOST_TRIALS; trial++) {
            double shift = Double.isFinite(high)
                    ? low / 2 + high / 2
                    : Math.max(2 * low, state.survey.total() / shares.length);
            NewtonState next = state(
                    points,
                    IntStream.range(0, island.length)
                            .mapToDouble(site -> state.weights[site] + (island[site] ? shift : 0))
                            .toArray());
            double after = lack.applyAsDouble(next);
            if (after < 0 || next.least < state.least / 2) {
                high = shift;
            } else if (after > (1 - 1e-4) * before) {
                low = shift;
            } else {
                return next;
            }
        }
        throw goal.missed(WHAT, steps, state.error);
    }

    private NewtonState state(double[] points, double[] weights) {
        CellMeasures.Measurement survey = cellMeasures.measure(points, weights);
        double total = survey.total();
        double[] lack = new double[shares.length];
        double least = Double.POSITIVE_INFINITY;
        double squares = 0;
        double error = 0;
        for (int site = 0; site < lack.length; site++) {
            double ratio = survey.measures()[site] / (total * shares[site]);
            lack[site] = total * shares[site] - survey.measures()[site];
            least = Math.min(least, ratio);
            squares += (ratio - 1) * (ratio - 1) * shares[site];
            error = Math.max(error, Math.abs(ratio - 1));
        }
        return new NewtonState(weights, survey, lack, least, Math.sqrt(squares), error);
    }

    /** The guess, unless that leaves a cell empty or is far off, and spreading the sites over the domain does better. */
    private NewtonState start(double[] points, double[] guess) {
        NewtonState given = state(points, guess);
        if (given.least > 0 && given.norm < 1) {
            return given;
        }
        NewtonState spread = state(points, spreading(points));
        NewtonState best = given.least > 0 && !(spread.least > 0 && spread.norm < given.norm) ? given : spread;
        if (!(best.least > 0)) {
            throw new IllegalArgumentException(
                    "no weights were found that give every site a cell to start from; look for sites that are almost equal");
        }
        return best;
    }

    /** With these weights, each cell holds the place that its site gets when their bounds are stretched onto the domain's core. */
    private double[] spreading(double[] points) {
        int dimension = cellMeasures.dimension;
        Box core = cellMeasures.core();
        double[] weights = new double[shares.length];
        for (int axis = 0; axis < dimension; axis++) {
            int own = axis;
            if (IntStream.range(0, dimension)
                    .noneMatch(edge -> cellMeasures.box.isPeriodic(edge)
                            && cellMeasures.box.edge(edge)[own] != 0)) {
                DoubleSummaryStatistics range = IntStream.range(0, shares.length)
                        .mapToDouble(site -> points[dimension * site + own])
                        .summaryStatistics();
                double middle = range.getMin() / 2 + range.getMax() / 2;
                double stretch = range.getMax() > range.getMin()
                        ? 0.98 * (core.max(axis) - core.min(axis)) / (range.getMax() - range.getMin())
                        : 1;
                double shift = core.min(axis) / 2 + core.max(axis) / 2 - middle;
                for (int site = 0; site < weights.length; site++) {
                    double offset = points[dimension * site + axis] - middle;
                    weights[site] += offset * ((1 - stretch) * offset - 2 * shift);
                }
            }
        }
        return weights;
    }
}
