package org.chordale.balls;

import org.chordale.Diagram;
import org.chordale.LoneCell;
import org.chordale.Metric;
import org.chordale.Sites;

/**
 * Regions of the plane that are bounded by hyperbolas with a common focus (Aurenhammer, "Power diagrams: properties,
 * algorithms and applications", Corollary 4).
 */
public final class Hyperbolas {
    private Hyperbolas() {}

    /**
     * The points whose distance from each of n other foci exceeds that from the common focus by at least a given
     * difference. Takes O(n log n) expected time, and decides exactly which hyperbolas bound the result.
     *
     * <p>A difference above 0 gives the convex side of the branch around the common focus, 0 gives a half-plane, and one
     * below 0 the outside of the branch around the other focus. If a difference reaches the distance between its foci,
     * the region has no area, and the result is empty; if its negative does, the region is the whole plane.
     *
     * @param focus x and y of the common focus
     * @param otherFoci x and y of each other focus, in turn
     * @param differences one for each other focus; its size is the distance between the vertices of the hyperbola
     * @return the cell of the common focus under {@link Metric#ADDITIVE}. That focus is site 0, and hyperbola i has site
     *     i + 1, so {@link LoneCell#swaps()} lists the hyperbolas on the boundary
     * @throws IllegalArgumentException unless all numbers are finite, and the arrays have those lengths
     */
    public static LoneCell intersection(double[] focus, double[] otherFoci, double[] differences) {
        if (focus.length != 2) {
            throw new IllegalArgumentException("the common focus needs 2 coordinates, but has " + focus.length);
        }
        if (otherFoci.length != 2 * differences.length) {
            throw new IllegalArgumentException(differences.length + " differences need " + 2 * differences.length
                    + " coordinates of other foci, but " + otherFoci.length + " were given");
        }
        Sites sites = Sites.of(2, joined(focus, otherFoci)).withWeights(joined(new double[1], differences));
        return Diagram.builder(sites).metric(Metric.ADDITIVE).buildCell(0);
    }

    private static double[] joined(double[] head, double[] tail) {
        double[] all = new double[head.length + tail.length];
        System.arraycopy(head, 0, all, 0, head.length);
        System.arraycopy(tail, 0, all, head.length, tail.length);
        return all;
    }
}
