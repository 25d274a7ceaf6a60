package org.chordale.internal.predicates;

import org.chordale.internal.number.Filter;
import org.chordale.internal.sites.StoredSites;

/**
 * The {@link #orientation} and in-sphere ({@link #inSphereBit}) tests in 3D, for sites or periodic images. They give
 * the answers of {@link DelaunayPredicates}, with the first stages written out. For one thread. The stages are:
 *
 * <ol>
 *   <li>Doubles, with an error bound that allows for the {@link PointSet#slack()} of images.
 *   <li>{@link Filter#provesZero}, for the ties of an integer grid.
 *   <li>{@link FixedPoint}, for nearly all ties of a crystal.
 *   <li>The triage of {@link DelaunayPredicates}, for the in-sphere test only. Its bound follows each axis, which matters
 *       where one axis is far longer than the others, as squared weights are.
 *   <li>{@link ExactMinors}: numbers of any length.
 *   <li>{@link #breakTie}: the symbolic perturbation, for the in-sphere test only.
 * </ol>
 */
public final class TetrahedronPredicates {
    /** Ten roundings: 3 differences, 2 more if the last coordinate is a square, 2 products and 3 sums. */
    private static final double ORIENTATION_ERROR = 11 * Filter.U;

    /** Nineteen roundings: 6 in a height, 10 in its minor, 1 in the product and 2 in the sum. */
    private static final double IN_SPHERE_ERROR = 21 * Filter.U;

    private final DelaunayPredicates general;
    private final StoredSites sites;
    private final double[] xyz;
    private final boolean weighted;
    private final boolean hasOtherLifting;

    /** 1 if the nearest sites rank first, and else 0. */
    private final int nearestBit;

    /**
     * What the slack of images adds to the error: this times S for the orientation, and times S² for the in-sphere
     * test, where S is the sum of the squared differences and the weight gaps. A difference is off by at most e, twice
     * the slack, and so a row by √3 e. The gradients by all rows add up to at most S, or 2.6 S². While e is below √S /
     * 32, the true S is at most 1.23 times the computed one, which gives 2.2 e S and 6.9 e S². For a greater e, 8 e S
     * and 8 e S² exceed any value of the determinants.
     */
    private final double slackError;

    /** Numbers of which the two determinants are multiples, or 0 where the places are rounded. */
    private final double orientationStep;

    private final double inSphereStep;

    private final int[] matrix = new int[5];

    public TetrahedronPredicates(DelaunayPredicates general) {
        PointSet points = general.points();
        this.general = general;
        this.sites = points.sites();
        this.xyz = points.places();
        this.weighted = sites.isWeighted();
        this.hasOtherLifting = !sites.isOnParaboloid();
        this.nearestBit = general.ranking().direction() > 0 ? 1 : 0;

        this.slackError = 16 * points.slack();
        double quantum = slackError == 0 ? points.quantum() : 0;
        this.orientationStep = Math.min(quantum * quantum * quantum, Double.MAX_VALUE);
        this.inSphereStep = Math.min(orientationStep * quantum * quantum, Double.MAX_VALUE);
    }

    /** The orientation test: 1 if a, b, c turn clockwise as seen from d, -1 if counter-clockwise, and 0 if coplanar. */
    public int orientation(int a, int b, int c, int d) {
        double ax = xyz[3 * a] - xyz[3 * d];
        double ay = xyz[3 * a + 1] - xyz[3 * d + 1];
        double az = xyz[3 * a + 2] - xyz[3 * d + 2];
        double bx = xyz[3 * b] - xyz[3 * d];
        double by = xyz[3 * b + 1] - xyz[3 * d + 1];
        double bz = xyz[3 * b + 2] - xyz[3 * d + 2];
        double cx = xyz[3 * c] - xyz[3 * d];
        double cy = xyz[3 * c + 1] - xyz[3 * d + 1];
        double cz = xyz[3 * c + 2] - xyz[3 * d + 2];
        if (hasOtherLifting) {
            az = sites.gap(a, d, 2);
            bz = sites.gap(b, d, 2);
            cz = sites.gap(c, d, 2);
        }
        double value = az * (bx * cy - by * cx) + bz * (cx * ay - cy * ax) + cz * (ax * by - ay * bx);
        double across = ax * ax + ay * ay + bx * bx + by * by + cx * cx + cy * cy;
        double up = Math.abs(az) + Math.abs(bz) + Math.abs(cz);
        // The permanent is at most up times across. The two small terms cover underflow.
        double error = (up + 0x1p-400) * (ORIENTATION_ERROR * across + 0x1p-600) + slackError * (across + up * up);
        return Math.abs(value) > error ? (value > 0 ? 1 : -1) : expensiveOrientation(a, b, c, d, error);
    }

    private int expensiveOrientation(int a, int b, int c, int d, double error) {
        return Filter.provesZero(error, orientationStep) || shareACoordinate(a, b, c, d)
                ? 0
                : general.expensiveOrientation(matrix(a, b, c, d, d));
    }

    private boolean shareACoordinate(int a, int b, int c, int d) {
        for (int axis = 0; axis < 3; axis++) {
            double value = sites.coordinate(d, axis);
            if (sites.coordinate(a, axis) == value
                    && sites.coordinate(b, axis) == value
                    && sites.coordinate(c, axis) == value) {
                PointSet points = general.points();
                return points.haveSameShift(a, d) && points.haveSameShift(b, d) && points.haveSameShift(c, d);
            }
        }
        return false;
    }

