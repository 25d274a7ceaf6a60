package org.chordale.internal.index;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chordale.internal.number.Filter;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.Vectors;

/**
 * Compares the distances of sites from a point, in the metric of a subclass. The {@link #key} of a site rises with its
 * distance. It is computed in doubles from a squared Euclidean distance between {@link #places()}, and has a bound on
 * its {@link #error}. Where two keys are too close to tell, {@link #compare} decides exactly.
 */
public abstract class DistanceComparator {
    /** What underflow can take from a distance: the root of what it can take from a squared one. */
    protected static final double LEAST_DISTANCE = 0x1p-490;

    /** The sites in input order. */
    protected final StoredSites sites;

    /**
     * The error of a key, relative to its permanent. In dimension d a squared distance takes d + 2 roundings (a
     * difference, counted twice, its square, and d - 1 sums), and the key and its weight take up to 4 more.
     */
    protected final double relativeError;

    private final StoredSites places;

    /** The places are the sites times two to this power. */
    private final int scale;

    /** A site's weight, as it goes with coordinates that were multiplied by two to some power. */
    @FunctionalInterface
    protected interface WeightScaling {
        double weightOf(int site, int scale);
    }

    /** Compares in flat space. Very large or very small sites are scaled to about 1, so that no square overflows. */
    protected DistanceComparator(StoredSites sites, WeightScaling scaling) {
        int largest = sites.largestExponent();
        int exponent = Math.abs(largest) < 64 ? 0 : -largest;
        double[] weights = Vectors.of(sites.isWeighted() ? sites.size() : 0, site -> scaling.weightOf(site, exponent));
        this.sites = sites;
        this.relativeError = (sites.dimension() + 8) * Filter.U;
        this.scale = exponent;
        this.places = sites.withValues(sites.dimension(), scaled(sites.coordinates(), exponent), weights);
    }

    /** Compares sites that the tree holds in other coordinates. The subclass overrides {@link #placeOf} to match. */
    protected DistanceComparator(StoredSites sites, StoredSites places) {
        this.sites = sites;
        this.relativeError = (sites.dimension() + 8) * Filter.U;
        this.scale = 0;
        this.places = places;
    }

    private static double[] scaled(double[] values, int scale) {
        return scale == 0
                ? values
                : Arrays.stream(values).map(value -> Math.scalb(value, scale)).toArray();
    }

    /** The sites in the coordinates in which a tree holds them. */
    public final StoredSites places() {
        return places;
    }

    /** A point in the coordinates of the {@link #places()}. */
    public double[] placeOf(double[] point) {
        return scaled(point, scale);
    }

    /** Whether the key is the squared distance itself, which allows a quicker search. */
    boolean isEuclidean() {
        return false;
    }

    /** The key of a site with some weight at a squared distance. At a fixed distance it is monotonic in the weight. */
    public abstract double key(double squared, double weight);

    /** A bound on the error of that key. */
    public abstract double error(double squared, double weight);

    /** The distance of a site from a point as it is reported to the user, in doubles. */
    public abstract double distance(int site, double[] point);

    /** As {@link #compare}, for two sites that are not equal. */
    protected abstract int compareUnequal(int a, int b, double[] point);

    /** The exact sign of a's distance from a point less b's. */
    public final int compare(int a, int b, double[] point) {
        return sites.areEqual(a, b) ? 0 : compareUnequal(a, b, point);
    }

    public final boolean areEqual(int a, int b) {
        return sites.areEqual(a, b);
    }

    /** The Euclidean distance, also where its square is beyond the range of doubles. */
    protected final double length(int site, double[] point) {
        double squared = sites.squaredDistance(site, point);
        return squared > 0x1p-900 && squared < 0x1p900
                ? Math.sqrt(squared)
                : IntStream.range(0, point.length)
                        .mapToDouble(axis -> point[axis] - sites.coordinate(site, axis))
                        .reduce(0, Math::hypot);
    }
}
