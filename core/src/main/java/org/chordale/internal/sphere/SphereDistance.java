package org.chordale.internal.sphere;

import org.chordale.internal.index.DistanceComparator;
import org.chordale.internal.number.Degrees;
import org.chordale.internal.number.LazyVector;
import org.chordale.internal.sites.StoredSites;

/**
 * The distance along a great circle, or with weights the power on the sphere. The tree holds the sites' unit vectors.
 */
public final class SphereDistance extends DistanceComparator {
    private final SphereSites vectors;

    private SphereDistance(SphereSites vectors) {
        super(vectors.stored(), vectors.places());
        this.vectors = vectors;
    }

    /** For longitudes and latitudes in input order. */
    public static DistanceComparator of(StoredSites given) {
        return new SphereDistance(new SphereSites(SphereSites.canonical(given)));
    }

    @Override
    public double[] placeOf(double[] point) {
        return Degrees.unitVector(point[0], point[1]);
    }

    /**
     * One less the dot product of the point with the site's vector, whose length is 1 plus the weight. {@code squared}
     * is the square of the chord between the unit vectors.
     */
    @Override
    public double key(double squared, double weight) {
        return (1 + weight) * squared / 2 - weight;
    }

    /**
     * Each coordinate of both unit vectors is within 4 u, so the chord is within e = 14 u, and half its square within e
     * times the chord, plus e² / 2. The 8 roundings of the square and of the key are within the {@link #relativeError}.
     */
    @Override
    public double error(double squared, double weight) {
        return (1 + weight) * (2 * SphereSites.GAP_ERROR * Math.sqrt(squared) + relativeError * squared + 0x1p-90)
                + relativeError * Math.abs(weight);
    }

    /** In metres, or with weights in square metres. */
    @Override
    public double distance(int site, double[] point) {
        double across = Degrees.rough(Math.IEEEremainder(point[0] - sites.x(site), 360) / 2, 0);
        double up = Degrees.rough((point[1] - sites.y(site)) / 2, 0);
        double level = Degrees.rough((point[1] + sites.y(site)) / 2, 0);
        double cosines = Degrees.rough(point[1], 1) * Degrees.rough(sites.y(site), 1);
        double along = Degrees.rough(Math.IEEEremainder(point[0] - sites.x(site), 360) / 2, 1);
        // The squares of the sine and the cosine of half the angle, each a sum in which nothing cancels.
        double sine = up * up + cosines * across * across;
        double cosine = level * level + cosines * along * along;
        return sites.isWeighted()
                ? 2 * SphereSites.RADIUS * SphereSites.RADIUS * key(4 * sine, sites.parameter(site))
                : 2 * SphereSites.RADIUS * StrictMath.atan2(Math.sqrt(sine), Math.sqrt(cosine));
    }

    @Override
    protected int compareUnequal(int a, int b, double[] point) {
        return vectors.compareAt(b, a, LazyVector.unitVector(point[0], point[1]));
    }
}
