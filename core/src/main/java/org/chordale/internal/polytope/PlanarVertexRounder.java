package org.chordale.internal.polytope;

import org.chordale.internal.number.DoubleDouble;

/**
 * Rounds the vertices of a planar cell of order 1 correctly, from double-doubles. Every polygon in a periodic plane needs that, since
 * neighbors share their points bit for bit. One thread's scratch space.
 */
final class PlanarVertexRounder {
    private final LocalFrame frame;

    /** For two members: x, y and the height. */
    private final DoubleDouble[] first = {new DoubleDouble(), new DoubleDouble(), new DoubleDouble()};

    private final DoubleDouble[] second = {new DoubleDouble(), new DoubleDouble(), new DoubleDouble()};
    private final DoubleDouble weight = new DoubleDouble();
    private final DoubleDouble numerator = new DoubleDouble();
    private final DoubleDouble factor = new DoubleDouble();
    private final DoubleDouble result = new DoubleDouble();

    PlanarVertexRounder(LocalFrame frame) {
        this.frame = frame;
    }

    /**
     * Writes the point where two members tie with the first, and returns whether its rounding is certain. A term of a numerator passes fewer than
     * 16 operations, so its error is within half of what a {@link DoubleDouble} allows for.
     */
    boolean round(int a, int b, double[] point) {
        frame.lift(a, first, factor);
        frame.lift(b, second, factor);
        weight.setProducts(first[0], second[1], -1, first[1], second[0]);
        for (int axis = 0; axis < 2; axis++) {
            DoubleDouble[] own = axis == 0 ? first : second;
            DoubleDouble[] other = axis == 0 ? second : first;
            numerator.setProducts(own[2], other[1 - axis], -1, other[2], own[1 - axis]);
            factor.setSum(frame.origin(axis), frame.origin(axis));
            numerator.addProduct(1, factor, weight);
            if (!result.setHalfQuotient(numerator, weight)) {
                return false;
            }
            point[axis] = result.high() + 0.0;
        }
        return true;
    }
}
