package org.chordale.optimize;

import static org.chordale.optimize.Laplacian.dot;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.internal.number.Degrees;
import org.chordale.internal.sphere.SphereSites;
import org.jspecify.annotations.Nullable;

/**
 * Lloyd's iteration as the first guess of L-BFGS (Liu, Wang, Lévy and others, "On centroidal Voronoi tessellation: energy smoothness and fast
 * computation"). The energy's gradient is each cell's measure times the way from its centroid to its site, with or without balancing. The
 * energy itself is not needed: the mean of the slopes at both ends of a move tells whether it fell. On the sphere the places are unit vectors.
 */
final class Relaxer {
    private static final int MEMORY = 8;
    private static final String WHAT = "the farthest that a site is from its centroid, in mean spacings,";

    private final CellMeasures cellMeasures;
    private final @Nullable Balancer balancer;
    private final StoppingRule goal;
    private final boolean round;
    private final int width;
    private final Deque<Change> history = new ArrayDeque<>();
    private final SplittableRandom random = new SplittableRandom(0);

    private record Change(double[] move, double[] turn, double curvature) {}

    /** {@code masses} has each cell's share once for each coordinate, and {@code lloyd} is the way to the centroids. */
    private record LloydState(
            double[] points,
            double[] weights,
            double[] places,
            double[] masses,
            double[] lloyd,
            double[] gradient,
            double spacing) {
        boolean hasEmptyCell() {
            return Arrays.stream(masses).anyMatch(mass -> !(mass > 0));
        }
    }

    Relaxer(CellMeasures cellMeasures, @Nullable Balancer balancer, StoppingRule goal) {
        this.cellMeasures = cellMeasures;
        this.balancer = balancer;
        this.goal = goal;
        this.round = cellMeasures.space == Space.SPHERE;
        this.width = round ? 3 : cellMeasures.dimension;
    }

    Fit run(double[] points) {
        LloydState state = state(points, new double[points.length / cellMeasures.dimension]);
        int steps = 0;
        for (; !goal.isMet(WHAT, steps, error(state)); steps++) {
            state = state.hasEmptyCell() ? rehoused(state) : advanced(state);
        }
        Sites sites = cellMeasures.sites(wrapped(state.points));
        return new Fit(balancer == null ? sites : sites.withWeights(state.weights), steps, error(state));
    }

    private double error(LloydState state) {
        return state.hasEmptyCell() ? Double.POSITIVE_INFINITY : longest(state.lloyd) / state.spacing;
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

    private LloydState state(double[] points, double[] guess) {
        Balancer.BalancedWeights balanced = balancer == null ? null : balancer.run(points, guess);
        CellMeasures.Measurement survey = balanced == null ? cellMeasures.measure(points, null) : balanced.survey();
        double total = survey.total();
        double[] places = placesOf(points);
        double[] lloyd = sum(placesOf(survey.centroids()), -1, places);
        double[] masses = IntStream.range(0, places.length)
                .mapToDouble(at -> survey.measures()[at / width] / total)
                .toArray();
        return new LloydState(
                points,
                balanced == null ? guess : balanced.weights(),
                places,
                masses,
                lloyd,
                IntStream.range(0, places.length)
                        .mapToDouble(at -> -masses[at] * lloyd[at])
                        .toArray(),
                Math.pow(total / guess.length, 1.0 / cellMeasures.dimension) / (round ? SphereSites.RADIUS : 1));
    }

    private double[] placesOf(double[] points) {
        return !round
                ? points
                : IntStream.range(0, points.length / 2)
                        .mapToObj(site -> Degrees.unitVector(points[2 * site], points[2 * site + 1]))
                        .flatMapToDouble(Arrays::stream)
                        .toArray();
    }

    private LloydState moved(LloydState state, double[] move) {
        double[] places = sum(state.places, 1, move);
        return state(
                !round
                        ? places
                        : IntStream.range(0, places.length / 3)
                                .mapToObj(site -> Degrees.of(Arrays.copyOfRange(places, 3 * site, 3 * site + 3)))
                                .flatMapToDouble(Arrays::stream)
                                .toArray(),
                state.weights);
    }

    private static double[] sum(double[] a, double factor, double[] b) {
        double[] sum = new double[a.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = a[i] + factor * b[i];
        }
        return sum;
    }

    private LloydState advanced(LloydState state) {
        double[] move = history.isEmpty() ? state.lloyd : proposal(state);
        LloydState next = moved(state, move);
        if (!history.isEmpty()
                && (next.hasEmptyCell() || !(dot(state.gradient, move) + dot(next.gradient, move) < 0))) {
            history.clear();
            return advanced(state);
        }
        double[] turn = sum(next.gradient, -1, state.gradient);
        if (dot(move, turn) > 0) {
            history.addFirst(new Change(move, turn, dot(move, turn)));
        }
        if (history.size() > MEMORY) {
            history.removeLast();
        }
        return next;
    }

    /** The two loops of L-BFGS. No site goes farther than a spacing, or than Lloyd's step takes any. */
    private double[] proposal(LloydState state) {
        double[] way = state.gradient;
        Deque<Double> factors = new ArrayDeque<>();
        for (Change change : history) {
            factors.push(dot(change.move, way) / change.curvature);
            way = sum(way, -factors.element(), change.turn);
        }
        Change last = history.element();
        double scale = last.curvature
                / IntStream.range(0, way.length)
                        .mapToDouble(at -> last.turn[at] * last.turn[at] / state.masses[at])
                        .sum();
        for (int at = 0; at < way.length; at++) {
            way[at] *= scale / state.masses[at];
        }
        for (Iterator<Change> older = history.descendingIterator(); older.hasNext(); ) {
            Change change = older.next();
            way = sum(way, factors.pop() - dot(change.turn, way) / change.curvature, change.move);
        }
        return sum(
                new double[way.length],
                -Math.min(1, Math.max(state.spacing, longest(state.lloyd)) / longest(way)),
                way);
    }

    /** A site without a cell tries a place somewhere in the box. */
    private LloydState rehoused(LloydState state) {
        history.clear();
        int dimension = cellMeasures.dimension;
        double[] points = state.points.clone();
        for (int site = 0; site < state.weights.length; site++) {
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
        for (int at = 0; round && at < points.length; at += 2) {
            points[at] = Math.IEEEremainder(points[at], 360);
        }
        return state(points, state.weights);
    }

    /** Brings the sites that have left a periodic box back. */
    private double[] wrapped(double[] points) {
        int dimension = cellMeasures.dimension;
        double[] origin = cellMeasures.box.origin();
        return !cellMeasures.box.isPeriodic()
                ? points
                : IntStream.range(0, points.length / dimension)
                        .mapToObj(site -> {
                            double[] offset = sum(
                                    Arrays.copyOfRange(points, dimension * site, dimension * (site + 1)), -1, origin);
                            cellMeasures.reduce(offset, 0.5);
                            return sum(origin, 1, offset);
                        })
                        .flatMapToDouble(Arrays::stream)
                        .toArray();
    }
}
