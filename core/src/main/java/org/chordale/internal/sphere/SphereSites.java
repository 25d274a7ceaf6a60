package org.chordale.internal.sphere;

import java.util.Arrays;
import org.chordale.internal.index.ConflictRegion;
import org.chordale.internal.number.Degrees;
import org.chordale.internal.number.Expansion;
import org.chordale.internal.number.Filter;
import org.chordale.internal.number.LazyExact;
import org.chordale.internal.number.LazyVector;
import org.chordale.internal.predicates.LiftedDirections;
import org.chordale.internal.sites.StoredSites;
import org.jspecify.annotations.Nullable;

/**
 * Sites on the sphere, whose degrees are exact. A site of angular radius r is its unit vector over cos r, after
 * Sugihara, "Laguerre Voronoi diagram on the sphere". The stored parameter is that length less 1. Predicates try the
 * rounded vectors, then those with their residuals, and then exact arithmetic. Error bounds are relative to the longest
 * vector.
 */
public final class SphereSites extends ClosedSites {
    /** The mean radius of the Earth, in metres. */
    public static final double RADIUS = 6_371_008.8;

    /**
     * A bound for a coordinate of a rounded gap. A stored one is a product of two sines, each within 1.2 u, and has
     * three roundings, so it is within 5.4 u. A gap has two of those, and a rounding of at most 2 u.
     */
    static final double GAP_ERROR = 16 * Filter.U;

    /**
     * The same with the {@link #residuals}, apart from the roundings of the gap itself. A residual is below 2^-50 and
     * is rounded to 24 bits.
     */
    private static final double FINE_ERROR = 0x1p-70;

    /**
     * The axes of the perturbation. They are skew, so that sites on a meridian or a parallel tie along none of them.
     */
    private static final double[][] AXES = {{0.61, 0.53, 0.59}, {-0.71, 0.67, 0.13}, {-0.37, -0.47, 0.79}};

    private static final int RECENT_VECTORS = 1 << 12;

    /** The rounded vectors, one after another. */
    final double[] xyz;

    /** The length of the longest vector, and at least 1. */
    final double longest;

    /** What {@link #xyz} leaves out, or 0 until that is first needed. A race can only compute one twice. */
    private final float[] residuals;

    /** A vector is immutable, so a race between threads can only compute it twice. */
    private final @Nullable RecentVector[] recentVectors;

    private record RecentVector(int site, LazyVector vector) {}

    /** For sites as {@link #canonical} returns them. */
    public SphereSites(StoredSites sites) {
        super(sites);
        this.xyz = roughVectors(true);
        this.residuals = new float[xyz.length];
        this.recentVectors = new RecentVector[Math.min(RECENT_VECTORS, sites.size())];
        double heaviest = 0;
        for (int site = 0; sites.isWeighted() && site < sites.size(); site++) {
            heaviest = Math.max(heaviest, sites.parameter(site));
        }
        this.longest = 1 + heaviest;
    }

    /** Gives each place one pair of coordinates, and turns radii in metres, or their squares, into parameters. */
    public static StoredSites canonical(StoredSites given) {
        double[] degrees = given.coordinates().clone();
        for (int at = 0; at < degrees.length; at += 2) {
            degrees[at] = canonicalLongitude(degrees[at], degrees[at + 1]);
        }
        double[] excesses = new double[given.isWeighted() ? given.size() : 0];
        Arrays.setAll(excesses, site -> excess(given.signedRadius(site) / RADIUS));
        return given.withValues(2, degrees, excesses);
    }

    /** The longitude from -180 to below 180, and 0 at a pole. */
    public static double canonicalLongitude(double anyLongitude, double latitude) {
        double longitude = Math.abs(anyLongitude) < 180 ? anyLongitude : Math.IEEEremainder(anyLongitude, 360);
        return Math.abs(latitude) == 90 ? 0 : longitude == 180 ? -180 : longitude + 0.0;
    }

