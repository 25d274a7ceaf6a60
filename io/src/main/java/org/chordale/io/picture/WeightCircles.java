package org.chordale.io.picture;

import java.io.IOException;
import java.util.Arrays;
import org.chordale.Metric;
import org.chordale.Sites;

/** Draws the circles of the sites of a power diagram or an additively weighted one. */
record WeightCircles(Sites sites, Metric metric, Viewport viewport) {
    private static final int CIRCLE_STEPS = 90;

    void draw(double lineWidth, Renderer renderer) throws IOException {
        if (metric == Metric.POWER || metric == Metric.ADDITIVE) {
            renderer.beginCircles(lineWidth);
            for (int site = sites.size() - 1; site >= 0; site--) {
                circle(site, renderer);
            }
        }
    }

    /** A negative weight has no circle. */
    private void circle(int site, Renderer renderer) throws IOException {
        double own = metric == Metric.ADDITIVE && !sites.hasRadii()
                ? sites.weight(site)
                : DiagramPicture.radius(sites, site);
        double radius = viewport.length(viewport.wraps() ? Math.toDegrees(own / Sites.EARTH_RADIUS) : own);
        if (radius < 0.005 || !(radius < 1e6 * Viewport.SIZE)) {
            return;
        }
        if (viewport.wraps()) {
            smallCircle(site, renderer);
        } else if (viewport.shows(x(site), y(site), radius)) {
            renderer.circle(x(site), y(site), radius);
        }
    }

    /** Draws a circle on the sphere. It is split where it leaves one edge of the map and enters at the other. */
    private void smallCircle(int site, Renderer renderer) throws IOException {
        double angle = DiagramPicture.radius(sites, site) / Sites.EARTH_RADIUS;
        double latitude = Math.toRadians(sites.coordinate(site, 1));
        double[] points = new double[2 * CIRCLE_STEPS + 2];
        int start = 0;
        for (int at = 0; at < points.length; at += 2) {
            double bearing = Math.PI * at / CIRCLE_STEPS;
            double north = Math.sin(angle) * Math.cos(bearing);
            double east = Math.sin(angle) * Math.sin(bearing);
            double out = Math.cos(latitude) * Math.cos(angle) - Math.sin(latitude) * north;
            double up = Math.sin(latitude) * Math.cos(angle) + Math.cos(latitude) * north;
            double longitude = sites.coordinate(site, 0) + Math.toDegrees(Math.atan2(east, out));
            points[at] = viewport.wrappedX(longitude);
            points[at + 1] = viewport.y(Math.toDegrees(Math.atan2(up, Math.hypot(east, out))));
            if (at > 0 && Math.abs(points[at] - points[at - 2]) > viewport.x(180) - viewport.x(0)) {
                // Both pieces extend beyond the edge of the map, so that no gap shows.
                double jump = Math.copySign(viewport.x(360) - viewport.x(0), points[at] - points[at - 2]);
                double[] piece = Arrays.copyOfRange(points, start, at + 2);
                piece[piece.length - 2] -= jump;
                renderer.curve(piece);
                points[at - 2] += jump;
                start = at - 2;
            }
        }
        renderer.curve(Arrays.copyOfRange(points, start, points.length));
    }

    private double x(int site) {
        return viewport.wrappedX(sites.coordinate(site, 0));
    }

    private double y(int site) {
        return viewport.y(sites.coordinate(site, 1));
    }
}
