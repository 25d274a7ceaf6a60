package org.chordale.optimize;

/**
 * What some vertices say about the bisector of two polygons' sites. They lie on it if the polygons share an edge. If the
 * border is one-sided, its one vertex only has to lie on the side of the first polygon.
 *
 * @param normalX with {@code normalY}, a unit vector from the first polygon to the second, which is at right angles to
 *     the edge unless that is too short to have a reliable direction
 * @param spacing how far apart the centroids are in that direction
 * @param start with {@code end}, the outermost vertices
 */
record Border(
        int first,
        int second,
        int[] vertices,
        boolean isOneSided,
        double normalX,
        double normalY,
        double spacing,
        int start,
        int end) {
    /** An edge is short below this share of the distance between the centroids. */
    private static final double SHORT = 0.1;

    static Border of(PolygonSet polygons, int first, int second, int[] vertices, boolean isOneSided) {
        int start = farthest(polygons, vertices, vertices[0]);
        int end = farthest(polygons, vertices, start);
        double apartX = polygons.centroidX[second] - polygons.centroidX[first];
        double apartY = polygons.centroidY[second] - polygons.centroidY[first];
        double apart = length(apartX, apartY);
        double acrossX = polygons.y[end] - polygons.y[start];
        double acrossY = polygons.x[start] - polygons.x[end];
        double length = length(acrossX, acrossY);
        double spacing = (acrossX * apartX + acrossY * apartY) / length;
        if (length > SHORT * apart && Math.abs(spacing) > 1e-6 * apart) {
            double factor = Math.signum(spacing) / length;
            return new Border(
                    first,
                    second,
                    vertices,
                    isOneSided,
                    factor * acrossX,
                    factor * acrossY,
                    Math.abs(spacing),
                    start,
                    end);
        }
        return new Border(first, second, vertices, isOneSided, apartX / apart, apartY / apart, apart, start, end);
    }

    private static int farthest(PolygonSet polygons, int[] vertices, int from) {
        int farthest = from;
        double most = 0;
        for (int vertex : vertices) {
            double distance = length(polygons.x[vertex] - polygons.x[from], polygons.y[vertex] - polygons.y[from]);
            if (distance > most) {
                most = distance;
                farthest = vertex;
            }
        }
        return farthest;
    }

    static double length(double x, double y) {
        return Math.sqrt(x * x + y * y);
    }

    double length(PolygonSet polygons) {
        return length(polygons.x[end] - polygons.x[start], polygons.y[end] - polygons.y[start]);
    }
}
