package org.chordale.io.picture;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chordale.Arc;

/**
 * A short piece of a curved cell's boundary, as a cubic Bézier curve within 0.01 {@link Viewport} units of it.
 *
 * @param points x and y of its start, its two control points and its end
 * @param radius a circular arc's radius, positive if it turns clockwise; 0 for a hyperbola, and infinite for a line
 */
record CurveSegment(double[] points, double radius) {
    private static final double LONGEST_ANGLE = Math.PI / 4;
    private static final double LONGEST_HYPERBOLIC_ANGLE = 0.25;

    /** Joins a tile's arcs into closed loops. Where several meet in a point, any choice fills the same area. */
    static List<List<CurveSegment>> loops(List<Arc> arcs, Viewport viewport) {
        Map<List<Double>, Deque<Arc>> leaving = new LinkedHashMap<>();
        arcs.forEach(arc -> leaving.computeIfAbsent(key(arc.start().orElseThrow()), point -> new ArrayDeque<>())
                .add(arc));
        List<List<CurveSegment>> loops = new ArrayList<>();
        for (Deque<Arc> starts : leaving.values()) {
            List<CurveSegment> loop = new ArrayList<>();
            for (Arc arc = starts.poll();
                    arc != null;
                    arc = leaving.getOrDefault(key(arc.end().orElseThrow()), starts)
                            .poll()) {
                addSegments(arc, viewport, loop);
            }
            if (!loop.isEmpty()) {
                loops.add(loop);
            }
        }
        return loops;
    }

    private static List<Double> key(double[] point) {
        return List.of(point[0] + 0.0, point[1] + 0.0);
    }

    private static void addSegments(Arc arc, Viewport viewport, List<CurveSegment> loop) {
        boolean hyperbola = arc.kind() == Arc.Kind.HYPERBOLA;
        double span = arc.endParameter() - arc.startParameter();
        int count = (int) Math.max(
                1, Math.ceil(hyperbola ? span / LONGEST_HYPERBOLIC_ANGLE : span / arc.radius() / LONGEST_ANGLE));
        double step = span / count;
        double handle =
                arc.kind() == Arc.Kind.CIRCLE ? 4.0 / 3 * Math.tan(step / arc.radius() / 4) * arc.radius() : step / 3;
        double radius = hyperbola
                ? 0
                : arc.kind() == Arc.Kind.LINE
                        ? arc.radius()
                        : (arc.isConvex() ? -1 : 1) * viewport.length(arc.radius());
        double[] from = arc.start().orElseThrow();
        for (int i = 1; i <= count; i++) {
            double at = arc.startParameter() + i * step;
            double[] to = i == count ? arc.end().orElseThrow() : arc.pointAt(at);
            double[] out = arc.tangentAt(at - step);
            double[] in = arc.tangentAt(at);
            loop.add(new CurveSegment(
                    viewport.ring(new double[] {
                        from[0],
                        from[1],
                        from[0] + handle * out[0],
                        from[1] + handle * out[1],
                        to[0] - handle * in[0],
                        to[1] - handle * in[1],
                        to[0],
                        to[1]
                    }),
                    radius));
            from = to;
        }
    }

    /** Whether the arc is so flat that it can be drawn as its chord. */
    boolean looksStraight() {
        return Math.abs(radius) > 1e8;
    }
}