    /** A negative weight has an imaginary radius. */
    private static double excess(double angle) {
        double half = angle < 0 ? StrictMath.sinh(angle / 2) : StrictMath.sin(angle / 2);
        return 2 * half * half / (angle < 0 ? -StrictMath.cosh(angle) : StrictMath.cos(angle));
    }

    private double[] roughVectors(boolean scaled) {
        double[] vectors = new double[3 * sites.size()];
        for (int site = 0; site < sites.size(); site++) {
            double length = scaled ? 1 + sites.parameter(site) : 1;
            double ring = length * Degrees.rough(sites.y(site), 1);
            vectors[3 * site] = ring * Degrees.rough(sites.x(site), 1);
            vectors[3 * site + 1] = ring * Degrees.rough(sites.x(site), 0);
            vectors[3 * site + 2] = length * Degrees.rough(sites.y(site), 0);
        }
        return vectors;
    }

    @Override
    public ClosedSites select(int[] picks) {
        return new SphereSites(sites.select(picks));
    }

    /** The sum of all the vectors, rounded. */
    public double[] sum() {
        double[] sum = new double[3];
        for (int at = 0; at < xyz.length; at++) {
            sum[at % 3] += xyz[at];
        }
        return sum;
    }

    /** The cells of one neighborhood ask for the same few vectors, whose sines are costly. */
    private LazyVector vector(int site) {
        RecentVector recent = recentVectors[site % recentVectors.length];
        if (recent == null || recent.site != site) {
            recent = new RecentVector(site, newVector(site));
            recentVectors[site % recentVectors.length] = recent;
        }
        return recent.vector;
    }

    private LazyVector newVector(int site) {
        LazyVector unit = LazyVector.unitVector(sites.x(site), sites.y(site));
        return sites.parameter(site) == 0 ? unit : unit.times(LazyExact.ONE.plus(LazyExact.of(sites.parameter(site))));
    }

    @Override
    public LazyVector gap(int a, int b) {
        LazyVector gap = areSame(a, b) ? LazyVector.ZERO : vector(a).minus(vector(b));
        return haveSameZ(a, b) ? new LazyVector(gap.x(), gap.y(), LazyExact.ZERO) : gap;
    }

    /** A coordinate of the {@link #gap}, to within two of its roundings and the {@link #fineError()}. */
    double fineGap(int a, int b, int axis) {
        return (xyz[3 * a + axis] - xyz[3 * b + axis]) + (residual(a, axis) - residual(b, axis));
    }

    double fineError() {
        return FINE_ERROR * longest;
    }

    /**
     * The coordinates of a gap g are taken along east, along north, and along the origin's vector v, the last one
     * stretched so that nearby sites do not all seem to lie in one plane. It comes from 2 g·v = |v + g|² - |v|² - |g|²,
     * and so does not cancel.
     *
     * <p>Divided by the size, which bounds the sum of all terms, a coordinate has at most some 20 roundings. The fine
     * error f adds √3 f to the first two and 2 √3 f |g| scale to the third. The result is true if that is less than a
     * third of what is allowed.
     */
    @Override
    LiftedDirections directionsFrom(int origin, int near, int alsoNear, int direction) {
        double sinLon = Degrees.rough(sites.x(origin), 0);
        double cosLon = Degrees.rough(sites.x(origin), 1);
        double sinLat = Degrees.rough(sites.y(origin), 0);
        double cosLat = Degrees.rough(sites.y(origin), 1);
        double spacing = 0x1p-30;
        for (int axis = 0; axis < 3; axis++) {
            spacing += (Math.abs(fineGap(near, origin, axis)) + Math.abs(fineGap(alsoNear, origin, axis))) / 2;
        }
        double scale = 1 / spacing;
        return (site, vectors, at) -> {
            double x = fineGap(site, origin, 0);
            double y = fineGap(site, origin, 1);
            double z = fineGap(site, origin, 2);
            double squared = x * x + y * y + z * z;
            double lengths = (sites.parameter(site) - sites.parameter(origin))
                    * (2 + sites.parameter(site) + sites.parameter(origin));
            double span = Math.sqrt(2 * squared);
            double size =
                    span + (squared + Math.abs(sites.parameter(site) - sites.parameter(origin)) * 2 * longest) * scale;
            double factor = direction / size;
            vectors[at] = (y * cosLon - x * sinLon) * factor;
            vectors[at + 1] = (z * cosLat - (x * cosLon + y * sinLon) * sinLat) * factor;
            vectors[at + 2] = (lengths - squared) * scale * factor;
            return size * LiftedDirections.COORDINATE_ERROR > 8 * fineError() * (1 + span * scale);
        };
    }

