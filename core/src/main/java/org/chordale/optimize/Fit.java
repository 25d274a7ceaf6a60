package org.chordale.optimize;

import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Progress;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.sites.HilbertOrder;
import org.jspecify.annotations.Nullable;

/**
 * Sites whose cells have prescribed sizes, or that lie at their cells' centroids, or both. Its own methods take
 * constant time.
 *
 * <pre>{@code
 * Sites weighted = Fit.builder(sites, box).capacities(shares).balance().sites();
 * Tiling districts = Diagram.builder(weighted).build(box);
 * }</pre>
 */
public final class Fit {
    private final Sites sites;
    private final int steps;
    private final double error;

    Fit(Sites sites, int steps, double error) {
        this.sites = sites;
        this.steps = steps;
        this.error = error;
    }

    /** For a box, which may be periodic, or on the sphere a box of degrees. Any weights of the sites are ignored. */
    public static Builder builder(Sites sites, Box box) {
        return new Builder(sites, Objects.requireNonNull(box, "box"), null);
    }

    /** For another domain, such as an outline. */
    public static Builder builder(Sites sites, Territory territory) {
        return new Builder(sites, territory.box(), territory);
    }

    /** The sites in their order, with power weights if they were balanced. */
    public Sites sites() {
        return sites;
    }

    /** The number of Newton steps, or of moves. */
    public int steps() {
        return steps;
    }

    /**
     * After balancing, the largest relative error of a cell's measure. After relaxing, the farthest that a site is from
     * its centroid, in mean spacings.
     */
    public double error() {
        return error;
    }

    @Override
    public String toString() {
        return "Fit of " + sites + " after " + steps + " steps, with an error of " + error;
    }

    /**
     * The choices for a {@link Fit}. Each takes constant time, and the capacities linear time. A builder may be used
     * again, but not by two threads at once.
     */
    public static final class Builder {
        private final Sites sites;
        private final Box box;
        private final @Nullable Territory territory;
        private double @Nullable [] capacities;
        private OptionalDouble tolerance = OptionalDouble.empty();
        private OptionalInt mostSteps = OptionalInt.empty();
        private int threads = Runtime.getRuntime().availableProcessors();
        private Progress progress = (stage, fraction) -> {};

        private Builder(Sites sites, Box box, @Nullable Territory territory) {
            this.sites = Objects.requireNonNull(sites, "sites");
            this.box = box;
            this.territory = territory;
        }

        /**
         * The cells' shares of the domain are in proportion to these, in place of equal.
         *
         * @throws IllegalArgumentException unless there is a finite one above zero for each site
         */
        public Builder capacities(double... chosen) {
            if (chosen.length != sites.size()) {
                throw new IllegalArgumentException(chosen.length + " capacities do not fit " + sites);
            }
            IntStream.range(0, chosen.length)
                    .filter(site -> !(chosen[site] > 0 && Double.isFinite(chosen[site])))
                    .findFirst()
                    .ifPresent(site -> {
                        throw new IllegalArgumentException(
                                "the capacity of site " + site + " must be above zero, but is " + chosen[site]);
                    });
            capacities = chosen.clone();
            return this;
        }

        /**
         * The {@link Fit#error()} to reach, in place of 10⁻⁷ for balancing and 10⁻³ for relaxing.
         *
         * @throws IllegalArgumentException unless it is between 0 and 1
         */
        public Builder maxError(double chosen) {
            if (!(chosen > 0 && chosen < 1)) {
                throw new IllegalArgumentException("the greatest error must be between 0 and 1, but is " + chosen);
            }
            tolerance = OptionalDouble.of(chosen);
            return this;
        }

        /**
         * When to give up, in place of 500 steps for balancing and 10,000 for relaxing.
         *
         * @throws IllegalArgumentException if it is negative
         */
        public Builder maxSteps(int count) {
            if (count < 0) {
                throw new IllegalArgumentException("the number of steps must be 0 or more, but is " + count);
            }
            mostSteps = OptionalInt.of(count);
            return this;
        }

        /**
         * The most threads to work on, in place of all cores. The result is the same for any number.
         *
         * @throws IllegalArgumentException if that is below 1
         */
        public Builder threads(int count) {
            threads = Arguments.workers(count).threads();
            return this;
        }

