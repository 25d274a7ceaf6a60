package org.chordale.optimize;

import java.util.Arrays;
import java.util.List;

/**
 * The box around the polygons of ordinary size. Other programs close an unbounded cell far away, so that its centroid
 * says nothing of its site. That of its part in this box does.
 */
final class CoreBox {
    /** In extents of the polygon at the lower quartile: what is still ordinary, and what is far larger. */
    private static final double ORDINARY = 4;

    private static final double FAR_LARGER = 10;

    private final double unit;
    private final double[] bounds;

    CoreBox(List<List<double[]>> polygons) {
        double[] extents = polygons.stream().mapToDouble(CoreBox::extent).toArray();
        double[] sorted = extents.clone();
        Arrays.sort(sorted);
        unit = sorted[(sorted.length - 1) / 4];
        bounds = emptyBounds();
        for (int i = 0; i < extents.length; i++) {
            if (extents[i] <= ORDINARY * unit) {
                include(polygons.get(i), bounds);
            }
        }
        Arrays.setAll(bounds, i -> bounds[i] + (i < 2 ? -unit : unit));
    }

    private static double[] emptyBounds() {
        return new double[] {Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, -Double.MAX_VALUE};
    }

    private static void include(List<double[]> rings, double[] bounds) {
        for (double[] ring : rings) {
            for (int i = 0; i < ring.length; i++) {
                bounds[i % 2] = Math.min(bounds[i % 2], ring[i]);
                bounds[2 + i % 2] = Math.max(bounds[2 + i % 2], ring[i]);
            }
        }
    }

    static double extent(List<double[]> rings) {
        double[] own = emptyBounds();
        include(rings, own);
        return Math.max(own[2] - own[0], own[3] - own[1]);
    }

    boolean isFarLarger(List<double[]> rings) {
        return extent(rings) > FAR_LARGER * unit;
    }

    /** Whether an area is more than that of a corner that happens to reach into the box. */
    boolean isSubstantial(double area) {
        return area > unit * unit / 100;
    }

    /** The rings cut to the box. They may run along its sides twice, which changes no area and no centroid. */
    List<double[]> clip(List<double[]> rings) {
        return rings.stream().map(ring -> DomainRings.cut(ring, bounds)).toList();
    }
}
