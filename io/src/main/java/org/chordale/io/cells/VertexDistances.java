package org.chordale.io.cells;

import java.util.stream.IntStream;
import org.chordale.Diagram;
import org.chordale.Metric;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.Tiling;
import org.chordale.search.NearestIndex;

/**
 * The distances at the vertices of a diagram: that of the sites which tie there, and that of the nearest site or ball.
 */
final class VertexDistances {
    private final Diagram diagram;
    private final NearestIndex index;
    private final double largestRadius;

    VertexDistances(Tiling tiling) {
        Sites sites = tiling.diagram().sites();
        this.diagram = tiling.diagram();
        this.index = NearestIndex.builder(sites)
                .metric(diagram.metric())
                .periodic(tiling.box())
                .threads(diagram.threads())
                .build();
        this.largestRadius = sites.hasRadii()
                ? IntStream.range(0, sites.size())
                        .mapToDouble(sites::radius)
                        .max()
                        .orElse(0)
                : 0;
    }

    /** Whether the sites are points or balls of flat space, so that a sphere can be empty of them. */
    boolean hasRadius() {
        return diagram.sites().space() == Space.PLANE
                && (diagram.metric() == Metric.EUCLIDEAN
                        || (diagram.sites().hasRadii() && diagram.metric() != Metric.MULTIPLICATIVE));
    }

    double distance(double[] point) {
        int order = diagram.order();
        return index.distances(
                        point, diagram.isFarthest() ? index.farthest(point, order) : index.nearest(point, order))[
                order - 1];
    }

    /** The radius of the empty sphere at a vertex, whose {@link #distance} is given. */
    double radius(double[] point, double distance) {
        return diagram.order() == 1 && !diagram.isFarthest() && diagram.metric() != Metric.POWER
                ? distance
                : emptyRadius(point);
    }

    /**
     * The distance to the nearest site or ball; negative inside a ball. That need not be the ball of least power. But a
     * ball at a power p is at least as far away as one of the largest radius would be, so the search can end.
     */
    private double emptyRadius(double[] point) {
        if (diagram.metric() != Metric.POWER) {
            return index.distance(point, index.nearest(point));
        }
        Sites sites = diagram.sites();
        for (int count = Math.min(8, sites.size()); ; count = (int) Math.min(4L * count, sites.size())) {
            int[] nearest = index.nearest(point, count);
            double[] powers = index.distances(point, nearest);
            double least = Double.POSITIVE_INFINITY;
            for (int i = 0; i < count; i++) {
                least = Math.min(least, gap(powers[i], sites.radius(nearest[i])));
            }
            if (powers[count - 1] >= 0 && gap(powers[count - 1], largestRadius) >= least) {
                return least;
            } else if (count == sites.size()) {
                // In a periodic box, images may have taken the places of some sites.
                return IntStream.range(0, count)
                        .mapToDouble(site -> gap(index.distance(point, site), sites.radius(site)))
                        .min()
                        .orElseThrow();
            }
        }
    }

    private static double gap(double power, double radius) {
        return Math.sqrt(Math.max(0, power + radius * radius)) - radius;
    }
}
