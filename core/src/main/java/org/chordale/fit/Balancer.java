package org.chordale.fit;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.chordale.Box;

/**
 * The damped Newton method of Kitagawa, Mérigot and Thibert, "Convergence of a Newton algorithm for semi-discrete optimal transport". A step is
 * halved until no cell gets too small and the residual falls.
 */
final class Balancer {
    static final double TOLERANCE = 1e-7;
    static final int MOST_STEPS = 500;
    private static final double SHORTEST_STEP = 0x1p-30;
    private static final String WHAT = "the largest relative error of a cell's measure";

    private final Surveyor surveyor;
    private final double[] shares;
    private final Goal goal;

    record Result(double[] weights, Surveyor.Survey survey, int steps, double error) {}

    /** Weights, with how each cell's share differs from the wanted one. */
    private record State(
            double[] weights, Surveyor.Survey survey, double[] lack, double least, double norm, double error) {}

    Balancer(Surveyor surveyor, double[] shares, Goal goal) {
        this.surveyor = surveyor;
        this.shares = shares;
        this.goal = goal;
    }

    Result run(double[] points, double[] guess) {
        State state = start(points, guess);
        double floor = Math.min(state.least, 1) / 2;
        double length = 1;
        int steps = 0;
        for (; !goal.isMet(WHAT, steps, state.error); steps++) {
            double[] direction = Laplacian.of(state.survey.neighbors(), bridged(state))
                    .solve(state.lack, Math.max(1e-6, Math.min(0.01, 0.1 * state.error)));
            State before = state;
            for (length = Math.min(1, 2 * length); ; length /= 2) {
                if (length < SHORTEST_STEP || !Arrays.stream(direction).allMatch(Double::isFinite)) {
                    throw goal.missed(WHAT, steps, before.error);
                }
                double[] weights = new double[shares.length];
                for (int site = 0; site < weights.length; site++) {
                    weights[site] = before.weights[site] + length * direction[site];
                }
                state = state(points, weights);
                if (state.least >= floor
                        && (state.norm <= (1 - length / 2) * before.norm || isStillRising(state, before, direction))) {
                    break;
                }
            }
        }
        return new Result(state.weights, state.survey, steps, state.error);
    }

    /** Facets between islands count a little, and ever less, so that a border can move from one island to the next. */
    private static double[][] bridged(State state) {
        double share = 0.01 * Math.min(1, state.error);
        for (double[] rates : state.survey.rates()) {
            for (int i = 0; i < rates.length; i++) {
                rates[i] *= rates[i] < 0 ? -share : 1;
            }
        }
        return state.survey.rates();
    }

    /** The lack is the gradient of a concave function, which rises along a step even while no cell changes, as across water. */
    private static boolean isStillRising(State state, State before, double[] direction) {
        return Laplacian.dot(state.lack, direction) > 0 && !Arrays.equals(state.weights, before.weights);
    }

    private State state(double[] points, double[] weights) {
        Surveyor.Survey survey = surveyor.survey(points, weights);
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
        return new State(weights, survey, lack, least, Math.sqrt(squares), error);
    }

    /** The guess, unless that leaves a cell empty or is far off, and spreading the sites over the domain does better. */
    private State start(double[] points, double[] guess) {
        State given = state(points, guess);
        if (given.least > 0 && given.norm < 1) {
            return given;
        }
        State spread = state(points, spreading(points));
        State best = given.least > 0 && !(spread.least > 0 && spread.norm < given.norm) ? given : spread;
        if (!(best.least > 0)) {
            throw new IllegalArgumentException(
                    "no weights were found that give every site a cell to start from; look for sites that are almost equal, or equal but for a period");
        }
        return best;
    }

    /** With these weights, each cell holds the place that its site gets when their bounds are stretched onto the domain's core. */
    private double[] spreading(double[] points) {
        int dimension = surveyor.dimension;
        Box core = surveyor.core();
        double[] weights = new double[shares.length];
        for (int axis = 0; axis < dimension; axis++) {
            int own = axis;
            if (IntStream.range(0, dimension)
                    .noneMatch(edge ->
                            surveyor.box.isPeriodic(edge) && surveyor.box.edge(edge)[own] != 0)) {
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
