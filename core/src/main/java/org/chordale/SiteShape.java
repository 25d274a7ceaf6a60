package org.chordale;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chordale.internal.segment.Feature;

/**
 * The extent of a site in the plane that is more than a point: any number of points, lines and polygons. It is
 * immutable. All coordinates are x and y in turn, and each method takes time in proportion to their number.
 *
 * <p>A shape need not be tidy. Points may repeat, lines may cross, and a ring may run either way and need not repeat
 * its first point. A polygon covers what its outer ring winds around and none of its holes does.
 *
 * <pre>{@code
 * SiteShape house = SiteShape.polygon(new double[] {0, 0, 8, 0, 8, 5, 0, 5});
 * Sites sites = Sites.ofShapes(List.of(house, SiteShape.line(-5, 9, 20, 12), SiteShape.points(15, 2)));
 * Tiling cells = Diagram.builder(sites).build(Box.around(sites));
 * }</pre>
 */
public final class SiteShape {
    /** The greatest magnitude of a coordinate, also of the box of a diagram of shapes. */
    public static final double MAX_COORDINATE = 1e100;

    final Feature feature;

    private SiteShape(double[] points, List<double[]> lines, List<List<double[]>> polygons) {
        this.feature = new Feature(points, lines, polygons);
    }

    /**
     * One or more points.
     *
     * @throws IllegalArgumentException unless there are whole points, one or more, within {@link #MAX_COORDINATE}
     */
    public static SiteShape points(double... coordinates) {
        return new SiteShape(checked(coordinates), List.of(), List.of());
    }

    /**
     * The line through some points.
     *
     * @throws IllegalArgumentException as {@link #points(double...)} does
     */
    public static SiteShape line(double... coordinates) {
        return new SiteShape(new double[0], List.of(checked(coordinates)), List.of());
    }

    /**
     * The polygon inside a ring and outside its holes.
     *
     * @throws IllegalArgumentException as {@link #points(double...)} does, for any ring
     */
    public static SiteShape polygon(double[] outerRing, double[]... holes) {
        double[][] rings = new double[1 + holes.length][];
        Arrays.setAll(rings, i -> checked(i == 0 ? outerRing : holes[i - 1]));
        return new SiteShape(new double[0], List.of(), List.of(List.of(rings)));
    }

    /**
     * All of some shapes as one.
     *
     * @throws IllegalArgumentException if there are none
     */
    public static SiteShape union(List<SiteShape> parts) {
        if (parts.isEmpty()) {
            throw new IllegalArgumentException("a shape needs one part or more");
        }
        return parts.size() == 1
                ? parts.get(0)
                : new SiteShape(
                        parts.stream()
                                .flatMapToDouble(part -> Arrays.stream(part.feature.points()))
                                .toArray(),
                        parts.stream()
                                .flatMap(part -> part.feature.lines().stream())
                                .toList(),
                        parts.stream()
                                .flatMap(part -> part.feature.polygons().stream())
                                .toList());
    }

    private static double[] checked(double[] coordinates) {
        if (coordinates.length == 0 || coordinates.length % 2 != 0) {
            throw new IllegalArgumentException(coordinates.length + " coordinates do not make one or more points");
        }
        double[] copy = coordinates.clone();
        for (double value : copy) {
            requireInRange(value);
        }
        return copy;
    }

    static void requireInRange(double coordinate) {
        if (!(Math.abs(coordinate) <= MAX_COORDINATE)) {
            throw new IllegalArgumentException("with lines and polygons, coordinates are limited to " + MAX_COORDINATE
                    + ", but one is " + coordinate);
        }
    }

    /** Its single points, which may be none. */
    public double[] lonePoints() {
        return feature.points().clone();
    }

    /** Its lines. */
    public List<double[]> lines() {
        return copyOf(feature.lines());
    }

    /** Its polygons, each an outer ring and then its holes, as they were given. */
    public List<List<double[]>> polygons() {
        List<List<double[]>> polygons = new ArrayList<>(feature.polygons().size());
        feature.polygons().forEach(rings -> polygons.add(copyOf(rings)));
        return polygons;
    }

    private static List<double[]> copyOf(List<double[]> paths) {
        List<double[]> copies = new ArrayList<>(paths.size());
        paths.forEach(path -> copies.add(path.clone()));
        return copies;
    }

    /** The least x and y of all its points, and then the greatest. */
    public double[] bounds() {
        return feature.bounds();
    }

    /** The array that starts with its first point. */
    double[] firstPath() {
        return !feature.polygons().isEmpty()
                ? feature.polygons().get(0).get(0)
                : !feature.lines().isEmpty() ? feature.lines().get(0) : feature.points();
    }

    @Override
    public String toString() {
        return "Shape of " + feature.points().length / 2 + " points, "
                + feature.lines().size() + " lines and " + feature.polygons().size() + " polygons";
    }
}
