package org.chordale.io.crs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.chordale.geo.internal.JtsPolygons;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.hprtree.HPRtree;

/**
 * Finds the vertices of some shapes that lie on an edge, to within rounding. A projection bends the edge, and would
 * leave such a vertex beside it.
 */
public final class EdgeContacts {
    /** As near as the diagram takes a T-junction to be a true one, in units in the last place. */
    private static final int NEAR_ULPS = 4;

    private final HPRtree vertices = new HPRtree();
    private final double near;

    /** Takes x and y of all vertices in turn. */
    public EdgeContacts(double[] points) {
        this.near =
                NEAR_ULPS * Math.ulp(Arrays.stream(points).map(Math::abs).max().orElse(0));
        Arrays.stream(JtsPolygons.coordinates(points, false))
                .distinct()
                .forEach(vertex -> vertices.insert(new Envelope(vertex), vertex));
        vertices.build();
    }

    /** A path of x and y in turn, with the vertices that touch its edges as further points. */
    double[] addedTo(double[] path) {
        Coordinate[] points = JtsPolygons.coordinates(path, false);
        DoubleStream.Builder all = DoubleStream.builder();
        for (int i = 0; i < points.length; i++) {
            if (i > 0) {
                on(new LineSegment(points[i - 1], points[i]))
                        .forEach(vertex -> all.add(vertex.x).add(vertex.y));
            }
            all.add(points[i].x).add(points[i].y);
        }
        return all.build().toArray();
    }

    private List<Coordinate> on(LineSegment edge) {
        Envelope bounds = new Envelope(edge.p0, edge.p1);
        bounds.expandBy(near);
        List<Coordinate> found = new ArrayList<>();
        vertices.query(bounds, item -> {
            Coordinate vertex = (Coordinate) item;
            double share = edge.projectionFactor(vertex);
            if (share > 0 && share < 1 && edge.distance(vertex) <= near) {
                found.add(vertex);
            }
        });
        found.sort(Comparator.comparingDouble(edge::projectionFactor));
        return found;
    }
}
