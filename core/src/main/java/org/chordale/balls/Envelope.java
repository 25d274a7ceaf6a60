package org.chordale.balls;

import java.util.List;
import org.chordale.Cell;
import org.chordale.Diagram;
import org.chordale.Metric;
import org.chordale.Sites;
import org.chordale.internal.facade.Arguments;
import org.chordale.search.NearestIndex;

/**
 * The boundary of a union or an intersection of solid cones or paraboloids with vertical axes, which open downwards.
 * Each site says where an axis stands, so the solids have one dimension more than the sites. Seen from above, the faces
 * of the envelope are the cells of a diagram (Aurenhammer, "Power diagrams: properties, algorithms and applications",
 * Corollary 3). An envelope is safe to share between threads.
 */
public final class Envelope {
    /** The surface of a site with the weight w, as its height at the distance d from the axis. */
    public enum Kind {
        /** -d / w: cones of different widths, with their apexes at height 0. */
        CONES_BY_WIDTH(Metric.MULTIPLICATIVE),
        /** w - d: cones of one width, with their apexes at different heights. */
        CONES_BY_HEIGHT(Metric.ADDITIVE),
        /** -(d / w)²: paraboloids of different widths, with their apexes at height 0. */
        PARABOLOIDS_BY_WIDTH(Metric.MULTIPLICATIVE),
        /** w - d²: paraboloids of one width, with their apexes at different heights. */
        PARABOLOIDS_BY_HEIGHT(Metric.POWER);

        private final Metric metric;

        Kind(Metric metric) {
            this.metric = metric;
        }
    }

    private final Kind kind;
    private final Diagram diagram;
    private final NearestIndex index;

    private Envelope(Kind kind, Sites sites, boolean intersects) {
        Arguments.requireFlat(sites, "an envelope");
        Arguments.count(1, sites);
        this.kind = kind;
        this.diagram =
                Diagram.builder(sites).metric(kind.metric).farthest(intersects).build();
        this.index = NearestIndex.builder(sites).metric(kind.metric).build();
    }

    /**
     * The highest of the surfaces at each point, at the cost of one diagram.
     *
     * @throws IllegalArgumentException unless there are one or more sites of flat space that suit the kind's
     *     {@link Metric}
     */
    public static Envelope union(Sites sites, Kind kind) {
        return new Envelope(kind, sites, false);
    }

    /**
     * The lowest of the surfaces at each point, at the same cost.
     *
     * @throws IllegalArgumentException as {@link #union} does
     */
    public static Envelope intersection(Sites sites, Kind kind) {
        return new Envelope(kind, sites, true);
    }

    /** The envelope seen from above, with its edges and vertices, in constant time. */
    public Diagram diagram() {
        return diagram;
    }

    /** The cells of the solids that show on the envelope, in linear time. A cell's index is its site's number. */
    public List<Cell> visibleCells() {
        return diagram.cells().stream().filter(cell -> !cell.isEmpty()).toList();
    }

    /**
     * The envelope's height over a point, at the cost of a query for the nearest site.
     *
     * @throws IllegalArgumentException unless the point has a finite coordinate for each axis of the sites
     */
    public double heightAt(double... point) {
        double distance = index.distance(point, diagram.isFarthest() ? index.farthest(point) : index.nearest(point));
        return 0 - (kind == Kind.PARABOLOIDS_BY_WIDTH ? distance * distance : distance);
    }
}
