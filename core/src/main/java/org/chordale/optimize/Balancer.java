package org.chordale.optimize;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.Vectors;
import org.chordale.optimize.CellMeasures.Measurement;

/**
 * Finds power weights that give each cell its share of the domain, by the damped Newton method of Kitagawa, Mérigot and
 * Thibert, "Convergence of a Newton algorithm for semi-discrete optimal transport". The Jacobian of the cells' measures
 * is a graph {@link Laplacian}. A step is halved until no cell gets too small and the residual falls. On the
 * sphere, the weights here are {@linkplain TransportCost potentials}.
 */
final class Balancer {
    static final double TOLERANCE = 1e-7;
    static final int MOST_STEPS = 500;
    static final int MOST_TRIALS = 80;

    /** A cell with less of its share than this would make the first steps very short. */
    private static final double STARVED = 1e-3;

    /** A long thin cell along a coast may take some hundred rounds to find land. */
    private static final int MOST_REVIVALS = 1000;

    /** In an outline, no cell starts with less than this part of the mean share. */
    private static final double FIRST_FLOOR = 0.03;

    private static final double SHORTEST_STEP = 0x1p-30;
    private static final String ERROR_NAME = "the largest relative error of a cell's measure";

    private static final String ERROR_NAME_AT_PRECISION =
            ERROR_NAME + ", which weights in doubles cannot set more finely for sites so close,";

    /**
     * A step <em>stalls</em> if the rounding of the weights explains all errors. The weights are then recentered once
     * in so many stalls, and after {@link #MOST_STALLS} the method gives up.
     */
    private static final int STALLS_PER_TRY = 3;

    private static final int MOST_STALLS = 6;

    private final CellMeasures cellMeasures;
    private final double[] shares;
    private final StoppingRule stoppingRule;
    private final boolean estimates;

    record BalancedWeights(double[] weights, Measurement cells, int steps, double error) {}

    /**
     * Weights, and how well their cells meet the shares. A cell's <em>ratio</em> is its measure over the wanted one.
     *
     * @param deficits for each cell, the wanted measure minus its own
     * @param norm the root mean square of the ratios' errors, weighted by the shares
     * @param error the largest of those errors
     */
    private record NewtonState(
            double[] weights, Measurement cells, double[] deficits, double leastRatio, double norm, double error) {}

    /** If it {@code estimates}, it balances the {@linkplain CellMeasures#estimate estimates} of the measures. */
    Balancer(CellMeasures cellMeasures, double[] shares, StoppingRule stoppingRule, boolean estimates) {
        this.estimates = estimates;
        this.cellMeasures = cellMeasures;
        this.shares = shares;
        this.stoppingRule = stoppingRule;
    }

    /** Balances the estimates, and goes on from there until the true measures are balanced too. */
    static BalancedWeights balance(CellMeasures cellMeasures, double[] shares, StoppingRule rule, double[] points) {
        BalancedWeights first = new Balancer(cellMeasures, shares, rule, true).run(points);
        return cellMeasures.hasEstimate()
                ? new Balancer(cellMeasures, shares, rule, false).finish(points, first.weights, first.steps)
                : first;
    }

    /** Goes on from potentials that are nearly right, and throws if that fails. */
    BalancedWeights finish(double[] points, double[] guess, int steps) {
        return iterate(points, revived(points, state(points, guess), MOST_TRIALS), steps);
    }

    /** The shares with none below some part of the mean. If that changes none, it is the same array. */
    private double[] withFloor(double floor) {
        double least = floor / shares.length;
        if (Arrays.stream(shares).allMatch(share -> share >= least)) {
            return shares;
        }
        double total =
                Arrays.stream(shares).map(share -> Math.max(share, least)).sum();
        return Vectors.of(shares.length, site -> Math.max(shares[site], least) / total);
    }

