package org.chordale.geo;

import java.util.List;
import org.chordale.geo.internal.JtsPolygons;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.MultiLineString;

/**
 * The boundary between two neighboring {@link Regions}. It has several lines if an outline, a distance or the
 * antimeridian cuts it, or if curved regions meet more than once. Each method takes time in proportion to its result.
 */
public final class RegionEdge {
    private final int first;
    private final int second;
    private final int[] sites;
    private final List<double[]> lines;
    private final double length;

    RegionEdge(int first, int second, int[] sites, List<double[]> lines, double length) {
        this.sites = sites;
        this.first = first;
        this.second = second;
        this.lines = lines;
        this.length = length;
    }

    /** The number of the region on its left, which is the lower of the two. */
    public int first() {
        return first;
    }

    /** The number of the region on its right. In a periodic box that may be an image of the first. */
    public int second() {
        return second;
    }

    /** The sites of both regions, in rising order, each once. */
    public int[] sites() {
        return sites.clone();
    }

    /**
     * Its length, on the sphere in metres. Between curved regions that are not whole tiles, it is that of its lines.
     */
    public double length() {
        return length;
    }

    /** Its lines, each with x and y in turn. There are none if it is too short to survive rounding. */
    public List<double[]> lines() {
        return lines.stream().map(double[]::clone).toList();
    }

    /** Its lines as one geometry. */
    public MultiLineString geometry(GeometryFactory factory) {
        return JtsPolygons.ofLines(lines, factory);
    }
}
