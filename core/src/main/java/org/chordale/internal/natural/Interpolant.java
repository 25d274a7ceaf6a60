package org.chordale.internal.natural;

/** Interpolates among sites that are all different, at one point after another. For one thread. */
public interface Interpolant {
    /**
     * Goes to a point, and returns whether it is in the convex hull of the sites. Only then has it a value.
     *
     * @param isNearLast whether to search from the last point
     */
    boolean moveTo(double[] point, boolean isNearLast);

    /** The linear interpolation in the Delaunay simplex that holds the point. */
    double linear();

    /**
     * The mean of the natural neighbors' values. Sibson's weight for a neighbor is the measure that the point's cell
     * would take from its cell. Laplace's is the measure of the facet between the two, over their distance.
     */
    double natural(boolean isSibson);
}
