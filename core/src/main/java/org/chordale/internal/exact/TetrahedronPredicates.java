package org.chordale.internal.exact;

/**
 * The predicates of a {@link DelaunayPredicates} for sites that span three dimensions, written out, with one coarse filter each.
 * What those leave open goes to the general ones. For one thread.
 */
public final class TetrahedronPredicates {
    /** 3 differences, 2 more for a squared weight, 2 products and 3 sums. The small terms in the bound stand for underflow. */
    private static final double ORIENTATION_ERROR = 11 * Filter.U;

    /** 6 roundings in a height, 10 in its minor, 1 in the product and 2 in the sum. */
    private static final double LIFTED_ERROR = 21 * Filter.U;

    private final DelaunayPredicates general;
    private final StoredSites sites;
    private final double[] xyz;
    private final boolean weighted;
    private final boolean curved;
    private final boolean upright;
    private final int[] simplex = new int[4];

    public TetrahedronPredicates(DelaunayPredicates general) {
        this.general = general;
        this.sites = general.sites();
        this.xyz = sites.coordinates;
        this.weighted = sites.isWeighted();
        this.curved = sites.isCurved();
        this.upright = general.ranking().direction() > 0;
    }

    public boolean isPositive(int a, int b, int c, int d) {
        double ax = xyz[3 * a] - xyz[3 * d];
        double ay = xyz[3 * a + 1] - xyz[3 * d + 1];
        double az = xyz[3 * a + 2] - xyz[3 * d + 2];
        double bx = xyz[3 * b] - xyz[3 * d];
        double by = xyz[3 * b + 1] - xyz[3 * d + 1];
        double bz = xyz[3 * b + 2] - xyz[3 * d + 2];
        double cx = xyz[3 * c] - xyz[3 * d];
        double cy = xyz[3 * c + 1] - xyz[3 * d + 1];
        double cz = xyz[3 * c + 2] - xyz[3 * d + 2];
        if (curved) {
            az = sites.gap(a, d, 2);
            bz = sites.gap(b, d, 2);
            cz = sites.gap(c, d, 2);
        }
        double value = az * (bx * cy - by * cx) + bz * (cx * ay - cy * ax) + cz * (ax * by - ay * bx);
        double across = ax * ax + ay * ay + bx * bx + by * by + cx * cx + cy * cy;
        double error =
                (Math.abs(az) + Math.abs(bz) + Math.abs(cz) + 0x1p-400) * (ORIENTATION_ERROR * across + 0x1p-600);
        return Math.abs(value) > error ? value > 0 : general.isPositive(simplex(a, b, c, d), 0, 0, a);
    }

    /** Whether e is below the positive tetrahedron a, b, c, d. */
    public boolean isBeyond(int a, int b, int c, int d, int e) {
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
        if (curved) {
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
        double error = size * size * Math.sqrt(size) * LIFTED_ERROR + Filter.UNDERFLOW;
        return Math.abs(value) > error ? (value > 0) == upright : general.isBeyond(simplex(a, b, c, d), 0, e);
    }

    private int[] simplex(int a, int b, int c, int d) {
        simplex[0] = a;
        simplex[1] = b;
        simplex[2] = c;
        simplex[3] = d;
        return simplex;
    }
}
