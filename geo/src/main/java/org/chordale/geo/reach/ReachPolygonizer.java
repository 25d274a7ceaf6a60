package org.chordale.geo.reach;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.chordale.Sites;
import org.chordale.geo.internal.Antimeridian;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.geo.internal.Vector3;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;

/** Turns a {@link ReachCut} into valid polygons. */
final class ReachPolygonizer implements RingClipper.StretchConsumer {
    /** Even a small circle gets so many sides. */
    private static final int FEWEST_SIDES = 32;

    /**
     * The points of an arc are moved on by this share of a side, so that on a grid none falls where two circles touch.
     */
    private static final double STAGGER = 0.0314159;

    private static final int MOST_HALVINGS = 24;

    /** In degrees, the distance from the antipode within which bearings are not trusted. */
    private static final double ANTIPODE_MARGIN = 5;

    private final ReachCut cut;
    private final Curve[] curves;

    /** In the plane as given, and on the sphere in radians. */
    private final double tolerance;

    private double[] points = new double[64];
    private int size;
    private boolean runsBackwards;

    ReachPolygonizer(ReachCut cut, double tolerance) {
        this.cut = cut;
        this.curves = cut.curves();
        this.tolerance = cut.onSphere ? tolerance / Sites.EARTH_RADIUS : tolerance;
    }

    List<List<double[]>> polygons() {
        List<List<double[]>> parts = new ArrayList<>(1);
        Reach reach = cut.reach();
        int first = 0;
        for (List<double[]> part : cut.edges.parts()) {
            if (reach == null) {
                parts.add(noded(part, first));
            } else {
                List<List<double[]>> traced = isPlain(part, reach.hub()) ? traced(reach, first, part.get(0)) : null;
                parts.addAll(traced != null ? traced : overlaid(reach, part, first));
            }
            for (double[] ring : part) {
                first += ring.length / 2;
            }
        }
        return parts;
    }

    /** Whether a part is one ring, and on the sphere keeps clear of the map's edges and of the hub's antipode. */
    private boolean isPlain(List<double[]> part, Compass hub) {
        if (part.size() > 1 || !cut.onSphere) {
            return part.size() == 1;
        }
        Envelope bounds = JtsPolygons.boundsOf(List.of(part));
        if (bounds.getMinX() == -180 || bounds.getMaxX() == 180 || bounds.getMinY() == -90 || bounds.getMaxY() == 90) {
            return false;
        }
        double[] antipode = hub.origin().times(-1).degrees();
        bounds.expandBy(ANTIPODE_MARGIN);
        return !bounds.contains(antipode[0], antipode[1]);
    }

    /** The clipped ring, or null unless it is simple. It is not if the reach leaves several pieces. */
    private @Nullable List<List<double[]>> traced(Reach reach, int first, double[] ring) {
        runsBackwards = false;
        int turns = new RingClipper(reach, false).clip(curves, cut.snapped, first, first + ring.length / 2, this);
        if (turns > 0) {
            add(reach.boundary().get(0).coordinates(-1));
            detour(reach.boundary());
        }
        double[] clipped = takeRing();
        if (clipped.length == 0) {
            return List.of();
        }
        List<List<double[]>> parts = List.of(List.of(clipped));
        boolean isSimple = !runsBackwards
                && clipped.length >= 6
                && (JtsPolygons.isStarShaped(clipped) || JtsPolygons.isValidShell(clipped));
        return isSimple ? parts : null;
    }

    /** The general case. Both polygons have the points where the true curves cross, so the overlay keeps those. */
    private List<List<double[]>> overlaid(Reach reach, List<double[]> part, int first) {
        int end = first + part.stream().mapToInt(ring -> ring.length / 2).sum();
        Compass hub = reach.hub();
        List<double[]> crossings = crossings(first, end);
        if (crossings.isEmpty()) {
            crossings.add(reach.boundary().get(0).coordinates(-1));
        }
        Function<double[], Vector3> place = point -> Compass.place(point[0], point[1], cut.onSphere);
        crossings.sort(Comparator.comparingDouble(point -> hub.bearing(place.apply(point))));
        for (int i = 0; i < crossings.size(); i++) {
            Vector3 from = place.apply(crossings.get(i));
            Vector3 to = place.apply(crossings.get((i + 1) % crossings.size()));
            add(crossings.get(i));
            detour(reach.between(
                    from, to, hub.bearing(to) - hub.bearing(from) + (i + 1 < crossings.size() ? 0 : 2 * Math.PI)));
        }
        double[] ring = takeRing();
        if (ring.length < 6) {
            return List.of();
        }
        Coordinate[] closed = JtsPolygons.coordinates(ring, true);
        Geometry limit = cut.onSphere
                ? Antimeridian.leftOf(closed)
                : JtsPolygons.repaired(JtsPolygons.FACTORY.createPolygon(closed));
        Geometry whole = JtsPolygons.repaired(JtsPolygons.ofParts(List.of(noded(part, first)), JtsPolygons.FACTORY));
        return JtsPolygons.ringsOf(JtsPolygons.overlay(whole, limit, OverlayNG.INTERSECTION));
    }

