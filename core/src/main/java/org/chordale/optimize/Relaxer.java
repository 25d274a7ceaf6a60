package org.chordale.optimize;

import static org.chordale.optimize.Laplacian.dot;
import static org.chordale.optimize.Laplacian.sum;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.chordale.internal.support.Vectors;
import org.chordale.optimize.CellMeasures.Measurement;
import org.jspecify.annotations.Nullable;

/**
 * Moves sites to the centroids of their cells by L-BFGS, with Lloyd's step as the first guess of the inverse Hessian
 * (Liu, Wang, Lévy and others, "On centroidal Voronoi tessellation: energy smoothness and fast computation"). The
 * energy's gradient is each cell's measure times the vector from its centroid to its site, with or without balancing.
 * The energy itself is not needed: the mean of the slopes at both ends of a move tells whether it fell.
 *
 * <p>With shares, each move is balanced from the {@link PotentialPredictor}'s guess, and if they differ much, the
 * {@link PairedSites} are relaxed first.
 */
final class Relaxer {
    private static final int MEMORY = 8;
    private static final int REVIVALS = 4;
    private static final double ESTIMATE_ERROR = 1e-5;
    private static final double SHORT_STEP = 0x1p-4;
    private static final double SHORTEST_STEP = 0x1p-30;

    /** A rough relaxation ends at this error, or after some steps, or with few sites after some moves in all. */
    private static final double ROUGH_ERROR = 0.01;

    private static final int ROUGH_STEPS = 20;
    private static final int ROUGH_MOVES = 5000;
    private static final String ERROR_NAME = "the farthest that a site is from its centroid, in mean spacings,";

    private final CellMeasures cellMeasures;
    private final TransportCost cost;
    private final double @Nullable [] shares;
    private final StoppingRule stoppingRule;
    private final int width;
    private final Deque<CorrectionPair> history = new ArrayDeque<>();
    private final SplittableRandom random = new SplittableRandom(0);
    private int steps;

    /** The part of the last step that was taken. */
    private double length = 1;

    /** Is set for the last steps, in which the cells are measured as a user's diagram does. */
    private OptionalDouble finalShareError = OptionalDouble.empty();

    private record CorrectionPair(double[] move, double[] gradientChange, double curvature) {}

    /**
     * The sites at one step.
     *
     * @param places the points, or on the sphere their unit vectors; the arrays that follow have the same layout
     * @param masses each cell's share of the domain, repeated for each coordinate
     * @param lloydStep the vectors from the sites to their centroids
     */
    private record LloydState(
            double[] points,
            double[] potentials,
            Measurement cells,
            double[] places,
            double[] masses,
            double[] lloydStep,
            double[] gradient,
            double spacing) {
        boolean hasEmptyCell() {
            return Arrays.stream(masses).anyMatch(mass -> !(mass > 0));
        }
    }

    /** Unless the shares are null, the cells are kept at those. */
    Relaxer(CellMeasures cellMeasures, double @Nullable [] shares, StoppingRule stoppingRule) {
        this.cellMeasures = cellMeasures;
        this.cost = cellMeasures.cost;
        this.shares = shares;
        this.stoppingRule = stoppingRule;
        this.width = cost.width();
    }

    /**
     * Relaxes until the stopping rule is met, first by estimates and then by true measures. After {@code enough} steps,
     * any error is accepted. The shares are met to the given error.
     */
    Fit run(double[] points, int enough, double shareError) {
        LloydState state = relaxed(first(points), enough);
        finalShareError = OptionalDouble.of(shareError);
        state = relaxed(measuredAgain(state), enough);
        double[] inside = wrapped(state.points);
        return new Fit(shares == null ? cost.sites(inside) : cost.sites(inside, state.potentials), steps, error(state));
    }

    private LloydState relaxed(LloydState start, int enough) {
        LloydState state = start;
        for (;
                (steps < enough || state.hasEmptyCell()) && !stoppingRule.isMet(ERROR_NAME, steps, error(state));
                steps++) {
            state = advanced(state);
        }
        return state;
    }

    /** Relaxes only so far as helps a later start. */
    private LloydState roughly(double[] points) {
        LloydState state = first(points);
        int most = Math.max(ROUGH_STEPS, Math.min(10 * ROUGH_STEPS, ROUGH_MOVES / state.cells.measures().length));
        for (; steps < most && error(state) > ROUGH_ERROR; steps++) {
            state = advanced(state);
        }
        return state;
    }