    private double residual(int site, int axis) {
        if (residuals[3 * site + axis] == 0) {
            LazyVector vector = vector(site);
            for (int i = 0; i < 3; i++) {
                float residual = (float) vector.along(i).minusNearby(xyz[3 * site + i]);
                residuals[3 * site + i] = residual == 0 ? Float.MIN_NORMAL : residual;
            }
        }
        return residuals[3 * site + axis];
    }

    /**
     * Let size be the sum of the nine squares, g the error of a gap, and L the longest vector. The nine cofactors add
     * up to at most √3 size, so the gaps cost √3 g size. The determinant exceeds the bound only if √size &gt; 20 g, and
     * then the higher orders cost 0.3 g size. Its 5 roundings act on a permanent below 0.8 L size, and cost 0.25 g
     * size. The sum is below 4 g size.
     */
    @Override
    public int orientation(int a, int b, int c, int d) {
        double dx = xyz[3 * d];
        double dy = xyz[3 * d + 1];
        double dz = xyz[3 * d + 2];
        double ax = xyz[3 * a] - dx;
        double ay = xyz[3 * a + 1] - dy;
        double az = xyz[3 * a + 2] - dz;
        double bx = xyz[3 * b] - dx;
        double by = xyz[3 * b + 1] - dy;
        double bz = xyz[3 * b + 2] - dz;
        double cx = xyz[3 * c] - dx;
        double cy = xyz[3 * c + 1] - dy;
        double cz = xyz[3 * c + 2] - dz;
        double value = az * (bx * cy - by * cx) + bz * (cx * ay - cy * ax) + cz * (ax * by - ay * bx);
        double size = (ax * ax + ay * ay + az * az) + (bx * bx + by * by + bz * bz) + (cx * cx + cy * cy + cz * cz);
        double error = 4 * GAP_ERROR * longest * size + 0x1p-100;
        return Math.abs(value) > error ? (value > 0 ? 1 : -1) : closeOrientation(a, b, c, d);
    }

    /**
     * The orientation from the fine gaps, which settles sites that are metres or less apart. A term has 6 roundings in
     * its factors and 5 of its own, on a permanent below size^1.5 / 4. The fine error costs √3 size, and the higher
     * orders 0.4 size, as above.
     */
    private int closeOrientation(int a, int b, int c, int d) {
        if ((haveSameZ(a, d) && haveSameZ(b, d) && haveSameZ(c, d)) || areOnAMeridian(a, b, c, d)) {
            return 0;
        }
        double value = 0;
        double size = 0;
        for (int axis = 0; axis < 3; axis++) {
            int next = (axis + 1) % 3;
            int last = (axis + 2) % 3;
            double ofA = fineGap(a, d, axis);
            double ofB = fineGap(b, d, axis);
            double ofC = fineGap(c, d, axis);
            value += ofA * (fineGap(b, d, next) * fineGap(c, d, last) - fineGap(b, d, last) * fineGap(c, d, next));
            size += ofA * ofA + ofB * ofB + ofC * ofC;
        }
        int sign = Filter.sign(value, (12 * Filter.U * Math.sqrt(size) + 3 * fineError()) * size + 0x1p-160);
        return sign != Filter.UNSURE ? sign : exactOrientation(a, b, c, d);
    }

