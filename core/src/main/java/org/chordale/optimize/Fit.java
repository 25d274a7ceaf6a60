package org.chordale.optimize;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Progress;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.sites.HilbertOrder;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.Vectors;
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
    private final @Nullable Districts districts;

    Fit(Sites sites, int steps, double error) {
        this(sites, steps, error, null);
    }

    Fit(Sites sites, int steps, double error, @Nullable Districts districts) {
        this.districts = districts;
        this.sites = sites;
        this.steps = steps;
        this.error = error;
    }

    /** Starts a fit in a box, which may be periodic, or on the sphere in degrees. The sites' weights are ignored. */
    public static Builder builder(Sites sites, Box box) {
        return new Builder(sites, Objects.requireNonNull(box, "box"), null);
    }

    /** Starts a fit in a domain of another shape, such as a polygon. The sites' weights are ignored. */
    public static Builder builder(Sites sites, Territory territory) {
        return new Builder(sites, territory.box(), territory);
    }

    /** The resulting sites in their original order, with power weights if they were balanced. */
    public Sites sites() {
        return sites;
    }

    /** The number of Newton steps for balancing, or of moves of the sites for relaxing, or of trials for demand. */
    public int steps() {
        return steps;
    }

    /**
     * The error that is left. After balancing, it is the largest relative error of a cell's measure or demand. After
     * relaxing, it is the largest distance from a site to its cell's centroid, in units of the mean spacing of the
     * sites.
     */
    public double error() {
        return error;
    }

    /** The demand of each site, if the fit has shared out {@linkplain Builder#demand demand}. */
    public Optional<Districts> districts() {
        return Optional.ofNullable(districts);
    }

    /** The coordinates of some sites, one after another. */
    static double[] coordinates(Sites sites, int[] order) {
        return Vectors.of(
                sites.dimension() * order.length,
                i -> sites.coordinate(order[i / sites.dimension()], i % sites.dimension()));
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
        private @Nullable Sites demand;
        private double[] amounts = {};
        private OptionalDouble tolerance = OptionalDouble.empty();
        private OptionalDouble polygonTolerance = OptionalDouble.empty();
        private OptionalInt mostSteps = OptionalInt.empty();
        private int threads = Runtime.getRuntime().availableProcessors();
        private Progress progress = (stage, fraction) -> {};

        private Builder(Sites sites, Box box, @Nullable Territory territory) {
            Arguments.requirePoints(Objects.requireNonNull(sites, "sites"), "a fit");
            this.sites = sites;
            this.box = box;
            this.territory = territory;
        }

        /**
         * Sets the wanted sizes of the cells, in any unit: each cell gets a share of the domain in proportion to its
         * capacity. By default the shares are equal.
         *
         * @throws IllegalArgumentException unless each site has a capacity that is finite and above zero
         */
        public Builder capacities(double... chosen) {
            if (chosen.length != sites.size()) {
                throw new IllegalArgumentException(chosen.length + " capacities do not fit " + sites);
            }
            for (int site = 0; site < chosen.length; site++) {
                if (!(chosen[site] > 0 && Double.isFinite(chosen[site]))) {
                    throw new IllegalArgumentException(
                            "the capacity of site " + site + " must be above zero, but is " + chosen[site]);
                }
            }
            capacities = chosen.clone();
            return this;
        }

        /**
         * Makes {@link #balance} share out some points in place of the domain's measure, such as the homes of a
         * population. Each point counts as 1, whatever weight it has as a site. Those outside the domain are left out.
         *
         * @throws IllegalArgumentException unless the points have the space and the dimension of the sites
         */
        public Builder demand(Sites points) {
            return demand(points, Vectors.of(points.size(), point -> 1));
        }

        /**
         * As {@link #demand(Sites)}, with an amount for each point.
         *
         * @throws IllegalArgumentException also unless each point has an amount that is finite and zero or more
         */
        public Builder demand(Sites points, double[] chosen) {
            if (points.space() != sites.space() || points.dimension() != sites.dimension() || points.hasShapes()) {
                throw new IllegalArgumentException("the demand is " + points + ", which does not fit " + sites);
            }
            if (chosen.length != points.size()) {
                throw new IllegalArgumentException(chosen.length + " amounts do not fit " + points.size() + " points");
            }
            for (int point = 0; point < chosen.length; point++) {
                if (!(chosen[point] >= 0 && Double.isFinite(chosen[point]))) {
                    throw new IllegalArgumentException(
                            "the demand of point " + point + " must be zero or more, but is " + chosen[point]);
                }
            }
            demand = points;
            amounts = chosen.clone();
            return this;
        }

        /**
         * Sets the {@link Fit#error()} to reach. The default is 10⁻⁷ for balancing and 10⁻³ for relaxing.
         *
         * @throws IllegalArgumentException unless it is between 0 and 1
         */
        public Builder maxError(double chosen) {
            tolerance = OptionalDouble.of(checkedError(chosen));
            return this;
        }

        private static double checkedError(double chosen) {
            if (!(chosen > 0 && chosen < 1)) {
                throw new IllegalArgumentException("the greatest error must be between 0 and 1, but is " + chosen);
            }
            return chosen;
        }

        /**
         * Sets how closely the polygons that a territory cuts follow the great circles, in metres, as
         * {@link org.chordale.Diagram#clip(Box, double)} takes it, and with its default. The shares are met in a tiling
         * of that tolerance. In flat space it changes nothing.
         *
         * @throws IllegalArgumentException unless it is finite and above zero
         */
        public Builder polygonTolerance(double metres) {
            if (!(metres > 0 && Double.isFinite(metres))) {
                throw new IllegalArgumentException("the tolerance must be above zero, but is " + metres);
            }
            polygonTolerance = OptionalDouble.of(metres);
            return this;
        }

        /**
         * Sets the number of steps after which to give up. The default is 500 for balancing and 10,000 for relaxing.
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
         * Sets the most threads to work on. The default is all cores. The result is the same for any number.
         *
         * @throws IllegalArgumentException if the count is below 1
         */
        public Builder threads(int count) {
            threads = Arguments.workers(count).threads();
            return this;
        }

        /** Sets a listener that is called after each step. The name of the stage gives the present error. */
        public Builder progress(Progress listener) {
            progress = Objects.requireNonNull(listener, "progress");
            return this;
        }

        /**
         * Finds the weights that give each cell its share, by the damped Newton method of Kitagawa, Mérigot and
         * Thibert. Each step builds one diagram or a few.
         *
         * <p>With {@link #demand}, it finds the least-squares assignment of Aurenhammer, Hoffmann and Aronov, and meets
         * each share to within three times the heaviest point; see {@link Districts}. That takes about as long as a few
         * searches for the nearest sites of all points, and has no use for {@link #maxError} and {@link #maxSteps}.
         *
         * @throws IllegalArgumentException if there are no sites; if they are neither on the sphere nor in flat space
         *     of the box's dimension, which is at most 3; if two are equal or, to within rounding, whole periods apart;
         *     if a share is more than a hemisphere; or if there is demand, and the box is periodic or none lies in the
         *     domain
         * @throws NotConvergedException if the error stays above {@link #maxError}, or the demand's shares are missed.
         *     On the sphere that happens if a cell would have to reach more than a quarter turn from its site.
         */
        public Fit balance() {
            try {
                return balanced();
            } catch (NotConvergedException e) {
                throw sites.space() == Space.SPHERE
                        ? e.with("on the sphere, weights share out only what lies within 90 degrees of the sites, so a"
                                + " smaller domain may help")
                        : e;
            }
        }

        private Fit balanced() {
            if (demand != null) {
                if (box.isPeriodic()) {
                    throw new IllegalArgumentException("demand cannot be shared out in a periodic box");
                }
                int[] all = IntArrays.of(sites.size(), site -> site);
                return new DemandBalancer(checkedDomain(), demand, amounts, progress)
                        .run(coordinates(sites, all), shares(all));
            }
            return inSpatialOrder((cellMeasures, points, shares) -> {
                cellMeasures.requireRoomFor(shares);
                StoppingRule rule = stoppingRule(Balancer.TOLERANCE, Balancer.MOST_STEPS);
                Balancer.BalancedWeights result = Balancer.balance(cellMeasures, shares, rule, points);
                return new Fit(cellMeasures.cost.sites(points, result.weights()), result.steps(), result.error());
            });
        }

        /**
         * Moves each site to the centroid of its cell, by Lloyd's iteration, sped up by L-BFGS. With
         * {@link #capacities} the cells are kept balanced as well. A site without a cell is first moved into the
         * domain. Each step builds one diagram, or with capacities a few.
         *
         * @throws IllegalArgumentException as {@link #balance} does, or if there is {@link #demand}
         * @throws NotConvergedException if the error stays above {@link #maxError}
         */
        public Fit relax() {
            return relaxUpTo(Integer.MAX_VALUE, Balancer.TOLERANCE);
        }

        /**
         * As {@link #relax}, but after some steps it stops at whatever {@link Fit#error()} is left. The cells still
         * have their shares, so this suits a picture, where their shapes need only be pleasing.
         *
         * @param shareError the largest relative error of a cell's measure, which for {@link #relax} is 10⁻⁷
         * @throws IllegalArgumentException as {@link #relax} does, or unless the error is between 0 and 1
         * @throws NotConvergedException if the cells cannot be balanced
         */
        public Fit relaxUpTo(int steps, double shareError) {
            checkedError(shareError);
            if (demand != null) {
                throw new IllegalArgumentException("demand is shared out by balancing, and not by relaxing");
            }
            return inSpatialOrder((cellMeasures, points, shares) -> {
                if (capacities != null) {
                    cellMeasures.requireRoomFor(shares);
                }
                return new Relaxer(cellMeasures, capacities == null ? null : shares, stoppingRule(1e-3, 10_000))
                        .run(points, steps, shareError);
            });
        }

        private StoppingRule stoppingRule(double defaultTolerance, int defaultSteps) {
            return new StoppingRule(tolerance.orElse(defaultTolerance), mostSteps.orElse(defaultSteps), progress);
        }

        @FunctionalInterface
        private interface Optimizer {
            Fit run(CellMeasures cellMeasures, double[] points, double[] shares);
        }

        private CellMeasures checkedDomain() {
            if (sites.space() != Space.SPHERE) {
                Arguments.requireFlat(sites, "a fit");
            }
            Arguments.count(1, sites);
            Arguments.requireSameDimension(box, sites);
            CellMeasures cellMeasures = new CellMeasures(sites.space(), box, territory, polygonTolerance, threads);
            DuplicateCheck.refuse(sites, cellMeasures);
            return cellMeasures;
        }

        /** The capacities of the sites in some order, scaled so that they add up to 1. */
        private double[] shares(int[] order) {
            double[] given = capacities;
            double largest = given == null ? 1 : Arrays.stream(given).max().orElseThrow();
            double[] sizes = Vectors.of(order.length, place -> given == null ? 1 : given[order[place]] / largest);
            double total = Arrays.stream(sizes).sum();
            return Vectors.of(sizes.length, place -> sizes[place] / total);
        }

        /** Optimizes the sites in Hilbert order, which keeps neighbors close in memory. */
        private Fit inSpatialOrder(Optimizer optimizer) {
            CellMeasures cellMeasures = checkedDomain();
            int[] order =
                    HilbertOrder.of(sites.dimension(), coordinates(sites, IntArrays.of(sites.size(), site -> site)));
            int[] back = new int[order.length];
            IntStream.range(0, order.length).forEach(place -> back[order[place]] = place);
            Fit fit = optimizer.run(cellMeasures, coordinates(sites, order), shares(order));
            Sites placed = cellMeasures.cost.sites(coordinates(fit.sites, back));
            if (fit.sites.hasWeights()) {
                placed = placed.withWeights(
                        Arrays.stream(back).mapToDouble(fit.sites::weight).toArray());
            }
            return new Fit(placed, fit.steps, fit.error);
        }
    }
}
