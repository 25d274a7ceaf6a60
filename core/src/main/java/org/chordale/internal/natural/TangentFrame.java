package org.chordale.internal.natural;

import java.util.Arrays;
import org.chordale.internal.number.Filter;
import org.chordale.internal.number.LazyExact;
import org.chordale.internal.number.LazyVector;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.sphere.SphereSites;
import org.chordale.internal.support.Vectors;

/**
 * The sites of the sphere as seen from one point: each as its gap from the point towards east, north and up. The gaps
 * come from differences of degrees, so they keep their relative accuracy however near a site is. The tests are exact.
 * For one thread.
 */
final class TangentFrame {
    /** A coordinate of a gap is within 32 u of its length, and so a product of three within this of their lengths. */
    private static final double ERROR = 256 * Filter.U;

    /** A normal that cancels by more than this is computed exactly. */
    private static final double LEAST_SHARE = 1e-4;

    /** Stands for the point among sites. */
    static final int POINT = -1;

    private static final int CACHED = 64;

    private final StoredSites sites;
    private final int[] cachedSites = new int[CACHED];

    /** A gap is followed by its length. */
    private final double[][] cachedGaps = new double[CACHED][];

    private double longitude;
    private double latitude;
    private double sinLatitude;
    private double cosLatitude;

    TangentFrame(StoredSites sites) {
        this.sites = sites;
    }

    void moveTo(double anyLongitude, double newLatitude) {
        longitude = SphereSites.canonicalLongitude(anyLongitude, newLatitude);
        latitude = newLatitude;
        sinLatitude = sin(latitude);
        cosLatitude = sin(90 - Math.abs(latitude));
        Arrays.fill(cachedSites, -1);
    }

    boolean isAt(int site) {
        return sites.x(site) == longitude && sites.y(site) == latitude;
    }

    private static double sin(double degrees) {
        return StrictMath.sin(Math.toRadians(degrees));
    }

    private double[] gap(int site) {
        if (site == POINT) {
            return new double[4];
        }
        if (cachedSites[site % CACHED] != site) {
            double east = sites.x(site) - longitude;
            double half = Math.copySign(180, east);
            east = Math.abs(east) > 180 ? (sites.x(site) - half) - (longitude + half) : east;
            double north = sites.y(site) - latitude;
            double ring = sin(90 - Math.abs(sites.y(site)));
            double across = ring * square(sin(east / 2));
            double haversine = square(sin(north / 2)) + cosLatitude * across;
            cachedSites[site % CACHED] = site;
            cachedGaps[site % CACHED] = new double[] {
                ring * sin(east),
                sin(north) + 2 * sinLatitude * across,
                -2 * haversine,
                2 * Math.sqrt(haversine) + 0x1p-200
            };
        }
        return cachedGaps[site % CACHED];
    }

    private static double square(double value) {
        return value * value;
    }

    /** The angle between a site and the point. */
    double angleTo(int site) {
        double[] gap = gap(site);
        return StrictMath.atan2(StrictMath.hypot(gap[0], gap[1]), 1 + gap[2]);
    }

    /** 1 if the point is to the left of the great circle from a to b, -1 if to its right, and 0 if on it. */
    int side(int a, int b) {
        int sign = Filter.sign(roundedArea(a, b), areaError(a, b));
        return sign != Filter.UNSURE
                ? sign
                : isObviouslyOnCircle(a, b) ? 0 : exactArea(a, b).signum();
    }

    /** The determinant of the vectors of a, b and the point. */
    double roundedArea(int a, int b) {
        double[] first = gap(a);
        double[] second = gap(b);
        return first[0] * second[1] - first[1] * second[0];
    }

    double areaError(int a, int b) {
        return ERROR * gap(a)[3] * gap(b)[3];
    }

    LazyExact exactArea(int a, int b) {
        return isObviouslyOnCircle(a, b)
                ? LazyExact.ZERO
                : vector(a).cross(vector(b)).dot(vector(POINT));
    }

    private boolean isObviouslyOnCircle(int a, int b) {
        return isAt(a)
                || isAt(b)
                || (isOnMeridian(a) && isOnMeridian(b))
                || (latitude == 0 && sites.y(a) == 0 && sites.y(b) == 0);
    }

    private boolean isOnMeridian(int site) {
        return sites.x(site) == longitude || Math.abs(sites.y(site)) == 90;
    }

    /** Whether the point is strictly inside the empty circle of a triangle. */
    boolean conflicts(int a, int b, int c) {
        double[] ga = gap(a);
        double[] gb = gap(b);
        double[] gc = gap(c);
        double value = ga[2] * roundedArea(b, c) + gb[2] * roundedArea(c, a) + gc[2] * roundedArea(a, b);
        int sign = Filter.sign(value, ERROR * ga[3] * gb[3] * gc[3] * (ga[3] + gb[3] + gc[3]));
        if (sign != Filter.UNSURE) {
            return sign < 0;
        }
        double[] degrees = {sites.x(a), sites.y(a), sites.x(b), sites.y(b), sites.x(c), sites.y(c), longitude, latitude
        };
        StoredSites four =
                new StoredSites(2, degrees, StoredSites.Weighting.NONE, new double[0], new int[] {0, 1, 2, 3});
        return new SphereSites(four).orientation(0, 1, 2, 3) < 0;
    }

    /** The circumcenter of a triangle, as a unit vector of this frame. The first corner may be the point. */
    double[] center(int a, int b, int c) {
        double[] origin = Arrays.copyOf(gap(a), 3);
        double[] first = Vectors.minus(Arrays.copyOf(gap(b), 3), origin);
        double[] second = Vectors.minus(Arrays.copyOf(gap(c), 3), origin);
        double[] normal = Vectors.cross(first, second);
        double size =
                (gap(a)[3] + gap(b)[3]) * Vectors.length(second) + (gap(a)[3] + gap(c)[3]) * Vectors.length(first);
        if (Vectors.normalize(normal) > LEAST_SHARE * size + 0x1p-300) {
            return normal;
        }
        LazyVector exact = vector(b).minus(vector(a)).cross(vector(c).minus(vector(a)));
        LazyExact[] sineAndCosine = LazyExact.sineAndCosine(longitude);
        LazyVector east = new LazyVector(LazyExact.ZERO.minus(sineAndCosine[0]), sineAndCosine[1], LazyExact.ZERO);
        LazyVector up = vector(POINT);
        return new LazyVector(exact.dot(east), exact.dot(up.cross(east)), exact.dot(up))
                .normalized()
                .coordinates();
    }

    private LazyVector vector(int site) {
        return site == POINT
                ? LazyVector.unitVector(longitude, latitude)
                : LazyVector.unitVector(sites.x(site), sites.y(site));
    }
}
