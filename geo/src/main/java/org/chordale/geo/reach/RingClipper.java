package org.chordale.geo.reach;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.chordale.Sites;
import org.chordale.geo.internal.Vector3;

/**
 * Clips closed rings by a {@link Reach}: it keeps what is inside, and follows the reach's boundary in place of the
 * rest.
 */
final class RingClipper {
    /** On the sphere, the longest step in radians by which the area of the rings is estimated. */
    private static final double LONGEST_STEP = 0.05;

    private static final double LEAST_STEP = 0x1p-40;

    /** Takes the stretches of a clipped ring in turn. */
    interface StretchConsumer {
        void edge(int number, Curve curve, double from, double to);

        void detour(List<Curve.CircleArc> arcs);
    }

    private final Reach reach;
    private final Compass hub;
    private final boolean mayHoldAntipode;

    /** The area between the hub and all edges so far, on the sphere. */
    private double fanArea;

    RingClipper(Reach reach, boolean mayHoldAntipode) {
        this.mayHoldAntipode = mayHoldAntipode;
        this.reach = reach;
        this.hub = reach.hub();
    }

    /**
     * Clips the ring of the edges from {@code first} to below {@code end}, given their intervals inside the reach. If
     * there are none, it returns how often the ring winds around the reach, and otherwise 0.
     */
    int clip(Curve[] edges, double[][] inside, int first, int end, StretchConsumer consumer) {
        int count = end - first;
        int start = 0;
        while (start < count && inside[first + start].length == 0) {
            start++;
        }
        if (start == count) {
            double total = 0;
            for (int edge = first; edge < end; edge++) {
                total += sweep(edges[edge], -1, 1);
            }
            return (int) Math.rint(total / (2 * Math.PI));
        }
        Vector3 exit = null;
        double sweep = 0;
        // The first edge comes twice: at the start without what lies before its first interval, and at the end with it.
        for (int step = 0; step <= count; step++) {
            int number = first + (start + step) % count;
            Curve edge = edges[number];
            double[] own = inside[number];
            double reached = step == 0 ? own[0] : -1;
            for (int i = 0; i <= own.length; i += 2) {
                double next = i < own.length ? own[i] : 1;
                if (next > reached) {
                    exit = exit != null ? exit : edge.at(reached);
                    sweep += sweep(edge, reached, next);
                }
                if (i < own.length && exit != null) {
                    consumer.detour(reach.between(exit, edge.at(next), sweep));
                    exit = null;
                    sweep = 0;
                }
                if (step == count || i == own.length) {
                    break;
                }
                reached = own[i + 1];
                consumer.edge(number, edge, next, reached);
                if (mayHoldAntipode) {
                    sweep(edge, next, reached);
                }
            }
        }
        return 0;
    }

    /**
     * On the sphere, the rings of a region that holds the antipode of the hub wind around the hub once less than they
     * should. The area between them and the hub then lacks the whole sphere, which tells the case. This returns 1 for
     * it.
     */
    int turnsAroundAntipode(DoubleSupplier squareMetres) {
        return mayHoldAntipode
                ? (int) Math.rint((squareMetres.getAsDouble() / Sites.EARTH_RADIUS / Sites.EARTH_RADIUS - fanArea)
                        / (4 * Math.PI))
                : 0;
    }

    /**
     * The change of bearing along a stretch. A bent one is halved until it cannot pass the hub on the other side than
     * its chord.
     */
    private double sweep(Curve curve, double from, double to) {
        Vector3 a = curve.at(from);
        Vector3 b = curve.at(to);
        if (curve instanceof Curve.LineSegment) {
            return hub.sweep(a, b);
        }
        double near = a.minus(hub.origin()).length();
        double far = b.minus(hub.origin()).length();
        double length = curve.speed() * (to - from);
        boolean mayPassHub = length > near + far && !(curve instanceof Curve.GreatCircleEdge);
        if (to - from > LEAST_STEP && (mayPassHub || (mayHoldAntipode && length > LONGEST_STEP))) {
            return sweep(curve, from, (from + to) / 2) + sweep(curve, (from + to) / 2, to);
        }
        double angle = hub.sweep(a, b);
        fanArea += angle * (near * near + far * far) / 4;
        return angle;
    }
}