    /**
     * Starts afresh. The samples of an outline do not resolve tiny cells, so those start larger and shrink in stages.
     */
    BalancedWeights run(double[] points) {
        BalancedWeights found = null;
        for (double floor = cellMeasures.hasBaysOrIslands() ? FIRST_FLOOR : 0; ; floor /= 16) {
            double[] raised = withFloor(floor);
            boolean isLast = raised == shares;
            StoppingRule loose = new StoppingRule(0.1, stoppingRule.mostSteps(), (stage, fraction) -> {});
            Balancer stage = isLast ? this : new Balancer(cellMeasures, raised, loose, estimates);
            found = found == null
                    ? stage.iterate(points, stage.start(points), 0)
                    : stage.iterate(points, stage.state(points, found.weights), found.steps);
            if (isLast) {
                return found;
            }
        }
    }

    /** Goes on from a guess, after some rounds of reviving. There is no result if the guess is too far off. */
    Optional<BalancedWeights> resume(double[] points, double[] guess, int revivals) {
        NewtonState state = revived(points, state(points, guess), revivals);
        try {
            return state.leastRatio > 0 ? Optional.of(iterate(points, state, 0)) : Optional.empty();
        } catch (NotConvergedException e) {
            return Optional.empty();
        }
    }

    private BalancedWeights iterate(double[] points, NewtonState first, int stepsBefore) {
        NewtonState state = first;
        double ratioFloor = Math.min(state.leastRatio, 1) / 2;
        double length = 1;
        int steps = stepsBefore;
        int stalls = 0;
        for (; !stoppingRule.isMet(ERROR_NAME, steps, state.error); steps++) {
            boolean stalled = isOnlyRounding(state);
            if (stalled && stalls++ % STALLS_PER_TRY == 0) {
                if (stalls > MOST_STALLS) {
                    throw stoppingRule.failure(ERROR_NAME_AT_PRECISION, steps, state.error);
                }
                state = state(points, WeightPrecision.recentered(state.weights, state.cells, shares));
                length = 1;
                continue;
            }
            CellComponents components = new CellComponents(state.cells, shares, state.deficits);
            boolean[] component = components.toRaise(stoppingRule.tolerance() / 2 * state.cells.total());
            if (component.length > 0) {
                state = connect(state, component, points, steps);
                ratioFloor = Math.min(ratioFloor, state.leastRatio / 2);
                length = 1;
                continue;
            }
            double[] removable = components.removableDeficits();
            double[] direction = Laplacian.of(state.cells.neighbors(), state.cells.rates())
                    .solve(removable, shares, state.cells.total() * accuracy(state.error));
            NewtonState before = state;
            double gain = squaredNorm(removable) / (before.cells.total() * before.cells.total());
            for (length = Math.min(1, 2 * length); ; length /= 2) {
                if (length < SHORTEST_STEP || !Arrays.stream(direction).allMatch(Double::isFinite)) {
                    throw stoppingRule.failure(ERROR_NAME, steps, before.error);
                }
                double[] weights = Laplacian.sum(before.weights, length, direction);
                state = state(points, weights);
                boolean falls = state.norm * state.norm <= before.norm * before.norm - length / 2 * gain;
                // The residual has a kink where a facet leaves a part of the domain. The concave function whose
                // gradient is the deficits still rises beyond it, so a step along which it rises is taken.
                boolean passesKink =
                        Laplacian.dot(state.deficits, direction) > 0 && !Arrays.equals(weights, before.weights);
                if (state.leastRatio >= ratioFloor && (stalled || passesKink || falls)) {
                    break;
                }
            }
        }
        return new BalancedWeights(state.weights, state.cells, steps, state.error);
    }

    private double squaredNorm(double[] deficits) {
        return Laplacian.dot(deficits, Vectors.of(shares.length, site -> deficits[site] / shares[site]));
    }

    /** The relative error to which a step is solved: enough to keep the convergence quadratic, and no more. */
    private double accuracy(double error) {
        return Math.max(0.1 * stoppingRule.tolerance(), 0.05 * Math.min(1, error * error));
    }

