package org.chordale.internal.sites;

/**
 * How sites are lifted to the points whose lower convex hull is their Delaunay triangulation. The height of a site is
 * the sum of the squares of its coordinates, less its weight. Only the last coordinate may count otherwise, which lets
 * the weight of a curved metric serve as a coordinate.
 *
 * @param lastSignature the factor of the last coordinate's square in the height: 1, 0 or -1
 * @param squaresLast whether the last coordinate is the exact square of the number that is stored for it
 */
public record Lifting(int lastSignature, boolean squaresLast) {
    /** The lifting of Voronoi and power diagrams. The stage in fixed point serves only this one. */
    static final Lifting PARABOLOID = new Lifting(1, false);
}
