package org.chordale.io.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.chordale.Arc;
import org.chordale.geo.internal.ArcLoops;
import org.jspecify.annotations.Nullable;

/**
 * A short piece of a curved cell's boundary, as a cubic Bézier curve within 0.01 {@link Viewport} units of it.
 *
 * @param points x and y of its start, its two control points and its end
 * @param radius a circular arc's radius, positive if it turns clockwise; 0 for a hyperbola or a parabola, and infinite
 *     for a line
 */
record CurveSegment(double[] points, double radius) {
    private static final double LONGEST_ANGLE = Math.PI / 4;
    private static final double LONGEST_HYPERBOLIC_ANGLE = 0.25;

    /** The closed loops of a tile's arcs. */
    static List<List<CurveSegment>> loops(List<Arc> arcs, Viewport viewport) {
        List<List<CurveSegment>> loops = new ArrayList<>();
        for (List<Arc> joined : ArcLoops.of(arcs)) {
            List<CurveSegment> loop = new ArrayList<>();
            joined.forEach(arc -> addSegments(arc, viewport, loop));
            loops.add(loop);
        }
        return loops;
    }

    /**
     * The rings of a region that ends at a distance from some centers. A short side with both ends on one of those
     * circles is drawn as its arc.
     */
    static List<List<CurveSegment>> loops(
            List<List<double[]>> parts, List<double[]> centers, double distance, Viewport viewport) {
        List<List<CurveSegment>> loops = new ArrayList<>();
        for (double[] ring : parts.stream().flatMap(List::stream).toList()) {
            List<CurveSegment> loop = new ArrayList<>();
            int count = ring.length / 2;
            for (int from = 0, to = 1; from < count; from = to++) {
                double[] start = point(ring, from);
                double[] next = point(ring, to);
                double[] center = centers.stream()
                        .filter(site -> isChord(start, next, site, distance))
                        .findFirst()
                        .orElse(null);
                while (center != null
                        && to < count
                        && isChord(point(ring, to), point(ring, to + 1), center, distance)
                        && angle(start, point(ring, to + 1), center) <= LONGEST_ANGLE) {
                    to++;
                }
                loop.add(between(start, point(ring, to), center, viewport.length(distance), viewport));
            }
            loops.add(loop);
        }
        return loops;
    }

    /** A polygon through the ends and the middles of a loop's pieces, as x and y in turn. */
    static double[] polygonOf(List<CurveSegment> loop) {
        double[] ring = new double[4 * loop.size()];
        for (int at = 0; at < ring.length; at++) {
            double[] points = loop.get(at / 4).points;
            int axis = at % 2;
            ring[at] = at % 4 < 2
                    ? points[axis]
                    : (points[axis] + 3 * points[2 + axis] + 3 * points[4 + axis] + points[6 + axis]) / 8;
        }
        return ring;
    }

    private static double[] point(double[] ring, int number) {
        return new double[] {ring[2 * number % ring.length], ring[(2 * number + 1) % ring.length]};
    }

    private static double angle(double[] from, double[] to, double[] center) {
        double ax = from[0] - center[0];
        double ay = from[1] - center[1];
        double bx = to[0] - center[0];
        double by = to[1] - center[1];
        return Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
    }

    /** Whether a side could be a chord of the polyline of a circle, which has at least 32 of them. */
    private static boolean isChord(double[] from, double[] to, double[] center, double radius) {
        return Stream.of(from, to)
                        .allMatch(end ->
                                Math.abs(Math.hypot(end[0] - center[0], end[1] - center[1]) / radius - 1) < 1e-6)
                && angle(from, to, center) > 0
                && angle(from, to, center) < Math.PI / 15;
    }

    /** A line, or an arc that runs counter-clockwise around a center. */
    private static CurveSegment between(
            double[] from, double[] to, double @Nullable [] center, double radius, Viewport viewport) {
        double handle = center == null ? 0 : 4.0 / 3 * Math.tan(angle(from, to, center) / 4);
        double[] middle = center == null ? from : center;
        return new CurveSegment(
                viewport.ring(new double[] {
                    from[0],
                    from[1],
                    from[0] - handle * (from[1] - middle[1]),
                    from[1] + handle * (from[0] - middle[0]),
                    to[0] + handle * (to[1] - middle[1]),
                    to[1] - handle * (to[0] - middle[0]),
                    to[0],
                    to[1]
                }),
                center == null ? Double.POSITIVE_INFINITY : -radius);
    }

    private static void addSegments(Arc arc, Viewport viewport, List<CurveSegment> loop) {
        boolean hyperbola = arc.kind() == Arc.Kind.HYPERBOLA;
        boolean parabola = arc.kind() == Arc.Kind.PARABOLA;
        double span = arc.endParameter() - arc.startParameter();
        int count = parabola
                ? 1
                : (int) Math.max(
                        1,
                        Math.ceil(hyperbola ? span / LONGEST_HYPERBOLIC_ANGLE : span / arc.radius() / LONGEST_ANGLE));
        double step = span / count;
        double handle =
                arc.kind() == Arc.Kind.CIRCLE ? 4.0 / 3 * Math.tan(step / arc.radius() / 4) * arc.radius() : step / 3;
        double radius = hyperbola || parabola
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
