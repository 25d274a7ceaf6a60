package org.chordale.internal.predicates;

import org.chordale.internal.number.Filter;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.sites.StoredSites;
import org.jspecify.annotations.Nullable;

/**
 * The circumcenters of the Delaunay tetrahedra around one point, relative to that point: the vertices of its Voronoi
 * cell. With weights they are the orthocenters. Each is solved by Cramer's rule in doubles with a bound on its error,
 * and again in {@link FixedPoint} if its tetrahedron is nearly flat. One thread's scratch space.
 */
public final class Circumcenters {
    /**
     * A numerator takes 13 roundings: 6 in a height, 4 in a cross product, a product and two sums. The determinant
     * takes 8. Periodic images add one more to either. The permanents of a cross product's three coordinates add up to
     * at most the product of its vectors' 1-norms.
     */
    private static final double ERROR = 16 * Filter.U;

    /** A center is solved again if its error may exceed this fraction of its distance. */
    private static final double TOLERANCE = 0x1p-36;

    private static final int NEIGHBOR = 6;

    private final PointSet points;
    private final StoredSites sites;
    private final @Nullable LatticeCell periods;

    /**
     * For each neighbor: the vector to it, half its height, the vector's 1-norm, and the permanent of half the height
     * divided by that norm.
     */
    private final double[] neighbors;

    private final int[] neighborPoints;
    private int neighborCount;

    /** For each center its coordinates, and a bound on the sum of their errors. */
    private final double[] centers;

    private int centerCount;
    private int origin;
    private boolean accurate;

    /**
     * The largest 1-norm of a neighbor, that of a center, and the largest error. They are kept as raw bits, which for
     * nonnegative doubles have the same order and compare without a branch.
     */
    private long farthestBits;

    private long reachBits;
    private long errorBits;

    private final FixedPoint fixed;
    private final long[] rows;

    /** The set of the neighbors that have been converted to fixed point, in {@link #rows}. */
    private long lifted;

    /** Takes up to 64 neighbors. */
    public Circumcenters(PointSet points, int mostNeighbors, int mostCenters) {
        this.points = points;
        this.sites = points.sites();
        this.periods = points.periods();
        this.neighbors = new double[NEIGHBOR * mostNeighbors];
        this.neighborPoints = new int[mostNeighbors];
        this.centers = new double[4 * mostCenters];
        this.fixed = points.newFixedPoint();
        this.rows = new long[FixedPoint.ROW * mostNeighbors];
    }

    public void start(int point) {
        origin = point;
        neighborCount = 0;
        centerCount = 0;
        accurate = true;
        farthestBits = 0;
        reachBits = 0;
        errorBits = 0;
        lifted = 0;
    }

    public void addNeighbor(int point) {
        double[] xyz = sites.coordinates();
        double x = xyz[3 * point] - xyz[3 * origin];
        double y = xyz[3 * point + 1] - xyz[3 * origin + 1];
        double z = xyz[3 * point + 2] - xyz[3 * origin + 2];
        LatticeCell box = periods;
        if (box != null && !FixedPoint.isSameShift(points.shifts(), 3 * point, 3 * origin)) {
            x = shiftedGap(box, point, 0);
            y = shiftedGap(box, point, 1);
            z = shiftedGap(box, point, 2);
        }
        double weight = sites.weightGap(point, origin);
        double squared = x * x + y * y + z * z;
        // Besides its rounding, a shifted gap errs by less than 22 u slacks, so all three by about u / 4 of this norm.
        double norm = Math.abs(x) + Math.abs(y) + Math.abs(z);
        accurate &= norm > 0x1p-100 + 256 * points.slack() && norm < 0x1p100;
        int at = NEIGHBOR * neighborCount;
        neighbors[at] = x;
        neighbors[at + 1] = y;
        neighbors[at + 2] = z;
        neighbors[at + 3] = (squared - weight) / 2;
        neighbors[at + 4] = norm;
        neighbors[at + 5] = (squared + Math.abs(weight)) / (2 * norm);
        neighborPoints[neighborCount++] = point;
        farthestBits = Math.max(farthestBits, Double.doubleToRawLongBits(norm));
    }

    private double shiftedGap(LatticeCell box, int point, int axis) {
        return box.shiftedGap(
                sites.coordinate(point, axis),
                sites.coordinate(origin, axis),
                points.shifts(),
                3 * point,
                3 * origin,
                axis);
    }

