package org.chordale.geo.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chordale.Box;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;

/**
 * Tells the two kinds of edges apart that a region of the sphere has. Those between cells stand for great circles. Those
 * of an outline or of the box are straight on the map.
 */
public final class GreatCircleEdges {
    /** A point that an overlay has put on an edge misses it by less than this, in degrees. */
    private static final double ROUNDING = 1e-11;

    private GreatCircleEdges() {}

    /** For each edge of a part that was cut from a tile or a union of tiles, whether it stands for a great circle. */
    public static boolean[] of(RingEdges part, RingEdges uncut, Box box) {
        Map<List<Double>, Integer> ending = new HashMap<>();
        for (int edge = 0; !part.equals(uncut) && edge < uncut.size(); edge++) {
            if (part.startingAt(uncut.toX(edge), uncut.toY(edge)) >= 0) {
                ending.put(List.of(uncut.toX(edge) + 0.0, uncut.toY(edge) + 0.0), edge);
            }
        }
        boolean[] flags = new boolean[part.size()];
        for (int edge = 0; edge < flags.length; edge++) {
            double fromY = part.fromY(edge);
            double toY = part.toY(edge);
            boolean isOnBox = fromY == toY && (fromY == box.min(1) || fromY == box.max(1));
            // A meridian is of both kinds, and so is an edge too long to have been refined.
            double span = Math.abs(part.toX(edge) - part.fromX(edge));
            flags[edge] = !isOnBox
                    && span > 0
                    && span < 90
                    && Math.max(Math.abs(fromY), Math.abs(toY)) < 90
                    && (part.equals(uncut)
                            || liesOn(part.toX(edge), toY, uncut, uncut.startingAt(part.fromX(edge), fromY))
                            || liesOn(
                                    part.fromX(edge),
                                    fromY,
                                    uncut,
                                    ending.getOrDefault(List.of(part.toX(edge) + 0.0, toY + 0.0), -1)));
        }
        return flags;
    }

    private static boolean liesOn(double x, double y, RingEdges edges, int edge) {
        return edge >= 0
                && Distance.pointToSegment(
                                new Coordinate(x, y),
                                new Coordinate(edges.fromX(edge), edges.fromY(edge)),
                                new Coordinate(edges.toX(edge), edges.toY(edge)))
                        < ROUNDING;
    }
}