    private double error(LloydState state) {
        return state.hasEmptyCell() ? Double.POSITIVE_INFINITY : longest(state.lloydStep) / state.spacing;
    }

    private double longest(double[] moves) {
        double longest = 0;
        for (int site = 0; site < moves.length; site += width) {
            double squared = 0;
            for (int at = site; at < site + width; at++) {
                squared += moves[at] * moves[at];
            }
            longest = Math.max(longest, squared);
        }
        return Math.sqrt(longest);
    }

    /** Until the end, the cells are balanced only so finely that their centroids are good beside the present error. */
    private Balancer balancer(double error) {
        double tolerance = finalShareError.orElse(Math.max(ESTIMATE_ERROR, Math.min(0.05, 0.3 * error)));
        StoppingRule silent = new StoppingRule(tolerance, Balancer.MOST_STEPS, (stage, fraction) -> {});
        return new Balancer(cellMeasures, Objects.requireNonNull(shares), silent, finalShareError.isEmpty());
    }

    /**
     * The first state. If the sites cannot be balanced where they are, as when they crowd into one part of the globe,
     * they are spread out first.
     */
    private LloydState first(double[] points) {
        if (shares == null) {
            return unweighted(points);
        }
        return fromPairs(new PairedSites(cellMeasures, points, shares))
                .or(() -> afresh(points, 1))
                .orElseGet(() -> {
                    double[] spread = new Relaxer(cellMeasures, null, stoppingRule).roughly(points).points;
                    return balanced(spread, balancer(1).run(spread));
                });
    }

    private Optional<LloydState> fromPairs(PairedSites pairs) {
        if (!pairs.isUseful()) {
            return Optional.empty();
        }
        LloydState coarse;
        try {
            coarse = new Relaxer(cellMeasures, pairs.shares, stoppingRule).roughly(pairs.points);
        } catch (NotConvergedException e) {
            return Optional.empty();
        }
        double[] points = pairs.dividedPoints(coarse.places, coarse.cells);
        double[] guess = pairs.dividedPotentials(points, coarse.places, coarse.potentials, coarse.cells);
        return balancer(1)
                .resume(points, guess, Balancer.MOST_TRIALS)
                .map(found -> balanced(points, found))
                .or(() -> afresh(points, 1));
    }

    /** The state of some sites, balanced without a guess, if that succeeds. */
    private Optional<LloydState> afresh(double[] points, double error) {
        try {
            return Optional.of(balanced(points, balancer(error).run(points)));
        } catch (NotConvergedException e) {
            return Optional.empty();
        }
    }

    private LloydState measuredAgain(LloydState state) {
        return shares == null
                ? unweighted(state.points)
                : balanced(state.points, balancer(0).finish(state.points, state.potentials, 0));
    }

    private LloydState unweighted(double[] points) {
        Measurement cells =
                finalShareError.isPresent() ? cellMeasures.measure(points, null) : cellMeasures.estimate(points, null);
        return state(points, new double[0], cells);
    }

    private LloydState balanced(double[] points, Balancer.BalancedWeights found) {
        return state(points, found.weights(), found.cells());
    }

    private LloydState state(double[] points, double[] potentials, Measurement cells) {
        double total = cells.total();
        double[] places = cost.placesOf(points);
        double[] lloydStep = sum(cells.centroids(), -1, places);
        double[] masses = Vectors.of(places.length, at -> cells.measures()[at / width] / total);
        double[] gradient = Vectors.of(places.length, at -> -masses[at] * lloydStep[at]);
        double spacing = cost.widthOf(total / cells.measures().length);
        return new LloydState(points, potentials, cells, places, masses, lloydStep, gradient, spacing);
    }

    /** The state after a move, unless the cells could not be balanced from the predicted potentials. */
    private Optional<LloydState> moved(LloydState state, double[] move) {
        double[] points = cost.pointsOf(sum(state.places, 1, move));
        if (shares == null) {
            return Optional.of(unweighted(points));
        }
        double error = error(state);
        double[] changes = PotentialPredictor.changes(
                cost, state.cells, state.places, cost.placesOf(points), 0.01 * Math.min(1, error));
        return balancer(error)
                .resume(points, sum(state.potentials, 1, changes), REVIVALS)
                .map(found -> balanced(points, found));
    }

