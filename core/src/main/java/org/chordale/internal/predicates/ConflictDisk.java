package org.chordale.internal.predicates;

import org.chordale.internal.index.ConflictRegion;
import org.chordale.internal.number.Filter;
import org.chordale.internal.sites.StoredSites;

/**
 * The conflict region of a triangle of the plane: without weights, the inside or the outside of its circumcircle.
 *
 * <p>Relative to the triangle's first site, a site at (u, v) with weight gap g conflicts if
 * {@code A u + B v + C (u² + v² - g)} is positive, where A, B and C are cofactors of the in-circle determinant. The
 * maximum over a box is found for u, v and g separately.
 */
final class ConflictDisk implements ConflictRegion {
    /** A cofactor takes at most 8 roundings, a side of the box 1 (counted twice in a square), and the evaluation 8. */
    private static final double ERROR = 32 * Filter.U;

    private final StoredSites sites;
    private final int direction;
    private int origin;
    private double originX;
    private double originY;
    private double xFactor;
    private double yFactor;
    private double heightFactor;
    private double xPermanent;
    private double yPermanent;
    private double heightPermanent;
    private double centerX;
    private double centerY;

    ConflictDisk(LiftedPlaneSites lift) {
        this.sites = lift.sites();
        this.direction = lift.ranking().direction();
    }

    @Override
    public void set(int a, int b, int c) {
        origin = a;
        originX = sites.x(a);
        originY = sites.y(a);
        double bx = sites.x(b) - originX;
        double by = sites.y(b) - originY;
        double cx = sites.x(c) - originX;
        double cy = sites.y(c) - originY;
        double bb = bx * bx + by * by;
        double cc = cx * cx + cy * cy;
        double bw = sites.weightGap(b, a);
        double cw = sites.weightGap(c, a);
        xFactor = direction * ((bb - bw) * cy - (cc - cw) * by);
        yFactor = direction * ((cc - cw) * bx - (bb - bw) * cx);
        heightFactor = direction * (by * cx - bx * cy);

        // Each permanent is raised so that ERROR times it also covers what underflow can take.
        double floor = Filter.UNDERFLOW / ERROR;
        double bPermanent = bb + Math.abs(bw) + floor;
        double cPermanent = cc + Math.abs(cw) + floor;
        xPermanent = bPermanent * Math.abs(cy) + cPermanent * Math.abs(by) + floor;
        yPermanent = cPermanent * Math.abs(bx) + bPermanent * Math.abs(cx) + floor;
        heightPermanent = Math.abs(by * cx) + Math.abs(bx * cy) + floor;
        centerX = xFactor / (-2 * heightFactor);
        centerY = yFactor / (-2 * heightFactor);
    }

    @Override
    public boolean mayMeet(double[] boxes, int box, int lightest, int heaviest) {
        double x0 = boxes[box] - originX;
        double x1 = boxes[box + 2] - originX;
        double y0 = boxes[box + 1] - originY;
        double y1 = boxes[box + 3] - originY;
        double lightGap = sites.weightGap(lightest, origin);
        double heavyGap = sites.weightGap(heaviest, origin);
        double highest = highest(xFactor, centerX, x0, x1)
                + highest(yFactor, centerY, y0, y1)
                - heightFactor * (heightFactor < 0 ? heavyGap : lightGap);
        double u = Math.abs(x0) + Math.abs(x1);
        double v = Math.abs(y0) + Math.abs(y1);
        double largestHeight = u * u + v * v + Math.abs(lightGap) + Math.abs(heavyGap) + Filter.UNDERFLOW / ERROR;
        double error = ERROR * (xPermanent * u + yPermanent * v + heightPermanent * largestHeight) + Filter.UNDERFLOW;
        return !(highest < -error);
    }

    /** The maximum of {@code factor t + C t²} over an interval. The rounded center errs only to second order. */
    private double highest(double factor, double center, double from, double to) {
        if (heightFactor < 0) {
            double t = center < from ? from : center > to ? to : center;
            return t * (factor + heightFactor * t);
        }
        return Math.max(from * (factor + heightFactor * from), to * (factor + heightFactor * to));
    }
}