        /** Hears after each step how far the error has come, which the stage spells out. */
        public Builder progress(Progress listener) {
            progress = Objects.requireNonNull(listener, "progress");
            return this;
        }

        /**
         * Finds the weights that give each cell its share, by the damped Newton method of Kitagawa, Mérigot and
         * Thibert. Each step costs a diagram or a few.
         *
         * @throws IllegalArgumentException unless there are one or more sites of flat space, in the box's dimension of
         *     up to 3, of which no two are equal or, to within rounding, whole periods apart
         * @throws NotConvergedException if the error stays above {@link #maxError}, as may happen in a domain of several parts
         */
        public Fit balance() {
            Arguments.requireFlat(sites, "balancing");
            return inSpatialOrder((cellMeasures, points, shares) -> {
                Balancer.BalancedWeights result = new Balancer(
                                cellMeasures,
                                shares,
                                new StoppingRule(
                                        tolerance.orElse(Balancer.TOLERANCE),
                                        mostSteps.orElse(Balancer.MOST_STEPS),
                                        progress))
                        .run(points, new double[shares.length]);
                return new Fit(
                        cellMeasures.sites(points).withWeights(result.weights()), result.steps(), result.error());
            });
        }

        /**
         * Moves each site to the centroid of its cell, by Lloyd's iteration with L-BFGS. With {@link #capacities} the
         * cells are kept balanced as well. A site without a cell is first moved into the domain. Each step costs a
         * diagram, or with capacities a few.
         *
         * @throws IllegalArgumentException as {@link #balance} does, but without capacities the sphere will do too
         * @throws NotConvergedException if the error stays above {@link #maxError}
         */
        public Fit relax() {
            if (capacities != null || sites.space() != Space.SPHERE) {
                Arguments.requireFlat(sites, capacities != null ? "balancing" : "relaxing");
            }
            return inSpatialOrder((cellMeasures, points, shares) -> new Relaxer(
                            cellMeasures,
                            capacities == null
                                    ? null
                                    : new Balancer(
                                            cellMeasures,
                                            shares,
                                            new StoppingRule(
                                                    Balancer.TOLERANCE, Balancer.MOST_STEPS, (stage, fraction) -> {})),
                            new StoppingRule(tolerance.orElse(1e-3), mostSteps.orElse(10_000), progress))
                    .run(points));
        }

        @FunctionalInterface
        private interface Method {
            Fit run(CellMeasures cellMeasures, double[] points, double[] shares);
        }

        /** Neighbors that are near each other in memory make every pass faster. */
        private Fit inSpatialOrder(Method method) {
            Arguments.count(1, sites);
            Arguments.requireSameDimension(box, sites);
            CellMeasures cellMeasures = new CellMeasures(sites.space(), box, territory, threads);
            DuplicateCheck.refuse(sites, cellMeasures);
            int[] order = HilbertOrder.of(
                    sites.dimension(),
                    coordinates(sites, IntStream.range(0, sites.size()).toArray()));
            int[] back = new int[order.length];
            IntStream.range(0, order.length).forEach(place -> back[order[place]] = place);
            double[] given = capacities;
            double largest = given == null ? 1 : Arrays.stream(given).max().orElseThrow();
            double[] sizes = Arrays.stream(order)
                    .mapToDouble(site -> given == null ? 1 : given[site] / largest)
                    .toArray();
            double total = Arrays.stream(sizes).sum();
            Fit fit = method.run(
                    cellMeasures,
                    coordinates(sites, order),
                    Arrays.stream(sizes).map(size -> size / total).toArray());
            Sites placed = cellMeasures.sites(coordinates(fit.sites, back));
            return new Fit(
                    fit.sites.hasWeights()
                            ? placed.withWeights(Arrays.stream(back)
                                    .mapToDouble(fit.sites::weight)
                                    .toArray())
                            : placed,
                    fit.steps,
                    fit.error);
        }

        private static double[] coordinates(Sites sites, int[] order) {
            double[] points = new double[sites.dimension() * order.length];
            Arrays.setAll(points, i -> sites.coordinate(order[i / sites.dimension()], i % sites.dimension()));
            return points;
        }
    }
}
