package org.chordale.geo;

import java.util.List;
import java.util.function.Supplier;
import org.chordale.Box;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.geo.internal.GreatCircleEdges;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.geo.internal.RingEdges;
import org.locationtech.jts.geom.Envelope;

/** A clipped or dissolved polygon, with its area and centroid. A whole tile has its own measures instead. */
record MeasuredPolygon(RingEdges edges, double area, double[] centroid) implements RegionShape {
    static final MeasuredPolygon EMPTY = new MeasuredPolygon(new RingEdges(List.of()), 0, new double[2]);

    private static final double LONGEST_STEP = Math.toRadians(1);
    private static final double[] NODES = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)};
    private static final double[] WEIGHTS = {5.0 / 18, 8.0 / 18, 5.0 / 18};

    /** Measures {@code part}, which was cut from {@code uncut}, a tile or a union of tiles. */
    static MeasuredPolygon of(List<List<double[]>> part, Supplier<List<List<double[]>>> uncut, Space space, Box box) {
        if (part.isEmpty()) {
            return EMPTY;
        }
        RingEdges edges = new RingEdges(part);
        return space == Space.SPHERE
                ? onSphere(edges, GreatCircleEdges.of(edges, new RingEdges(uncut.get()), box))
                : inPlane(edges);
    }

    @Override
    public List<List<double[]>> polygons() {
        return edges.parts();
    }

    @Override
    public boolean isEmpty() {
        return edges.size() == 0;
    }

    /** The triangles start from a vertex, since far from the origin the moments would lose digits by cancellation. */
    private static MeasuredPolygon inPlane(RingEdges part) {
        double x = part.fromX(0);
        double y = part.fromY(0);
        double[] sums = new double[3];
        for (int edge = 0; edge < part.size(); edge++) {
            double ax = part.fromX(edge) - x;
            double ay = part.fromY(edge) - y;
            double bx = part.toX(edge) - x;
            double by = part.toY(edge) - y;
            double doubled = ax * by - ay * bx;
            sums[0] += doubled;
            sums[1] += doubled * (ax + bx);
            sums[2] += doubled * (ay + by);
        }
        double[] centroid = {x + sums[1] / (3 * sums[0]), y + sums[2] / (3 * sums[0])};
        Envelope bounds = JtsPolygons.boundsOf(part.parts());
        // If only rounding is left of the area, the quotients can be anything.
        return new MeasuredPolygon(
                part,
                Math.max(0, sums[0] / 2),
                bounds.contains(centroid[0], centroid[1])
                        ? centroid
                        : new double[] {bounds.centre().x, bounds.centre().y});
    }

    private static MeasuredPolygon onSphere(RingEdges part, boolean[] greatCircles) {
        double base = Math.toRadians(part.fromY(0));
        double[] sums = new double[4];
        for (int edge = 0; edge < part.size(); edge++) {
            addEdgeIntegrals(part, edge, greatCircles[edge], base, sums);
        }
        return new MeasuredPolygon(part, Math.max(0, sums[0]) * Sites.EARTH_RADIUS * Sites.EARTH_RADIUS, new double[] {
            Math.toDegrees(Math.atan2(sums[2], sums[1])),
            Math.toDegrees(Math.atan2(sums[3], Math.hypot(sums[1], sums[2])))
        });
    }

    /**
     * Adds the area, and its first moments in x, y and z, between an edge and the parallel at the latitude
     * {@code base}. It integrates over the longitude by three-point Gauss-Legendre quadrature.
     */
    private static void addEdgeIntegrals(RingEdges part, int edge, boolean isGreatCircle, double base, double[] sums) {
        double span = Math.toRadians(part.toX(edge) - part.fromX(edge));
        double from = Math.toRadians(part.fromY(edge));
        double to = Math.toRadians(part.toY(edge));
        int steps = (int) Math.ceil((Math.abs(span) + Math.abs(to - from)) / LONGEST_STEP);
        for (int i = 0; i < NODES.length * steps && span != 0; i++) {
            int step = i / NODES.length;
            double share = (step + NODES[i % NODES.length]) / steps;
            double longitude = Math.toRadians(part.fromX(edge)) + share * span;
            double latitude = isGreatCircle
                    ? Math.atan((Math.tan(from) * Math.sin((1 - share) * span) + Math.tan(to) * Math.sin(share * span))
                            / Math.sin(span))
                    : from + share * (to - from);
            double weight = -span * WEIGHTS[i % NODES.length] / steps;
            double rise = 2 * Math.cos((latitude + base) / 2) * Math.sin((latitude - base) / 2);
            double outwards = (latitude - base + Math.cos(latitude + base) * Math.sin(latitude - base)) / 2;
            sums[0] += weight * rise;
            sums[1] += weight * outwards * Math.cos(longitude);
            sums[2] += weight * outwards * Math.sin(longitude);
            sums[3] += weight * rise * (Math.sin(base) + rise / 2);
        }
    }
}
