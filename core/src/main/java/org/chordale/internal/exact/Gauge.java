package org.chordale.internal.exact;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A metric for searching: a key that rises with a site's distance, made in doubles from the square of a Euclidean one
 * between {@link #places()}, with a bound on its error; and the exact comparison for where that leaves a doubt.
 */
public final class Gauge {
    /** The distance d, the power d² - w, d / w, d - w, and the power on the sphere. */
    public enum Kind {
        PLAIN,
        POWER,
        MULTIPLICATIVE,
        ADDITIVE,
        SPHERE
    }

    /** What underflow can take from a distance. */
    private static final double LEAST_DISTANCE = 0x1p-490;

    private final Kind kind;
    private final StoredSites sites;
    private final @Nullable SphereSites sphere;
    private final StoredSites places;
    private final int scale;

    /** Covers the roundings of a square distance, and of a key. */
    private final double share;

    /** For sites in input order. */
    public Gauge(Kind kind, StoredSites given) {
        this.kind = kind;
        this.sites = kind == Kind.SPHERE ? SphereSites.canonical(given) : given;
        this.sphere = kind == Kind.SPHERE ? new SphereSites(sites) : null;
        this.share = (given.dimension() + 8) * Filter.U;
        double largest = 0;
        for (double value : sites.coordinates) {
            largest = Math.abs(value) > largest ? Math.abs(value) : largest;
        }
        this.scale = sphere != null || largest == 0 || Math.abs(Math.getExponent(largest)) < 64
                ? 0
                : -Math.getExponent(largest);
        this.places = sphere != null
                ? sphere.places()
                : sites.withValues(sites.dimension(), scaled(sites.coordinates), scaledWeights());
    }

    private double[] scaled(double[] values) {
        return scale == 0
                ? values
                : Arrays.stream(values).map(value -> Math.scalb(value, scale)).toArray();
    }

    private double[] scaledWeights() {
        double[] weights = new double[sites.isWeighted() ? sites.size() : 0];
        Arrays.setAll(weights, site -> switch (kind) {
            case POWER -> sites.scaledWeight(site, scale).high();
            case ADDITIVE -> Math.scalb(sites.parameter(site), scale);
            default -> sites.parameter(site);
        });
        return weights;
    }

    public Kind kind() {
        return kind;
    }

    /** The sites as a tree holds them: near 1 in size, and on the sphere as unit vectors. */
    public StoredSites places() {
        return places;
    }

    /** Whether the places are the sites themselves. */
    public boolean isUnscaled() {
        return scale == 0 && sphere == null;
    }

    public double[] placeOf(double[] point) {
        return sphere != null ? Degrees.towards(point[0], point[1]) : scaled(point);
    }

    public double key(double squared, double weight) {
        return switch (kind) {
            case PLAIN -> squared;
            case POWER -> squared - weight;
            case MULTIPLICATIVE -> Math.sqrt(squared) / weight;
            case ADDITIVE -> Math.sqrt(squared) - weight;
            case SPHERE -> (1 + weight) * squared / 2 - weight;
        };
    }

    public double error(double squared, double weight) {
        return switch (kind) {
            case PLAIN, POWER -> share * (squared + Math.abs(weight)) + Filter.UNDERFLOW;
            case MULTIPLICATIVE -> (share * Math.sqrt(squared) + LEAST_DISTANCE) / weight + Filter.UNDERFLOW;
            case ADDITIVE -> share * (Math.sqrt(squared) + Math.abs(weight)) + LEAST_DISTANCE;
            case SPHERE ->
                (1 + weight) * (2 * SphereSites.GAP_ERROR * Math.sqrt(squared) + share * squared + 0x1p-90)
                        + share * Math.abs(weight);
        };
    }

    public boolean areEqual(int a, int b) {
        return sites.areEqual(a, b);
    }

    /** The sign of a's distance from a point less b's. */
    public int compare(int a, int b, double[] point) {
        if (sites.areEqual(a, b)) {
            return 0;
        }
        if (sphere != null) {
            return sphere.compareAt(b, a, Ray.towards(point[0], point[1]));
        }
        Exact ofA = sites.exactSquaredDistance(a, point, 0);
        Exact ofB = sites.exactSquaredDistance(b, point, 0);
        Exact weightOfA = Exact.of(sites.parameter(a));
        Exact weightOfB = Exact.of(sites.parameter(b));
        return switch (kind) {
            case MULTIPLICATIVE ->
                Exact.determinant(ofA, weightOfA.times(weightOfA), ofB, weightOfB.times(weightOfB))
                        .signum();
            case ADDITIVE ->
                sites.parameter(a) >= sites.parameter(b)
                        ? compareRoots(ofA, ofB, weightOfA.minus(weightOfB))
                        : -compareRoots(ofB, ofA, weightOfB.minus(weightOfA));
            default -> ofA.minus(ofB).minus(sites.exactWeightGap(a, b)).signum();
        };
    }

    /** The sign of √a - √b - gap, for a gap of zero or more. */
    private static int compareRoots(Exact a, Exact b, Exact gap) {
        Exact excess = a.minus(b).minus(gap.times(gap));
        return excess.signum() < 0
                ? -1
                : excess.times(excess)
                        .minus(Exact.of(4).times(gap).times(gap).times(b))
                        .signum();
    }

    /** The metric's own value, rounded; on the sphere in metres, or with weights in square metres. */
    public double distance(int site, double[] point) {
        double weight = sites.parameter(site);
        if (sphere != null) {
            double across = Degrees.rough(Math.IEEEremainder(point[0] - sites.x(site), 360) / 2, 0);
            double up = Degrees.rough((point[1] - sites.y(site)) / 2, 0);
            double level = Degrees.rough((point[1] + sites.y(site)) / 2, 0);
            double rings = Degrees.rough(point[1], 1) * Degrees.rough(sites.y(site), 1);
            double along = Degrees.rough(Math.IEEEremainder(point[0] - sites.x(site), 360) / 2, 1);
            // The squares of the sine and the cosine of half the angle, each a sum in which nothing cancels.
            double sine = up * up + rings * across * across;
            double cosine = level * level + rings * along * along;
            return sites.isWeighted()
                    ? 2 * SphereSites.RADIUS * SphereSites.RADIUS * key(4 * sine, weight)
                    : 2 * SphereSites.RADIUS * StrictMath.atan2(Math.sqrt(sine), Math.sqrt(cosine));
        }
        double squared = 0;
        for (int axis = 0; axis < point.length; axis++) {
            squared += (point[axis] - sites.coordinate(site, axis)) * (point[axis] - sites.coordinate(site, axis));
        }
        double length = squared > 0x1p-900 && squared < 0x1p900
                ? Math.sqrt(squared)
                : IntStream.range(0, point.length)
                        .mapToDouble(axis -> point[axis] - sites.coordinate(site, axis))
                        .reduce(0, Math::hypot);
        return switch (kind) {
            case POWER -> squared - (sites.hasRadii() ? weight * weight : weight);
            case MULTIPLICATIVE -> length / weight;
            default -> length - weight;
        };
    }
}
