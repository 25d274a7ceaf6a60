package org.chordale.optimize;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How a {@link Fit} has shared out its {@linkplain Fit.Builder#demand demand}. The figures are those of the exact
 * nearest site of each point, with the fit's weights. All methods take constant time.
 */
public final class Districts {
    private final double[] demands;
    private final double[] shares;
    private final double heaviestPoint;
    private final int pointsOutside;
    private final double nudge;

    Districts(double[] demands, double[] shares, double heaviestPoint, int pointsOutside, double nudge) {
        this.demands = demands;
        this.shares = shares;
        this.heaviestPoint = heaviestPoint;
        this.pointsOutside = pointsOutside;
        this.nudge = nudge;
    }

    /**
     * The demand that lies in a site's cell. It is within three times the {@link #heaviestPoint()} of the site's share.
     *
     * @throws IndexOutOfBoundsException if there is no such site
     */
    public double demand(int site) {
        return demands[site];
    }

    /**
     * The demand that a site was to get.
     *
     * @throws IndexOutOfBoundsException if there is no such site
     */
    public double share(int site) {
        return shares[site];
    }

    /** The greatest demand at one position. Points that coincide count as one, since no border can part them. */
    public double heaviestPoint() {
        return heaviestPoint;
    }

    /** The number of points that were left out because they lie outside the domain. */
    public int pointsOutside() {
        return pointsOutside;
    }

    /**
     * The most by which a coordinate of a site was changed, which is usually 0. A border that runs along a row of
     * points passes all of them at once, so if sites and points are on a grid, the sites may have to move a little.
     */
    public double nudge() {
        return nudge;
    }

    /** The largest difference between a site's demand and its share, each divided by a unit. */
    double largestError(IntToDoubleFunction unit) {
        return IntStream.range(0, shares.length)
                .mapToDouble(site -> Math.abs(demands[site] - shares[site]) / unit.applyAsDouble(site))
                .max()
                .orElseThrow();
    }

    @Override
    public String toString() {
        return demands.length + " districts, whose heaviest point has " + heaviestPoint;
    }
}