    private boolean isOnlyRounding(NewtonState state) {
        double allowed = stoppingRule.tolerance() * state.cells.total();
        IntToDoubleFunction excess =
                site -> Math.abs(state.deficits[site]) <= allowed * shares[site] ? 0 : state.deficits[site];
        return WeightPrecision.explains(state.weights, state.cells, excess);
    }

    /**
     * Raises the weights of a component by one amount, found by doubling and then bisection, until one of its cells
     * reaches another part of the domain and takes some measure there.
     */
    private NewtonState connect(NewtonState state, boolean[] component, double[] points, int steps) {
        ToDoubleFunction<NewtonState> deficit = own -> IntStream.range(0, component.length)
                .filter(site -> component[site])
                .mapToDouble(site -> own.deficits[site])
                .sum();
        double before = deficit.applyAsDouble(state);
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        for (int trial = 0; trial < MOST_TRIALS; trial++) {
            double shift =
                    Double.isFinite(high) ? low / 2 + high / 2 : Math.max(2 * low, state.cells.total() / shares.length);
            double[] weights =
                    Vectors.of(component.length, site -> state.weights[site] + (component[site] ? shift : 0));
            NewtonState next = state(points, weights);
            double after = deficit.applyAsDouble(next);
            if (after < 0 || next.leastRatio < state.leastRatio / 2) {
                high = shift;
            } else if (after > (1 - 1e-4) * before) {
                low = shift;
            } else {
                return next;
            }
        }
        throw stoppingRule.failure(ERROR_NAME, steps, state.error);
    }

    private NewtonState state(double[] points, double[] weights) {
        Measurement cells = estimates ? cellMeasures.estimate(points, weights) : cellMeasures.measure(points, weights);
        double total = cells.total();
        double[] deficits = new double[shares.length];
        double leastRatio = Double.POSITIVE_INFINITY;
        double squares = 0;
        double error = 0;
        for (int site = 0; site < deficits.length; site++) {
            double ratio = cells.measures()[site] / (total * shares[site]);
            deficits[site] = total * shares[site] - cells.measures()[site];
            leastRatio = Math.min(leastRatio, ratio);
            squares += (ratio - 1) * (ratio - 1) * shares[site];
            error = Math.max(error, Math.abs(ratio - 1));
        }
        return new NewtonState(weights, cells, deficits, leastRatio, Math.sqrt(squares), error);
    }

    /** Starts without weights, unless that leaves a cell empty or is far off and another start does better. */
    private NewtonState start(double[] points) {
        NewtonState plain = state(points, new double[shares.length]);
        if (plain.leastRatio > 0 && plain.norm < 1) {
            return plain;
        }
        if (cellMeasures.hasBaysOrIslands()) {
            NewtonState sampled = revived(
                    points, state(points, SampledStart.potentials(cellMeasures, points, shares)), MOST_REVIVALS);
            if (sampled.leastRatio > 0) {
                return sampled;
            }
        }
        NewtonState spread = state(points, StartingPotentials.spreading(cellMeasures, points));
        if (spread.leastRatio > 0 && !(plain.leastRatio > 0 && plain.norm <= spread.norm)) {
            return spread;
        }
        NewtonState best = revived(points, plain, MOST_TRIALS);
        if (!(best.leastRatio > 0)) {
            throw stoppingRule.failure(
                    ERROR_NAME + ", since no weights were found that give every site a cell,", 0, best.error);
        }
        return best;
    }

    /** Gives the starved cells more, for at most so many rounds. */
    private NewtonState revived(double[] points, NewtonState given, int rounds) {
        NewtonState state = given;
        for (int round = 0; round < rounds && !(state.leastRatio > STARVED); round++) {
            Measurement cells = state.cells;
            double least = STARVED * cells.total();
            int[] starved = IntArrays.where(shares.length, site -> !(cells.measures()[site] > least * shares[site]));
            double[] raised = StartingPotentials.revived(cellMeasures.cost, points, state.weights, cells, starved);
            if (Arrays.equals(raised, state.weights)) {
                break;
            }
            state = state(points, raised);
        }
        return state;
    }
}