    /**
     * Takes one step, which is halved until the cells can be balanced. Before it gets very short, Lloyd's whole step is
     * tried without a guess. If a step of L-BFGS raises the energy or empties a cell, the history is dropped.
     */
    private LloydState advanced(LloydState state) {
        if (state.hasEmptyCell()) {
            return withEmptyCellsMoved(state);
        }
        double[] whole = history.isEmpty() ? state.lloydStep : lbfgsStep(state);
        for (length = Math.min(1, 2 * length); length >= SHORTEST_STEP; length /= 2) {
            Optional<LloydState> restart = length == SHORT_STEP
                    ? afresh(cost.pointsOf(state.cells.centroids()), error(state))
                    : Optional.empty();
            if (restart.isPresent()) {
                history.clear();
                length = 1;
                return restart.get();
            }
            double[] move = sum(new double[whole.length], length, whole);
            Optional<LloydState> next = moved(state, move);
            if (next.isPresent()) {
                return judged(state, move, next.get());
            }
        }
        throw stoppingRule.failure(ERROR_NAME, steps, error(state));
    }

    private LloydState judged(LloydState state, double[] move, LloydState next) {
        if (!history.isEmpty()
                && (next.hasEmptyCell() || !(dot(state.gradient, move) + dot(next.gradient, move) < 0))) {
            history.clear();
            return advanced(state);
        }
        double[] gradientChange = sum(next.gradient, -1, state.gradient);
        if (dot(move, gradientChange) > 0) {
            history.addFirst(new CorrectionPair(move, gradientChange, dot(move, gradientChange)));
        }
        if (history.size() > MEMORY) {
            history.removeLast();
        }
        return next;
    }

    /** The two-loop recursion, cut so that no site moves farther than the spacing or the longest Lloyd step. */
    private double[] lbfgsStep(LloydState state) {
        double[] direction = state.gradient;
        Deque<Double> factors = new ArrayDeque<>();
        for (CorrectionPair change : history) {
            factors.push(dot(change.move, direction) / change.curvature);
            direction = sum(direction, -factors.element(), change.gradientChange);
        }
        CorrectionPair last = history.element();
        double scale = last.curvature
                / IntStream.range(0, direction.length)
                        .mapToDouble(at -> last.gradientChange[at] * last.gradientChange[at] / state.masses[at])
                        .sum();
        for (int at = 0; at < direction.length; at++) {
            direction[at] *= scale / state.masses[at];
        }
        for (Iterator<CorrectionPair> older = history.descendingIterator(); older.hasNext(); ) {
            CorrectionPair change = older.next();
            direction = sum(
                    direction, factors.pop() - dot(change.gradientChange, direction) / change.curvature, change.move);
        }
        double cut = Math.min(1, Math.max(state.spacing, longest(state.lloydStep)) / longest(direction));
        return sum(new double[direction.length], -cut, direction);
    }

    /** Moves each site that has no cell to a random point of the box. */
    private LloydState withEmptyCellsMoved(LloydState state) {
        history.clear();
        int dimension = cellMeasures.dimension;
        double[] points = state.points.clone();
        for (int site = 0; site < points.length / dimension; site++) {
            if (!(state.masses[width * site] > 0)) {
                System.arraycopy(cellMeasures.box.origin(), 0, points, dimension * site, dimension);
                for (int edge = 0; edge < dimension; edge++) {
                    double share = random.nextDouble();
                    for (int axis = 0; axis < dimension; axis++) {
                        points[dimension * site + axis] +=
                                share * cellMeasures.box.edge(edge)[axis];
                    }
                }
            }
        }
        // A box across the antimeridian has longitudes beyond those of a site.
        for (int at = 0; cost.isOnSphere() && at < points.length; at += 2) {
            points[at] = Math.IEEEremainder(points[at], 360);
        }
        return unweighted(points);
    }

    /** Brings the sites that have left a periodic box back. */
    private double[] wrapped(double[] points) {
        int dimension = cellMeasures.dimension;
        double[] origin = cellMeasures.box.origin();
        double[] wrapped = points.clone();
        for (int at = 0; cellMeasures.box.isPeriodic() && at < points.length; at += dimension) {
            double[] offset = sum(Arrays.copyOfRange(points, at, at + dimension), -1, origin);
            cellMeasures.reduce(offset, 0.5);
            System.arraycopy(sum(origin, 1, offset), 0, wrapped, at, dimension);
        }
        return wrapped;
    }
}
