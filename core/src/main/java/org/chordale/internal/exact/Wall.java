package org.chordale.internal.exact;

import java.util.Arrays;

/** The half-space {@code normal·x <= offset}, exactly and rounded. */
public final class Wall {
    final Exact[] normal;
    final Exact offset;
    final double[] roundedNormal;
    final double roundedOffset;

    /** The same wall one dimension up. */
    public Wall upright() {
        Exact[] longer = Arrays.copyOf(normal, normal.length + 1);
        longer[normal.length] = Exact.ZERO;
        return new Wall(longer, offset);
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
