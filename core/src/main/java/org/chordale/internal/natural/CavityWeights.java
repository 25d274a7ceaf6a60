package org.chordale.internal.natural;

/**
 * Sums the weights of a point's neighbors in flat space, simplex by simplex. Corners are slots in positive orientation,
 * and in the plane the last one is not used.
 */
interface CavityWeights {
    /** For Sibson's weights, a simplex that the point conflicts with. */
    void addOld(int a, int b, int c, int d);

    /** The simplex of the point and a facet of the cavity's boundary. Laplace's weights need only these. */
    void addNew(int a, int b, int c, boolean isSibson);

    /** For linear interpolation, the weight of a corner: the measure of the point and the facet opposite. */
    void addOpposite(int apex, int a, int b, int c);
}
