package org.chordale.internal.index;

import org.chordale.internal.number.Filter;
import org.chordale.internal.sites.StoredSites;

/** The power d² - w. Without weights it ranks sites as the Euclidean distance d does. */
public final class PowerDistance extends DistanceComparator {
    /** Whether {@link #distance} is d rather than the power. */
    private final boolean isEuclidean;

    private PowerDistance(StoredSites sites, boolean isEuclidean) {
        super(sites, (site, scale) -> sites.scaledWeight(site, scale).high());
        this.isEuclidean = isEuclidean;
    }

    private PowerDistance(StoredSites places) {
        super(places, places);
        this.isEuclidean = true;
    }

    public static DistanceComparator of(StoredSites sites) {
        return new PowerDistance(sites, false);
    }

    /** The Euclidean distance, for sites without weights. */
    public static DistanceComparator euclidean(StoredSites sites) {
        return new PowerDistance(sites, true);
    }

    /** As {@link #euclidean}, for sites that are to keep their scale. Their squares must not overflow. */
    public static DistanceComparator unscaled(StoredSites places) {
        return new PowerDistance(places);
    }

    @Override
    boolean isEuclidean() {
        return isEuclidean;
    }

    @Override
    public double key(double squared, double weight) {
        return squared - weight;
    }

    @Override
    public double error(double squared, double weight) {
        return relativeError * (squared + Math.abs(weight)) + Filter.UNDERFLOW;
    }

    @Override
    public double distance(int site, double[] point) {
        double weight = sites.parameter(site);
        return isEuclidean
                ? length(site, point)
                : sites.squaredDistance(site, point) - (sites.hasRadii() ? weight * weight : weight);
    }

    @Override
    protected int compareUnequal(int a, int b, double[] point) {
        return sites.exactSquaredDistance(a, point, 0)
                .minus(sites.exactSquaredDistance(b, point, 0))
                .minus(sites.exactWeightGap(a, b))
                .signum();
    }
}
