package org.chordale.internal.sites;

/**
 * How stored sites are lifted to the points whose lower hull is their triangulation. The height of a site is the sum
 * of the squares of its coordinates, less its weight. Only the last coordinate may count otherwise, which lets the
 * weight of another metric serve as a coordinate.
 *
 * @param lastSignature the factor of the last coordinate's square in the height: 1, 0 or -1
 * @param squaresLast whether the last stored number stands for its square, which is never rounded
 */
public record Lifting(int lastSignature, boolean squaresLast) {
    /** The lifting of Voronoi and power diagrams. The tuned predicates are written out for this one. */
    static final Lifting PARABOLOID = new Lifting(1, false);
}
