package org.chordale.internal.segment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chordale.internal.model.Conic;
import org.chordale.internal.model.ConicArc;
import org.jspecify.annotations.Nullable;

/**
 * The part of one site's cell that is within a distance of the site. It keeps the parts of the edges that are so near,
 * and joins them by the offset of the site: a parallel of a side, or an arc around a point.
 */
final class OffsetCell {
    /** Null for a side. */
    private final double @Nullable [] center;

    private final double distance;
    private final List<ConicArc> kept = new ArrayList<>();

    /** The angle around the point that is left out before each kept arc, and after the last. */
    private final List<Double> skipped = new ArrayList<>(List.of(0.0));

    OffsetCell(double @Nullable [] center, double distance) {
        this.center = center;
        this.distance = distance;
    }

    /** Takes the cell's edges, counter-clockwise. */
    void add(SegmentEdge edge) {
        ConicArc whole = edge.arc();
        ConicArc part = edge.within(distance);
        if (part == null) {
            skip(edge.angleBetween(whole.from(), whole.to()));
            return;
        }
        double below = edge.angleBetween(whole.from(), part.from());
        double above = edge.angleBetween(part.to(), whole.to());
        skip(whole.backwards() ? above : below);
        kept.add(part);
        skipped.add(whole.backwards() ? below : above);
    }

    private void skip(double angle) {
        skipped.set(kept.size(), skipped.get(kept.size()) + angle);
    }

    /** All arcs of the part. Those of the offset have no cell across them. */
    List<ConicArc> close() {
        if (kept.isEmpty() && center != null) {
            double[] east = {center[0] + distance, center[1]};
            return List.of(aroundCenter(center, east, east, 2 * Math.PI));
        }
        List<ConicArc> arcs = new ArrayList<>(kept);
        for (int i = 0; i < kept.size(); i++) {
            double[] from = kept.get(i).end();
            double[] to = kept.get((i + 1) % kept.size()).start();
            double angle = skipped.get(i + 1) + (i + 1 == kept.size() ? skipped.get(0) : 0);
            if (center != null && (angle > Math.PI || !Arrays.equals(from, to))) {
                arcs.add(aroundCenter(center, from, to, angle));
            } else if (!Arrays.equals(from, to)) {
                arcs.add(ConicArc.segment(from, to, -1));
            }
        }
        return arcs;
    }

    private ConicArc aroundCenter(double[] point, double[] from, double[] to, double angle) {
        double start = Math.atan2(from[1] - point[1], from[0] - point[0]);
        return new ConicArc(
                Conic.circle(distance),
                point,
                point,
                new double[] {1, 0},
                start * distance,
                (start + angle) * distance,
                new double[][] {from, to},
                false,
                -1);
    }
}
