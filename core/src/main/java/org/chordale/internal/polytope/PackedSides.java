package org.chordale.internal.polytope;

import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;
import org.chordale.internal.exact.Cut;

/** The facets of a {@link StarCell} in three arrays. Most callers want only the areas, so the rest is spelled out on demand. */
final class PackedSides extends AbstractList<Shape.Side> implements RandomAccess {
    private static final Border BISECTOR = new Border(Cut.NONE, Cut.NONE, Cut.NONE);

    /** For each facet its area, and then a vector along its outward normal. */
    private final double[] facets;

    private final int[] ringEnds;
    private final byte[] rings;

    PackedSides(double[] facets, int[] ringEnds, byte[] rings) {
        this.facets = facets;
        this.ringEnds = ringEnds;
        this.rings = rings;
    }

    @Override
    public int size() {
        return ringEnds.length - 1;
    }

    @Override
    public Shape.Side get(int index) {
        return new PackedSide(this, Objects.checkIndex(index, size()));
    }

    private record PackedSide(PackedSides all, int index) implements Shape.Side {
        @Override
        public Border border() {
            return BISECTOR;
        }

        @Override
        public double measure() {
            return all.facets[4 * index];
        }

        @Override
        public double[] normal() {
            double x = all.facets[4 * index + 1];
            double y = all.facets[4 * index + 2];
            double z = all.facets[4 * index + 3];
            double length = Math.sqrt(x * x + y * y + z * z);
            return new double[] {x / length + 0.0, y / length + 0.0, z / length + 0.0};
        }

        @Override
        public int[] vertices() {
            int[] ring = new int[all.ringEnds[index + 1] - all.ringEnds[index]];
            for (int i = 0; i < ring.length; i++) {
                ring[i] = all.rings[all.ringEnds[index] + i];
            }
            return ring;
        }
    }
}
