package org.chordale.internal.sites;

import java.util.Arrays;
import org.chordale.internal.number.Cofactors;
import org.chordale.internal.number.Exact;
import org.chordale.internal.number.Filter;

/** The half-space {@code normal·x <= offset}, exactly and rounded. */
public final class Wall {
    public final Exact[] normal;
    public final Exact offset;
    public final double[] roundedNormal;
    public final double roundedOffset;

    /** The same wall one dimension up. */
    public Wall upright() {
        Exact[] longer = Arrays.copyOf(normal, normal.length + 1);
        longer[normal.length] = Exact.ZERO;
        return new Wall(longer, offset);
    }

    /** True only if every point is strictly inside that is within a reach, along each axis, of the one at an offset of an array. */
    public boolean isClearOf(double[] points, int at, double reach) {
        double value = -roundedOffset;
        double size = Math.abs(value);
        for (int axis = 0; axis < normal.length; axis++) {
            value += roundedNormal[axis] * points[at + axis] + Math.abs(roundedNormal[axis]) * reach;
            size += (Math.abs(roundedNormal[axis]) + Cofactors.LEAST_PERMANENT) * (Math.abs(points[at + axis]) + reach);
        }
        // A term takes 2 roundings, and one more for each term.
        return value < -((2 * normal.length + 4) * Filter.U * size + Filter.UNDERFLOW);
    }

    public Wall(Exact[] normal, Exact offset) {
        this.normal = normal;
        this.offset = offset;
        int scale = -Arrays.stream(normal)
                .filter(n -> n.signum() != 0)
                .mapToInt(Exact::exponent)
                .max()
                .orElse(0);
        this.roundedNormal =
                Arrays.stream(normal).mapToDouble(n -> n.over(Exact.ONE, scale)).toArray();
        this.roundedOffset = offset.over(Exact.ONE, scale);
    }
}
