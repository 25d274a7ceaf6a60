package org.chordale.internal.sphere;

import org.chordale.internal.index.ConflictRegion;

/**
 * The conflict region of three sites of the sphere: the cap beyond the plane through their vectors. Along the plane's
 * unit normal v, a site of length s at the unit vector p has the height {@code s (1 - |v - p|² / 2)}. A box of sites is
 * ruled out if an upper bound on their heights is below a lower bound on the plane's.
 */
final class ConflictCap implements ConflictRegion {
    private final SphereSites sites;
    private final int direction;
    private final double[] center = new double[3];
    private final double[] first = new double[3];
    private final double[] second = new double[3];

    /**
     * A bound on the error of a distance from the center to a site's unit vector.
     *
     * <p>With g the error of a gap's coordinate, the cross product of two gaps is off by at most √3 g times the sum of
     * their lengths, plus 3 g², plus its roundings, which are below g / 4 times that sum. That is at most 3 g size.
     * Scaling it to length 1 gives at most twice that over its length. The roundings of that scaling (4 u), of the unit
     * vector (10 u) and of the distance (9 u) are within 32 u. Three sites on a line make this NaN, which rules out
     * nothing.
     */
    private double slack;

    /**
     * A lower bound on the plane's height, less the roundings of the two heights that are compared: 5 u of the longest
     * vector each, where 32 u are taken.
     */
    private double lowestHeight;

    ConflictCap(SphereSites sites, int direction) {
        this.sites = sites;
        this.direction = direction;
    }

    @Override
    public void set(int a, int b, int c) {
        double gapError = SphereSites.GAP_ERROR * sites.longest;
        double size = gapError;
        for (int axis = 0; axis < 3; axis++) {
            first[axis] = sites.xyz[3 * b + axis] - sites.xyz[3 * a + axis];
            second[axis] = sites.xyz[3 * c + axis] - sites.xyz[3 * a + axis];
            size += Math.abs(first[axis]) + Math.abs(second[axis]);
        }
        double squared = 0;
        for (int axis = 0; axis < 3; axis++) {
            center[axis] =
                    first[(axis + 1) % 3] * second[(axis + 2) % 3] - first[(axis + 2) % 3] * second[(axis + 1) % 3];
            squared += center[axis] * center[axis];
        }
        double length = Math.sqrt(squared);
        slack = 8 * gapError * size / length + 2 * SphereSites.GAP_ERROR;
        double ownLength = 1 + sites.sites.parameter(a);
        squared = 0;
        for (int axis = 0; axis < 3; axis++) {
            center[axis] /= direction * length;
            double gap = center[axis] - sites.xyz[3 * a + axis] / ownLength;
            squared += gap * gap;
        }
        double distance = Math.sqrt(squared) + slack;
        lowestHeight = ownLength * (1 - distance * distance / 2) - 2 * gapError;
    }

    @Override
    public boolean mayMeet(double[] boxes, int box, int lightest, int heaviest) {
        double squared = 0;
        for (int axis = 0; axis < 3; axis++) {
            double gap = Math.max(0, Math.max(boxes[box + axis] - center[axis], center[axis] - boxes[box + 3 + axis]));
            squared += gap * gap;
        }
        double distance = Math.max(0, Math.sqrt(squared) - slack);
        double cosine = 1 - distance * distance / 2;
        return !(cosine * (1 + sites.sites.parameter(cosine > 0 ? heaviest : lightest)) < lowestHeight);
    }
}