    /** Adds the circumcenter of the point and three neighbors, which form a positively oriented tetrahedron. */
    public void addCenter(int first, int second, int third) {
        double[] n = neighbors;
        int a = NEIGHBOR * first;
        int b = NEIGHBOR * second;
        int c = NEIGHBOR * third;
        double ax = n[a];
        double ay = n[a + 1];
        double az = n[a + 2];
        double ah = n[a + 3];
        double bx = n[b];
        double by = n[b + 1];
        double bz = n[b + 2];
        double bh = n[b + 3];
        double cx = n[c];
        double cy = n[c + 1];
        double cz = n[c + 2];
        double ch = n[c + 3];
        double px = by * cz - bz * cy;
        double py = bz * cx - bx * cz;
        double pz = bx * cy - by * cx;
        double inverse = 1 / (ax * px + ay * py + az * pz);
        double x = (ah * px + bh * (cy * az - cz * ay) + ch * (ay * bz - az * by)) * inverse;
        double y = (ah * py + bh * (cz * ax - cx * az) + ch * (az * bx - ax * bz)) * inverse;
        double z = (ah * pz + bh * (cx * ay - cy * ax) + ch * (ax * by - ay * bx)) * inverse;
        double distance = Math.abs(x) + Math.abs(y) + Math.abs(z);
        // A quotient x = n / d errs by (error(n) + |x| error(d)) / |d|. The permanent is no less than the determinant,
        // so this also covers the two roundings of the division.
        double relativeError = ERROR * Math.abs(n[a + 4] * n[b + 4] * n[c + 4] * inverse);
        double bound = relativeError * (n[a + 5] + n[b + 5] + n[c + 5] + distance);
        if (bound < TOLERANCE * distance) {
            keep(x, y, z, distance, bound);
        } else {
            refine(first, second, third);
        }
    }

    private void keep(double x, double y, double z, double distance, double bound) {
        int at = 4 * centerCount++;
        centers[at] = x;
        centers[at + 1] = y;
        centers[at + 2] = z;
        centers[at + 3] = bound;
        reachBits = Math.max(reachBits, Double.doubleToRawLongBits(distance));
        errorBits = Math.max(errorBits, Double.doubleToRawLongBits(bound));
    }

    private void refine(int first, int second, int third) {
        accurate = accurate && lift(first) && lift(second) && lift(third);
        if (accurate) {
            int a = FixedPoint.ROW * first;
            int b = FixedPoint.ROW * second;
            int c = FixedPoint.ROW * third;
            // A center x satisfies 2 x·v = height for each neighbor v, so the cofactors need a factor of -1/2.
            double factor = -fixed.unit() / 2 / fixed.cofactor(rows, a, b, c, 3);
            double x = fixed.cofactor(rows, a, b, c, 0) * factor;
            double y = fixed.cofactor(rows, a, b, c, 1) * factor;
            double z = fixed.cofactor(rows, a, b, c, 2) * factor;
            double distance = Math.abs(x) + Math.abs(y) + Math.abs(z);
            // Each cofactor takes 3 roundings, and the quotient 2. The bound is as generous as that in doubles.
            keep(x, y, z, distance, 256 * Filter.U * distance);
        }
    }

    private boolean lift(int neighbor) {
        if (lifted == 0) {
            fixed.start(origin, Double.longBitsToDouble(farthestBits));
        }
        int point = neighborPoints[neighbor];
        if ((lifted >>> neighbor & 1) == 0
                && fixed.lift(point, points.shifts(), 3 * point, 3 * origin, rows, FixedPoint.ROW * neighbor)) {
            lifted |= 1L << neighbor;
        }
        return (lifted >>> neighbor & 1) != 0;
    }

    /** False if the sites are beyond the range of the bounds, or a nearly flat tetrahedron does not fit fixed point. */
    public boolean areAccurate() {
        return accurate;
    }

    /** A bound on the sum of the magnitudes of any center's coordinates. */
    public double reach() {
        return Double.longBitsToDouble(reachBits) + error();
    }

    /** A bound on the sum of the errors of any center's coordinates. */
    public double error() {
        return Double.longBitsToDouble(errorBits);
    }

    /** False only if two centers are surely apart. */
    public boolean mayCoincide(int a, int b) {
        double[] c = centers;
        return Math.abs(c[4 * a] - c[4 * b])
                        + Math.abs(c[4 * a + 1] - c[4 * b + 1])
                        + Math.abs(c[4 * a + 2] - c[4 * b + 2])
                <= 2 * (c[4 * a + 3] + c[4 * b + 3]);
    }

    /**
     * The in-sphere test of the point and four neighbors: 0 if they lie on one sphere, and else 1 or -1; or
     * {@link Filter#UNSURE} if they do not fit fixed point.
     */
    public int inSphere(int a, int b, int c, int d) {
        int row = FixedPoint.ROW;
        return lift(a) && lift(b) && lift(c) && lift(d)
                ? fixed.determinant(rows, row * a, row * b, row * c, row * d)
                : Filter.UNSURE;
    }

    public void copyCenter(int center, double[] target, int at) {
        target[at] = centers[4 * center];
        target[at + 1] = centers[4 * center + 1];
        target[at + 2] = centers[4 * center + 2];
    }

    public void copyNeighbor(int neighbor, double[] target, int at) {
        target[at] = neighbors[NEIGHBOR * neighbor];
        target[at + 1] = neighbors[NEIGHBOR * neighbor + 1];
        target[at + 2] = neighbors[NEIGHBOR * neighbor + 2];
    }
}