    /** The points where some edges enter or leave the reach, other than at their own ends. */
    private List<double[]> crossings(int first, int end) {
        List<double[]> found = new ArrayList<>();
        for (int edge = first; edge < end; edge++) {
            for (double t : cut.snapped[edge]) {
                if (Math.abs(t) < 1) {
                    found.add(curves[edge].coordinates(t));
                }
            }
        }
        return found;
    }

    /** A part's rings with the points at which they, or those of the neighbors, are cut. */
    private List<double[]> noded(List<double[]> part, int first) {
        List<double[]> rings = new ArrayList<>();
        int edge = first;
        for (double[] ring : part) {
            for (int end = edge + ring.length / 2; edge < end; edge++) {
                edge(edge, curves[edge], -1, 1);
            }
            rings.add(takeRing());
        }
        return rings;
    }

    @Override
    public void edge(int number, Curve curve, double from, double to) {
        add(curve.coordinates(from));
        for (double node : cut.nodes[number]) {
            if (from < node && node < to) {
                add(curve.coordinates(node));
            }
        }
        add(curve.coordinates(to));
    }

    /** Adds the points of the arcs, but not the two ends, which the edges have. */
    @Override
    public void detour(List<Curve.CircleArc> arcs) {
        for (int i = 0; i < arcs.size(); i++) {
            Curve.CircleArc arc = arcs.get(i);
            // A chord over the angle a strays by at most r a² / 8.
            double step = Math.min(
                    2 * Math.PI / FEWEST_SIDES,
                    Math.sqrt(8 * tolerance / arc.disc().radius()));
            int sides = Math.max(1, (int) Math.ceil((1 + STAGGER) * arc.turn() / step));
            runsBackwards |= arc.to() < arc.from() && sides > 1;
            double[] last = cut.onSphere || i > 0 ? arc.coordinates(-1) : Intervals.NONE;
            if (i > 0) {
                add(last);
            }
            double reached = -1;
            for (int side = 1; side < sides + (cut.onSphere ? 1 : 0); side++) {
                double t = side < sides ? 2 * (side + STAGGER) / sides - 1 : 1;
                double[] point = arc.coordinates(t);
                if (cut.onSphere) {
                    refine(arc, reached, last, t, point, 0);
                }
                if (side < sides) {
                    add(point);
                }
                last = point;
                reached = t;
            }
        }
    }

    /** A side is straight on the map, which towards the poles bends it. It is halved until it follows the circle. */
    private void refine(Curve.CircleArc arc, double from, double[] start, double to, double[] end, int depth) {
        double run = Math.IEEEremainder(end[0] - start[0], 360);
        Vector3 middle = Vector3.ofDegrees(start[0] + run / 2, (start[1] + end[1]) / 2);
        double stray = Math.abs(
                middle.minus(arc.disc().center().origin()).length() - arc.disc().chord());
        if (depth < MOST_HALVINGS
                && (stray > Math.min(tolerance, arc.disc().radius() / FEWEST_SIDES) || Math.abs(run) > 90)) {
            double[] point = arc.coordinates((from + to) / 2);
            refine(arc, from, start, (from + to) / 2, point, depth + 1);
            add(point);
            refine(arc, (from + to) / 2, point, to, end, depth + 1);
        }
    }

    private void add(double[] point) {
        if (size > 0 && points[size - 2] == point[0] && points[size - 1] == point[1]) {
            return;
        }
        points = size < points.length ? points : Arrays.copyOf(points, 2 * size);
        points[size++] = point[0] + 0.0;
        points[size++] = point[1] + 0.0;
    }

    private double[] takeRing() {
        boolean isClosed = size > 2 && points[0] == points[size - 2] && points[1] == points[size - 1];
        double[] ring = Arrays.copyOf(points, isClosed ? size - 2 : size);
        size = 0;
        return ring;
    }
}
