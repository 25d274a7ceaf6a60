package org.chordale.internal.segment;

import java.util.Arrays;
import org.chordale.internal.model.Conic;
import org.chordale.internal.model.ConicArc;
import org.chordale.internal.triangulation.HalfEdges;
import org.jspecify.annotations.Nullable;

/**
 * An edge of a segment Voronoi diagram, with the distance from its points to its two sites, which is their
 * <em>radius</em>. Both its cells get the same bits.
 *
 * @param gap half the distance between two points, or the whole distance from a point to a side; else 0
 * @param firstRadius the radius at the least parameter
 */
record SegmentEdge(BisectorKind kind, ConicArc arc, double gap, double firstRadius, double lastRadius) {
    enum BisectorKind {
        /** Between two sides, or between sites that touch. It is straight, and the radius grows evenly. */
        EVEN,
        BETWEEN_POINTS,
        PARABOLA
    }

    /** The edge that a half-edge crosses, with the site at which that starts on its left. */
    static SegmentEdge of(SegmentSites sites, int[] links, SegmentVertices vertices, int edge, int across) {
        int own = sites.whole(links[edge]);
        int other = sites.whole(links[HalfEdges.next(edge)]);
        double[][] ends = {vertices.point(vertices.startOf(edge)), vertices.point(vertices.endOf(edge))};
        double[] radii = {vertices.radius(vertices.startOf(edge)), vertices.radius(vertices.endOf(edge))};
        // Points have lower numbers than sides.
        int near = Math.min(own, other);
        int far = Math.max(own, other);
        if (sites.isSide(near) || near == far || sites.endsAt(far, near)) {
            int first = radii[0] < radii[1] || (radii[0] == radii[1] && Arrays.compare(ends[0], ends[1]) <= 0) ? 0 : 1;
            ConicArc line = ConicArc.segment(ends[first], ends[1 - first], across);
            return new SegmentEdge(
                    BisectorKind.EVEN, first == 0 ? line : line.reversed(), 0, radii[first], radii[1 - first]);
        }
        int first = own == near ? 0 : 1;
        double[] focus = {sites.x(near), sites.y(near)};
        double[][] rising = {ends[first], ends[1 - first]};
        ConicArc whole = sites.isSide(far)
                ? parabola(sites, focus, far, rising, first == 1, across)
                : bisector(focus, new double[] {sites.x(far), sites.y(far)}, rising, first == 1, across);
        double gap = (sites.isSide(far) ? 2 : 1) * whole.conic().apex();
        double from = parameterOf(whole, 0, radii[first], gap);
        double to = Math.max(from, parameterOf(whole, 1, radii[1 - first], gap));
        return new SegmentEdge(
                sites.isSide(far) ? BisectorKind.PARABOLA : BisectorKind.BETWEEN_POINTS,
                whole.between(from, to, rising),
                gap,
                radii[first],
                radii[1 - first]);
    }

    private static ConicArc bisector(double[] near, double[] far, double[][] ends, boolean backwards, int across) {
        double distance = Math.hypot(far[0] - near[0], far[1] - near[1]);
        double[] axis = {(far[0] - near[0]) / distance, (far[1] - near[1]) / distance};
        return new ConicArc(Conic.flat(distance / 2), near, far, axis, 0, 0, ends, backwards, across);
    }

    private static ConicArc parabola(
            SegmentSites sites, double[] focus, int side, double[][] ends, boolean backwards, int across) {
        double ax = sites.x(sites.from(side));
        double ay = sites.y(sites.from(side));
        double bx = sites.x(sites.to(side));
        double by = sites.y(sites.to(side));
        double length = Math.hypot(bx - ax, by - ay);
        double[] axis = {(by - ay) / length, (ax - bx) / length};
        double distance = Math.max(Double.MIN_NORMAL, SegmentDistance.toLine(focus[0], focus[1], ax, ay, bx, by));
        double[] foot = {focus[0] + distance * axis[0], focus[1] + distance * axis[1]};
        return new ConicArc(Conic.parabola(distance), focus, foot, axis, 0, 0, ends, backwards, across);
    }

    /**
     * A parabola may be narrower than the rounding of its ends, so away from its apex the radius gives the parameter.
     */
    private static double parameterOf(ConicArc arc, int end, double radius, double gap) {
        double direct = arc.parameterOf(end);
        if (!arc.conic().isParabola()) {
            return direct;
        }
        return radius > gap
                ? Math.copySign(Math.sqrt(gap) * Math.sqrt(2 * radius - gap), direct)
                : Math.max(-gap, Math.min(gap, direct));
    }

    double radiusAt(double parameter) {
        return switch (kind) {
            case EVEN ->
                parameter < arc.to() ? firstRadius + parameter / arc.to() * (lastRadius - firstRadius) : lastRadius;
            case BETWEEN_POINTS -> Math.hypot(parameter, gap);
            case PARABOLA -> (parameter * (parameter / gap) + gap) / 2;
        };
    }

    /** Whether the radius is least strictly between the ends, which is at the parameter 0. */
    boolean passesApex() {
        return kind != BisectorKind.EVEN && arc.from() < 0 && arc.to() > 0;
    }

    /** The angle under which a site that is a point sees the stretch between two parameters. */
    double angleBetween(double from, double to) {
        return kind == BisectorKind.EVEN
                ? 0
                : (kind == BisectorKind.PARABOLA ? 2 : 1) * (Math.atan2(to, gap) - Math.atan2(from, gap));
    }

    /**
     * The part whose radius is below a distance, or null. It is one piece, since the radius is convex along the edge.
     */
    @Nullable
    ConicArc within(double distance) {
        boolean hasFirst = firstRadius < distance;
        boolean hasLast = lastRadius < distance;
        // Parallel sides that are twice the distance apart have offsets that share an edge.
        if ((hasFirst && hasLast) || (kind == BisectorKind.EVEN && firstRadius == distance && lastRadius == distance)) {
            return arc;
        }
        if (!hasFirst && !hasLast && !(passesApex() && radiusAt(0) < distance)) {
            return null;
        }
        double reach =
                switch (kind) {
                    case EVEN -> (distance - firstRadius) * (arc.to() / (lastRadius - firstRadius));
                    case BETWEEN_POINTS -> Math.sqrt(Math.max(0, (distance - gap) * (distance + gap)));
                    case PARABOLA -> Math.sqrt(Math.max(0, gap * (2 * distance - gap)));
                };
        double from = firstRadius <= distance ? arc.from() : Math.max(arc.from(), Math.min(arc.to(), -reach));
        double to = lastRadius <= distance ? arc.to() : Math.max(arc.from(), Math.min(arc.to(), reach));
        return arc.between(from, to, pointAt(from, 0), pointAt(to, 1));
    }

    /** The point at a parameter, which is the rounded vertex itself if that is the one of an end. */
    private double[] pointAt(double parameter, int end) {
        return parameter == (end == 0 ? arc.from() : arc.to()) ? arc.ends()[end] : arc.pointAt(parameter);
    }
}