    /**
     * The perturbed in-sphere test: 1 if e conflicts with the positively oriented tetrahedron a, b, c, d, and else 0.
     * It is a number so that the caller needs no branch.
     */
    public int inSphereBit(int a, int b, int c, int d, int e) {
        double ex = xyz[3 * e];
        double ey = xyz[3 * e + 1];
        double ez = xyz[3 * e + 2];
        double ax = xyz[3 * a] - ex;
        double ay = xyz[3 * a + 1] - ey;
        double az = xyz[3 * a + 2] - ez;
        double bx = xyz[3 * b] - ex;
        double by = xyz[3 * b + 1] - ey;
        double bz = xyz[3 * b + 2] - ez;
        double cx = xyz[3 * c] - ex;
        double cy = xyz[3 * c + 1] - ey;
        double cz = xyz[3 * c + 2] - ez;
        double dx = xyz[3 * d] - ex;
        double dy = xyz[3 * d + 1] - ey;
        double dz = xyz[3 * d + 2] - ez;
        double last = 1;
        if (hasOtherLifting) {
            az = sites.gap(a, e, 2);
            bz = sites.gap(b, e, 2);
            cz = sites.gap(c, e, 2);
            dz = sites.gap(d, e, 2);
            last = sites.signature(2);
        }
        double ah = ax * ax + ay * ay;
        double bh = bx * bx + by * by;
        double ch = cx * cx + cy * cy;
        double dh = dx * dx + dy * dy;
        double size = (ah + bh + ch + dh) + (az * az + bz * bz + cz * cz + dz * dz);
        ah += last * az * az;
        bh += last * bz * bz;
        ch += last * cz * cz;
        dh += last * dz * dz;
        if (weighted) {
            double aw = sites.weightGap(a, e);
            double bw = sites.weightGap(b, e);
            double cw = sites.weightGap(c, e);
            double dw = sites.weightGap(d, e);
            ah -= aw;
            bh -= bw;
            ch -= cw;
            dh -= dw;
            size += Math.abs(aw) + Math.abs(bw) + Math.abs(cw) + Math.abs(dw);
        }
        double ab = ax * by - ay * bx;
        double ac = ax * cy - ay * cx;
        double ad = ax * dy - ay * dx;
        double bc = bx * cy - by * cx;
        double bd = bx * dy - by * dx;
        double cd = cx * dy - cy * dx;
        double value = (dh * (az * bc - bz * ac + cz * ab) - ch * (az * bd - bz * ad + dz * ab))
                + (bh * (az * cd - cz * ad + dz * ac) - ah * (bz * cd - cz * bd + dz * bc));
        // The permanent of three rows is at most the product of their 1-norms, and so at most size^1.5.
        double error = size * size * (Math.sqrt(size) * IN_SPHERE_ERROR + slackError) + Filter.UNDERFLOW;
        if (Math.abs(value) > error) {
            return (int) (Double.doubleToRawLongBits(value) >>> 63) ^ nearestBit;
        }
        return expensiveInSphere(a, b, c, d, e, error) ? 1 : 0;
    }

    private boolean expensiveInSphere(int a, int b, int c, int d, int e, double error) {
        int sign = Filter.provesZero(error, inSphereStep) ? 0 : fixedPointInSphere(a, b, c, d, e);
        sign = sign != Filter.UNSURE ? sign : general.inSphere(matrix(a, b, c, d, e), 0, e);
        return sign != 0 ? sign == general.ranking().direction() : breakTie(a, b, c, d, e);
    }

    private int fixedPointInSphere(int a, int b, int c, int d, int e) {
        long spread = Math.max(Math.max(spread(a, e), spread(b, e)), Math.max(spread(c, e), spread(d, e)));
        return general.exact.fixedPointSign(matrix(a, b, c, d, e), 4, Double.longBitsToDouble(spread) + slackError);
    }

    /** The largest difference of two points' coordinates as raw bits, which have the same order as the doubles. */
    private long spread(int a, int b) {
        long x = Double.doubleToRawLongBits(Math.abs(xyz[3 * a] - xyz[3 * b]));
        long y = Double.doubleToRawLongBits(Math.abs(xyz[3 * a + 1] - xyz[3 * b + 1]));
        return Math.max(Math.max(x, y), Double.doubleToRawLongBits(Math.abs(xyz[3 * a + 2] - xyz[3 * b + 2])));
    }

    /** As in {@link DelaunayPredicates#conflicts}, but with the quicker orientation test of this class. */
    private boolean breakTie(int a, int b, int c, int d, int e) {
        int left = 0b1111;
        while (true) {
            int corner = general.nextPerturbed(matrix(a, b, c, d, e), 0, left, e);
            int side = corner < 0
                    ? -1
                    : orientation(corner == 0 ? e : a, corner == 1 ? e : b, corner == 2 ? e : c, corner == 3 ? e : d);
            if (side != 0) {
                return side < 0;
            }
            left ^= 1 << corner;
        }
    }

    private int[] matrix(int a, int b, int c, int d, int e) {
        matrix[0] = a;
        matrix[1] = b;
        matrix[2] = c;
        matrix[3] = d;
        matrix[4] = e;
        return matrix;
    }
}
