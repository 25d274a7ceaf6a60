package org.chordale.internal.exact;

/**
 * Rounds the vertices of a planar cell of order 1 correctly, from double-doubles. Every polygon in a periodic plane needs that, since
 * neighbors share their points bit for bit. One thread's scratch space.
 */
final class PlanarVertexRounder {
    private final Neighborhood hood;

    /** For two members: x, y and the height. */
    private final Wide[] first = {new Wide(), new Wide(), new Wide()};

    private final Wide[] second = {new Wide(), new Wide(), new Wide()};
    private final Wide weight = new Wide();
    private final Wide numerator = new Wide();
    private final Wide factor = new Wide();
    private final Wide result = new Wide();

    PlanarVertexRounder(Neighborhood hood) {
        this.hood = hood;
    }

    /**
     * Writes the point where two members tie with the first, and returns whether its rounding is certain. A term of a numerator passes fewer than
     * 16 operations, so its error is within half of what a {@link Wide} allows for.
     */
    boolean round(int a, int b, double[] point) {
        hood.lift(a, first, factor);
        hood.lift(b, second, factor);
        weight.setProducts(first[0], second[1], -1, first[1], second[0]);
        for (int axis = 0; axis < 2; axis++) {
            Wide[] own = axis == 0 ? first : second;
            Wide[] other = axis == 0 ? second : first;
            numerator.setProducts(own[2], other[1 - axis], -1, other[2], own[1 - axis]);
            factor.setSum(hood.origin(axis), hood.origin(axis));
            numerator.addProduct(1, factor, weight);
            if (!result.setHalfQuotient(numerator, weight)) {
                return false;
            }
            point[axis] = result.high() + 0.0;
        }
        return true;
    }
}
