package org.chordale.interpolate;

import java.util.Objects;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.natural.FlatInterpolant;
import org.chordale.internal.natural.Interpolant;
import org.chordale.internal.natural.MergedSites;
import org.chordale.internal.natural.SphereInterpolant;
import org.chordale.internal.sites.HilbertOrder;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.sphere.SphereSites;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.ScratchPool;
import org.chordale.internal.support.Workers;
import org.chordale.search.NearestIndex;

/**
 * Interpolates values that are known at sites: in the plane, in 3D, or on the sphere. At a site it gives that site's
 * value, and elsewhere a mean of the values nearby, which never leaves their range. Outside the convex hull of the
 * sites it gives NaN; whether a point is outside is decided exactly. It is immutable, and safe to share between
 * threads.
 *
 * <pre>{@code
 * Interpolator rain = Interpolator.of(stations, millimetres);
 * double here = rain.valueAt(8.55, 47.37);
 * }</pre>
 *
 * <p>In flat space the error of a value is below 10⁻⁷ of the range of the values nearby, and usually a few roundings.
 * For evenly spread sites, building takes O(n log n) time, and a query O(log n).
 */
public final class Interpolator {
    private static final int POINTS_IN_TASK = 1 << 12;

    /** How the values of the sites are combined. In flat space, all but the last reproduce linear functions. */
    public enum Method {
        /**
         * Sibson's natural neighbors. A site weighs as much as the area or volume that the point's cell would take from
         * its own. The result is smooth except at the sites.
         */
        SIBSON,
        /** A natural neighbor weighs as much as the facet between its cell and the point's, over their distance. */
        LAPLACE,
        /**
         * Linear in each Delaunay simplex. Where sites lie on a circle, as in a grid, their order picks the simplices.
         */
        LINEAR,
        /** The value of the nearest site. The lower number wins a tie. */
        NEAREST
    }

    private final Sites sites;
    private final Method method;
    private final Workers workers;
    private final double[] values;
    private final int[] averaged;
    private final Lazy<NearestIndex> nearest;
    private final ScratchPool<Interpolant> interpolants;

    private Interpolator(Builder builder) {
        sites = builder.sites;
        method = builder.method;
        workers = builder.workers;
        boolean onSphere = sites.space() == Space.SPHERE;
        StoredSites given = Arguments.stored(sites, false);
        MergedSites merged = MergedSites.of(onSphere ? SphereSites.canonical(given) : given, builder.values);
        values = merged.values();
        averaged = merged.averaged();
        double[] places = merged.sites().coordinates();
        nearest = new Lazy<>(
                () -> NearestIndex.of(onSphere ? Sites.onSphere(places) : Sites.of(sites.dimension(), places)));
        interpolants = new ScratchPool<>(
                onSphere
                        ? SphereInterpolant.of(
                                merged.sites(), values, point -> nearest.get().nearest(point), workers)
                        : FlatInterpolant.of(merged.sites(), values));
    }

    /**
     * Sibson's interpolation, on all cores.
     *
     * @throws IllegalArgumentException as {@link #builder} does
     */
    public static Interpolator of(Sites sites, double... values) {
        return builder(sites, values).build();
    }

    /**
     * Starts a builder whose defaults are those of {@link #of}. Sites at one place count as one, with the mean of their
     * values.
     *
     * @throws IllegalArgumentException unless the sites are in the plane, in 3D or on the sphere, and have no weights,
     *     and there is one finite value for each
     */
    public static Builder builder(Sites sites, double... values) {
        if (sites.space() == Space.TWO_SIDED
                || sites.dimension() < 2
                || sites.dimension() > 3
                || sites.hasWeights()
                || sites.hasRadii()) {
            throw new IllegalArgumentException(
                    "interpolation needs sites without weights in the plane, in 3D or on the sphere, but these are "
                            + sites);
        }
        if (values.length != sites.size()) {
            throw new IllegalArgumentException(
                    sites.size() + " sites need one value each, but " + values.length + " were given");
        }
        for (int site = 0; site < values.length; site++) {
            if (!Double.isFinite(values[site])) {
                throw new IllegalArgumentException("the value of site " + site + " is " + values[site]);
            }
        }
        return new Builder(sites, values.clone());
    }

    /**
     * The sites that share their place with one of another value, so that the mean stands for them; in rising order.
     */
    public int[] averagedSites() {
        return averaged.clone();
    }

    /**
     * The value at a point, or NaN outside the hull. On the sphere the point is a longitude and a latitude, and the
     * hull is bounded by great circles; it is the whole sphere unless the sites fit a hemisphere.
     *
     * @throws IllegalArgumentException unless the point has one finite coordinate for each axis, in range on the sphere
     */
    public double valueAt(double... point) {
        Arguments.point(point, sites);
        return interpolants.with(interpolant -> value(interpolant, point, false));
    }

    /**
     * The values at many points. This uses all threads and takes the points in a spatial order, which is quicker than
     * asking one by one.
     *
     * @param points a flat array, as {@link Sites#of} takes it
     * @throws IllegalArgumentException as {@link #valueAt} does, or if the last point is incomplete
     */
    public double[] valuesAt(double[] points) {
        int dimension = sites.dimension();
        Arguments.points(points, sites);
        int[] curve = HilbertOrder.of(dimension, points, workers);
        double[] results = new double[curve.length];
        workers.forRanges(
                curve.length,
                POINTS_IN_TASK,
                (from, to) -> interpolants.with(interpolant -> {
                    // The points are gathered first, so that their cache misses overlap.
                    double[] sorted = new double[dimension * (to - from)];
                    for (int i = from, at = 0; i < to; i++) {
                        for (int axis = 0; axis < dimension; axis++) {
                            sorted[at++] = points[dimension * curve[i] + axis];
                        }
                    }
                    double[] point = new double[dimension];
                    for (int i = from; i < to; i++) {
                        System.arraycopy(sorted, dimension * (i - from), point, 0, dimension);
                        results[curve[i]] = value(interpolant, point, i > from);
                    }
                    return results;
                }));
        return results;
    }

    private double value(Interpolant interpolant, double[] point, boolean isNearLast) {
        if (!interpolant.moveTo(point, isNearLast)) {
            return Double.NaN;
        }
        return switch (method) {
            case SIBSON, LAPLACE -> interpolant.natural(method == Method.SIBSON);
            case LINEAR -> interpolant.linear();
            case NEAREST -> values[nearest.get().nearest(point)];
        };
    }

    /** The choices for an {@link Interpolator}. A builder may be used again, but not by two threads at once. */
    public static final class Builder {
        private final Sites sites;
        private final double[] values;
        private Method method = Method.SIBSON;
        private Workers workers = new Workers(Runtime.getRuntime().availableProcessors());

        private Builder(Sites sites, double[] values) {
            Arguments.requirePoints(sites, "interpolation");
            this.sites = sites;
            this.values = values;
        }

        /** The method. The default is {@link Method#SIBSON}. */
        public Builder method(Method chosen) {
            method = Objects.requireNonNull(chosen, "method");
            return this;
        }

        /**
         * The most threads to work on, the calling one included. The results are the same for every number.
         *
         * @throws IllegalArgumentException if that is below 1
         */
        public Builder threads(int count) {
            workers = Arguments.workers(count);
            return this;
        }

        /** Triangulates the sites. */
        public Interpolator build() {
            return new Interpolator(this);
        }
    }
}
