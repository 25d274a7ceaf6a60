package org.chordale.internal.sites;

import java.util.Arrays;
import org.chordale.internal.number.Cofactors;
import org.chordale.internal.number.Exact;
import org.chordale.internal.number.Filter;

/**
 * A wall of a box: the half-space {@code normal·x <= offset}. It is held exactly, and also correctly rounded after
 * scaling by a power of two that brings the normal near length 1.
 */
public final class Wall {
    public final Exact[] normal;
    public final Exact offset;
    public final double[] roundedNormal;
    public final double roundedOffset;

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

    /** The same wall one dimension up, parallel to the new axis. */
    public Wall extruded() {
        Exact[] longer = Arrays.copyOf(normal, normal.length + 1);
        longer[normal.length] = Exact.ZERO;
        return new Wall(longer, offset);
    }

    /** True only if the cube of half-width {@code reach} around a point of an array is strictly inside. */
    public boolean isClearOf(double[] points, int at, double reach) {
        double value = -roundedOffset;
        double permanent = Math.abs(value);
        for (int axis = 0; axis < normal.length; axis++) {
            value += roundedNormal[axis] * points[at + axis] + Math.abs(roundedNormal[axis]) * reach;
            permanent +=
                    (Math.abs(roundedNormal[axis]) + Cofactors.LEAST_PERMANENT) * (Math.abs(points[at + axis]) + reach);
        }
        // In dimension d, a term takes d + 3 roundings: the normal's, a product, and d + 1 sums.
        return value < -((2 * normal.length + 4) * Filter.U * permanent + Filter.UNDERFLOW);
    }
}
