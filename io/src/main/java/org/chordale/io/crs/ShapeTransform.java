package org.chordale.io.crs;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.chordale.SiteShape;

/**
 * Takes lines and polygons to another coordinate system. Their edges are straight in their own system, so one that
 * bends by more than a tolerance gets further points. Shapes that share an edge, or a part of one, share its image too.
 */
public final class ShapeTransform {
    /** An edge that is still bent after so many halvings jumps across a cut of the map. */
    private static final int MOST_HALVINGS = 40;

    /** An edge that spans more degrees of longitude, but not the whole map, takes the short way around. */
    private static final double LONGEST_SPAN = 270;

    private final Crs from;
    private final Crs to;
    private final CrsTransform points;
    private final EdgeContacts contacts;
    private final double tolerance;

    /** The tolerance is in the units of the target, and may be infinite. It is not thread-safe. */
    public ShapeTransform(Crs from, Crs to, EdgeContacts contacts, double tolerance) {
        this.contacts = contacts;
        this.from = from;
        this.to = to;
        this.points = new CrsTransform(from, to);
        this.tolerance = tolerance;
    }

    /**
     * The image of a shape.
     *
     * @throws IllegalArgumentException if some of it has no place in the target
     */
    public SiteShape apply(SiteShape shape) {
        List<SiteShape> parts = new ArrayList<>();
        double[] lone = shape.lonePoints();
        for (int at = 0; at < lone.length; at += 2) {
            parts.add(SiteShape.points(imageOf(lone[at], lone[at + 1])));
        }
        shape.lines().forEach(line -> parts.add(SiteShape.line(trace(line))));
        for (List<double[]> rings : shape.polygons()) {
            parts.add(SiteShape.polygon(
                    trace(rings.get(0)), rings.stream().skip(1).map(this::trace).toArray(double[][]::new)));
        }
        return SiteShape.union(parts);
    }

    private double[] imageOf(double x, double y) {
        double[] image = points.tryApply(x, y);
        if (image == null) {
            throw new IllegalArgumentException("the point " + x + ", " + y + " of " + from + " has no place in " + to);
        }
        return image;
    }

    /** A point, and its image. */
    private record TracedPoint(double x, double y, double[] image) {}

    private double[] trace(double[] given) {
        double[] path = Double.isInfinite(tolerance) ? given : contacts.addedTo(given);
        DoubleStream.Builder traced = DoubleStream.builder();
        TracedPoint last = null;
        for (int at = 0; at < path.length; at += 2) {
            TracedPoint next = new TracedPoint(path[at], path[at + 1], imageOf(path[at], path[at + 1]));
            if (last != null) {
                addBetween(last, next, 0, traced);
            }
            traced.add(next.image[0]).add(next.image[1]);
            last = next;
        }
        return traced.build().toArray();
    }

    /** Each step gives the same bits if the two ends are swapped. */
    private void addBetween(TracedPoint a, TracedPoint b, int halvings, DoubleStream.Builder traced) {
        if (Double.isInfinite(tolerance) || (a.x == b.x && a.y == b.y)) {
            return;
        }
        double span = Math.abs(a.x - b.x);
        double x = a.x / 2 + b.x / 2;
        x = from.isGeographic() && span > LONGEST_SPAN && span < 360 ? Math.IEEEremainder(x + 180, 360) : x;
        TracedPoint middle = new TracedPoint(x, a.y / 2 + b.y / 2, imageOf(x, a.y / 2 + b.y / 2));
        if (Math.hypot(
                        middle.image[0] - (a.image[0] / 2 + b.image[0] / 2),
                        middle.image[1] - (a.image[1] / 2 + b.image[1] / 2))
                <= tolerance) {
            return;
        }
        if (halvings == MOST_HALVINGS) {
            throw new IllegalArgumentException(
                    "near " + (float) x + ", " + (float) middle.y + " it crosses the edge of the map of " + to);
        }
        addBetween(a, middle, halvings + 1, traced);
        traced.add(middle.image[0]).add(middle.image[1]);
        addBetween(middle, b, halvings + 1, traced);
    }
}
