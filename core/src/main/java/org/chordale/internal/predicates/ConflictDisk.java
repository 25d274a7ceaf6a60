package org.chordale.internal.predicates;

import org.chordale.internal.index.ConflictRegion;
import org.chordale.internal.number.Filter;
import org.chordale.internal.sites.StoredSites;

/**
 * The reach of a plane through lifted sites of the plane.
 *
 * <p>In the frame of the first site, a site at (u, v) with weight gap g is beyond the plane where
 * {@code A u + B v + C (u² + v² - g)} is positive.
 */
final class ConflictDisk implements ConflictRegion {
    /** A coefficient takes at most 8 roundings, a box's side 1 (counted twice in a square), the evaluation 8. */
    private static final double ERROR = 32 * Filter.U;

    private final StoredSites sites;
    private final int direction;
    private int origin;
    private double originX;
    private double originY;
    private double xFactor;
    private double yFactor;
    private double heightFactor;
    private double xSize;
    private double ySize;
    private double heightSize;
    private double summitX;
    private double summitY;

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

        // Each size is raised so that ERROR times it also covers what underflow can take.
        double floor = Filter.UNDERFLOW / ERROR;
        double bSize = bb + Math.abs(bw) + floor;
        double cSize = cc + Math.abs(cw) + floor;
        xSize = bSize * Math.abs(cy) + cSize * Math.abs(by) + floor;
        ySize = cSize * Math.abs(bx) + bSize * Math.abs(cx) + floor;
        heightSize = Math.abs(by * cx) + Math.abs(bx * cy) + floor;
        summitX = xFactor / (-2 * heightFactor);
        summitY = yFactor / (-2 * heightFactor);
    }

    @Override
    public boolean mayMeet(double[] boxes, int box, int lightest, int heaviest) {
        double x0 = boxes[box] - originX;
        double x1 = boxes[box + 2] - originX;
        double y0 = boxes[box + 1] - originY;
        double y1 = boxes[box + 3] - originY;
        double lightGap = sites.weightGap(lightest, origin);
        double heavyGap = sites.weightGap(heaviest, origin);
        double highest = highest(xFactor, summitX, x0, x1)
                + highest(yFactor, summitY, y0, y1)
                - heightFactor * (heightFactor < 0 ? heavyGap : lightGap);
        double u = Math.abs(x0) + Math.abs(x1);
        double v = Math.abs(y0) + Math.abs(y1);
        double reach = u * u + v * v + Math.abs(lightGap) + Math.abs(heavyGap) + Filter.UNDERFLOW / ERROR;
        double error = ERROR * (xSize * u + ySize * v + heightSize * reach) + Filter.UNDERFLOW;
        return !(highest < -error);
    }

    /** The greatest value of {@code factor t + C t²} between two ends. A rounded summit errs only to second order. */
    private double highest(double factor, double summit, double from, double to) {
        if (heightFactor < 0) {
            double t = summit < from ? from : summit > to ? to : summit;
            return t * (factor + heightFactor * t);
        }
        return Math.max(from * (factor + heightFactor * from), to * (factor + heightFactor * to));
    }
}
