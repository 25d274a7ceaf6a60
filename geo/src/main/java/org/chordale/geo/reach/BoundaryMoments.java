package org.chordale.geo.reach;

import java.util.List;
import org.chordale.Sites;
import org.chordale.geo.internal.Vector3;

/**
 * Adds up the area and the first moments of a region along its boundary, by Green's theorem or that of Stokes. Lines
 * and circles of the plane have closed forms. All else is integrated in steps so short that only rounding is left.
 */
final class BoundaryMoments implements RingClipper.StretchConsumer {
    /** Half of the Gauss-Legendre rule with eight nodes. */
    private static final double[] NODES = {0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975363
    };

    private static final double[] WEIGHTS = {
        0.362683783378362, 0.31370664587788727, 0.22238103445337448, 0.10122853629037626
    };
    private static final double GREATEST_TURN = 1;

    /** Up to this turn, three nodes are as good. */
    private static final double SLIGHT_TURN = 0.02;

    private final Compass hub;
    private double area;

    /** The moments about the hub, towards its east and its north; and on the sphere towards the hub itself. */
    private double east;

    private double north;
    private double up;

    BoundaryMoments(Compass hub) {
        this.hub = hub;
    }

    /** On the sphere, in square metres. */
    double area() {
        return hub.onSphere() ? area * Sites.EARTH_RADIUS * Sites.EARTH_RADIUS : area;
    }

    double[] centroid() {
        Vector3 offset = hub.east().times(east).plus(hub.north().times(north));
        return hub.coordinates(hub.origin().plus(offset.times(1 / (hub.onSphere() ? up : area))));
    }

    @Override
    public void edge(int number, Curve curve, double from, double to) {
        if (curve instanceof Curve.LineSegment) {
            addTriangle(curve.at(from).minus(hub.origin()), curve.at(to).minus(hub.origin()));
        } else {
            integrate(curve, from, to);
        }
    }

    @Override
    public void detour(List<Curve.CircleArc> arcs) {
        for (Curve.CircleArc arc : arcs) {
            if (hub.onSphere()) {
                integrate(arc, -1, 1);
            } else {
                addSector(arc);
            }
        }
    }

    private void addTriangle(Vector3 a, Vector3 b) {
        double own = a.cross(b).z() / 2;
        area += own;
        east += own * (a.x() + b.x()) / 3;
        north += own * (a.y() + b.y()) / 3;
    }

    /** The sector, and the two triangles that join its radii to the hub. */
    private void addSector(Curve.CircleArc arc) {
        double radius = arc.disc().radius();
        Vector3 center = arc.disc().middle().minus(hub.origin());
        Vector3 a = hub.direction(arc.from()).times(radius);
        Vector3 b = hub.direction(arc.to()).times(radius);
        double own = radius * radius * (arc.to() - arc.from()) / 2;
        area += own;
        east += own * center.x() + radius * radius * (b.y() - a.y()) / 3;
        north += own * center.y() + radius * radius * (a.x() - b.x()) / 3;
        addTriangle(center.plus(a), center);
        addTriangle(center, center.plus(b));
    }

    private void integrate(Curve curve, double from, double to) {
        double turn = curve.turn() * (to - from) / 2;
        int steps = 1 + (int) (turn / GREATEST_TURN);
        double half = (to - from) / (2 * steps);
        if (turn < SLIGHT_TURN) {
            addPoint(curve, from + half * (1 - Math.sqrt(0.6)), half * 5 / 9);
            addPoint(curve, from + half, half * 8 / 9);
            addPoint(curve, from + half * (1 + Math.sqrt(0.6)), half * 5 / 9);
            return;
        }
        for (int step = 0; step < steps; step++) {
            double middle = from + (2 * step + 1) * half;
            for (int i = 0; i < NODES.length; i++) {
                addPoint(curve, middle - half * NODES[i], half * WEIGHTS[i]);
                addPoint(curve, middle + half * NODES[i], half * WEIGHTS[i]);
            }
        }
    }

    private void addPoint(Curve curve, double t, double weight) {
        Vector3 offset = curve.at(t).minus(hub.origin());
        Vector3 velocity = curve.velocity(t).times(weight);
        double x = offset.dot(hub.east());
        double y = offset.dot(hub.north());
        double dx = velocity.dot(hub.east());
        double dy = velocity.dot(hub.north());
        double cross = x * dy - y * dx;
        if (!hub.onSphere()) {
            area += cross / 2;
            east += x * cross / 3;
            north += y * cross / 3;
            return;
        }
        // The height above the tangent plane follows from the chord, in which nothing cancels.
        double z = -offset.dot(offset) / 2;
        double dz = -offset.dot(velocity);
        area += cross / (2 + z);
        east += (y * dz - z * dy) / 2;
        north += (z * dx - x * dz) / 2;
        up += cross / 2;
    }
}
