package org.chordale.geo.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chordale.Box;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;

/**
 * Tells the two kinds of edges apart that a region of the sphere has. Those between cells stand for great circles.
 * Those of an outline or of the box are straight on the map.
 */
public final class GreatCircleEdges {
    /** A point that an overlay has put on an edge misses it by less than this, in degrees. */
    private static final double ROUNDING = 1e-11;

    private GreatCircleEdges() {}

    /** For each edge of a part that was cut from a tile or a union of tiles, whether it stands for a great circle. */
    public static boolean[] of(RingEdges part, RingEdges uncut, Box box) {
        boolean isWhole = part.equals(uncut);
        // Where parts of a union touch, several edges start and end at one corner.
        Map<Coordinate, List<Coordinate>> adjacent = new HashMap<>();
        for (int edge = 0; !isWhole && edge < uncut.size(); edge++) {
            Coordinate from = point(uncut.fromX(edge), uncut.fromY(edge));
            Coordinate to = point(uncut.toX(edge), uncut.toY(edge));
            adjacent.computeIfAbsent(from, corner -> new ArrayList<>(2)).add(to);
            adjacent.computeIfAbsent(to, corner -> new ArrayList<>(2)).add(from);
        }
        boolean[] flags = new boolean[part.size()];
        for (int edge = 0; edge < flags.length; edge++) {
            Coordinate from = point(part.fromX(edge), part.fromY(edge));
            Coordinate to = point(part.toX(edge), part.toY(edge));
            boolean isOnBox = from.y == to.y && (from.y == box.min(1) || from.y == box.max(1));
            // A meridian is of both kinds, and so is an edge too long to have been refined.
            double span = Math.abs(to.x - from.x);
            flags[edge] = !isOnBox
                    && span > 0
                    && span < 90
                    && Math.max(Math.abs(from.y), Math.abs(to.y)) < 90
                    && (isWhole || runsAlongEdge(from, to, adjacent) || runsAlongEdge(to, from, adjacent));
        }
        return flags;
    }

    private static Coordinate point(double x, double y) {
        return new Coordinate(x + 0.0, y + 0.0);
    }

    /** Whether a line starts at a corner of the uncut rings, and stays on one of the edges there. */
    private static boolean runsAlongEdge(Coordinate from, Coordinate to, Map<Coordinate, List<Coordinate>> adjacent) {
        for (Coordinate end : adjacent.getOrDefault(from, List.of())) {
            if (end.equals2D(to) || Distance.pointToSegment(to, from, end) < ROUNDING) {
                return true;
            }
        }
        return false;
    }
}