    private boolean haveSameZ(int a, int b) {
        return sites.y(a) == sites.y(b) && (sites.parameter(a) == sites.parameter(b) || sites.y(a) == 0);
    }

    private boolean areOnAMeridian(int... four) {
        double meridian = Double.NaN;
        for (int site : four) {
            if (Math.abs(sites.y(site)) != 90) {
                if (!Double.isNaN(meridian) && !haveSameSum(meridian, 0, sites.x(site), 0, 180)) {
                    return false;
                }
                meridian = sites.x(site);
            }
        }
        return true;
    }

    /** Both pairs are mirror images in one meridian, or in the equator: the ties of a graticule. */
    @Override
    boolean areParallelBySymmetry(int a, int b, int c, int d) {
        if (sites.parameter(a) != sites.parameter(b) || sites.parameter(c) != sites.parameter(d)) {
            return false;
        }
        if (sites.y(a) == sites.y(b) && sites.y(c) == sites.y(d)) {
            return haveSameSum(sites.x(a), sites.x(b), sites.x(c), sites.x(d), 360);
        }
        return sites.x(a) == sites.x(b)
                && sites.x(c) == sites.x(d)
                && sites.y(a) == -sites.y(b)
                && sites.y(c) == -sites.y(d);
    }

    /** True only if a + b and c + d are equal, or one period apart. */
    private static boolean haveSameSum(double a, double b, double c, double d, double period) {
        double first = a + b;
        double second = c + d;
        double gap = first - second;
        return Expansion.roundoff(a, b, first) == Expansion.roundoff(c, d, second)
                && (gap == 0 || (Math.abs(gap) == period && Expansion.roundoff(first, -second, gap) == 0));
    }

    @Override
    public LazyVector axis(int column) {
        return LazyVector.of(AXES[column][0], AXES[column][1], AXES[column][2]);
    }

    /**
     * An axis has coordinates that add up to at most 1.73, so the gap costs 28 u, and the three roundings of a product
     * below 2.1 cost 7 u.
     */
    @Override
    public int compareAtFirstAxis(int a, int b) {
        int sign = Filter.sign(roughAlong(a, b, 0), 3 * GAP_ERROR * longest);
        return sign != Filter.UNSURE ? sign : super.compareAtFirstAxis(a, b);
    }

    /**
     * Each factor is within e = 35 u, as in {@link #compareAtFirstAxis}. That costs e times the sum of the factors,
     * plus 2 e². The two roundings cost at most 5 u times that sum. The slack of 64 u covers both.
     */
    @Override
    public int minor(int a, int b, int c, int column, int otherColumn) {
        double ax = roughAlong(a, c, column);
        double ay = roughAlong(a, c, otherColumn);
        double bx = roughAlong(b, c, column);
        double by = roughAlong(b, c, otherColumn);
        double slack = 4 * GAP_ERROR * longest;
        int sign = Filter.sign(
                ax * by - ay * bx, slack * (Math.abs(ax) + Math.abs(ay) + Math.abs(bx) + Math.abs(by) + 2 * slack));
        return sign != Filter.UNSURE ? sign : super.minor(a, b, c, column, otherColumn);
    }

    private double roughAlong(int a, int b, int column) {
        double[] form = AXES[column];
        return form[0] * (xyz[3 * a] - xyz[3 * b])
                + form[1] * (xyz[3 * a + 1] - xyz[3 * b + 1])
                + form[2] * (xyz[3 * a + 2] - xyz[3 * b + 2]);
    }

    @Override
    public StoredSites places() {
        return sites.withPlaces(3, sites.isWeighted() ? roughVectors(false) : xyz);
    }

    @Override
    public double[] placeOf(LazyVector point) {
        return point.normalized().coordinates();
    }

    @Override
    public ConflictRegion newConflictRegion(int direction) {
        return new ConflictCap(this, direction);
    }
}
