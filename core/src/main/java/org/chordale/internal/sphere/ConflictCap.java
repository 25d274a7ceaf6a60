package org.chordale.internal.sphere;

import org.chordale.internal.index.ConflictRegion;

/**
 * The reach of a plane through sites of the sphere. Along its unit normal v, a site of length s at the unit vector p has
 * the height {@code s (1 - |v - p|² / 2)}, which keeps its digits where p is near v.
 */
final class ConflictCap implements ConflictRegion {
    private final SphereSites sites;
    private final int direction;
    private final double[] center = new double[3];
    private final double[] first = new double[3];
    private final double[] second = new double[3];

    /** How far the center, or a place, may be from the true one. */
    private double slack;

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
