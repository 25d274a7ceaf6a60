package org.chordale;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.chordale.internal.facade.Arguments;
import org.chordale.internal.number.Degrees;
import org.chordale.internal.number.Exact;
import org.chordale.internal.segment.Feature;
import org.chordale.internal.sites.CoincidentSites;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.sites.StoredSites.Weighting;
import org.chordale.internal.sphere.SphereSites;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.Vectors;

/**
 * Points, with or without weights, numbered from 0 in the order in which they were given. The numbers are taken as
 * exact. Equal points are separate sites, and the one with the lower number wins every tie. Making sites, or giving
 * them weights or radii, takes linear time, and all else constant time.
 *
 * <p>In the plane, sites may also be {@linkplain #ofShapes lines and polygons}.
 */
public final class Sites {
    /** The radius of the sphere, in metres: the Earth's mean one, 6,371,008.8. */
    public static final double EARTH_RADIUS = SphereSites.RADIUS;

    /** The greatest radius on the sphere, in metres: a little less than from a pole to the equator. */
    public static final double MAX_SPHERICAL_RADIUS = 1e7;

    private static final double[] NONE = {};

    private final int dimension;
    final double[] coordinates;
    final Weighting weighting;
    /** The weights or the radii, as {@link #weighting} says; else empty. */
    final double[] parameters;

    private final Space space;

    /** In the two-sided plane, which sites are on the back; else empty. */
    final boolean[] back;

    /** Empty unless the sites are shapes. */
    private final List<SiteShape> shapes;

    private Sites(int dimension, double[] coordinates, Space space, boolean[] back) {
        this(dimension, coordinates, space, back, List.of());
    }

    private Sites(int dimension, double[] coordinates, Space space, boolean[] back, List<SiteShape> shapes) {
        this.shapes = shapes;
        this.dimension = dimension;
        this.coordinates = coordinates;
        this.space = space;
        this.back = back;
        this.weighting = Weighting.NONE;
        this.parameters = NONE;
    }

    private Sites(Sites points, Weighting weighting, double[] parameters) {
        Arguments.requirePoints(points, "weights and radii");
        this.shapes = List.of();
        this.dimension = points.dimension;
        this.coordinates = points.coordinates;
        this.space = points.space;
        this.back = points.back;
        this.weighting = weighting;
        this.parameters = parameters;
    }

    /**
     * Copies sites from a flat array: {@code x0, y0, x1, y1, ...} in the plane.
     *
     * @throws IllegalArgumentException if the dimension is below 1, a coordinate is not finite, or the last site is
     *     incomplete
     */
    public static Sites of(int dimension, double... coordinates) {
        if (dimension < 1) {
            throw new IllegalArgumentException("the dimension must be at least 1, but is " + dimension);
        }
        if (coordinates.length % dimension != 0) {
            throw new IllegalArgumentException(
                    coordinates.length + " coordinates do not make whole sites of dimension " + dimension);
        }
        double[] copy = coordinates.clone();
        for (int i = 0; i < copy.length; i++) {
            if (!Double.isFinite(copy[i])) {
                throw new IllegalArgumentException(
                        "coordinate " + i % dimension + " of site " + i / dimension + " is " + copy[i]);
            }
        }
        return new Sites(dimension, copy, Space.PLANE, new boolean[0]);
    }

    /**
     * Lines and polygons as sites, perhaps among points. The distance to one is that to its nearest point, and is 0
     * inside a polygon. They have a {@linkplain Diagram.Builder#build(Box) diagram of order 1 in a box}, and an index
     * of the nearest ones. All else refuses them with an {@link IllegalArgumentException}. The {@linkplain #point
     * coordinates} of such a site are those of one of its vertices.
     */
    public static Sites ofShapes(List<SiteShape> shapes) {
        List<SiteShape> copy = List.copyOf(shapes);
        return new Sites(
                2,
                Vectors.of(2 * copy.size(), i -> copy.get(i / 2).firstPath()[i % 2]),
                Space.PLANE,
                new boolean[0],
                copy);
    }

    /** Whether there are sites, and they were given by {@link #ofShapes}. */
    public boolean hasShapes() {
        return !shapes.isEmpty();
    }

    /**
     * A site's shape.
     *
     * @throws IllegalStateException unless {@link #hasShapes()}
     */
    public SiteShape shape(int site) {
        if (!hasShapes()) {
            throw new IllegalStateException("these sites are points");
        }
        return shapes.get(site);
    }

    List<Feature> features() {
        return shapes.stream().map(shape -> shape.feature).toList();
    }

    /** Points whose bounds are those of the sites, in one flat array. */
    double[] outermost() {
        return hasShapes()
                ? shapes.stream()
                        .flatMapToDouble(shape -> Arrays.stream(shape.bounds()))
                        .toArray()
                : coordinates;
    }

    /**
     * The weighted sites whose power diagram is a polyhedron seen from below (Aurenhammer, "Power diagrams: properties,
     * algorithms and applications", Theorem 4). The polyhedron is the intersection of half-spaces z &ge; a·x + b, where
     * x has the given dimension. Cell i is where half-space i has the highest boundary, and is empty if that half-space
     * gives no facet. The farthest diagram shows the lowest boundary instead. Takes linear time.
     *
     * <p>The site is a / 2, and its weight is b + |a|² / 4, rounded to the nearest double. So the diagram is that of
     * half-spaces whose b differs by that rounding, and is exact for small integers.
     *
     * @param coefficients for each half-space the coordinates of a, and then b
     * @throws IllegalArgumentException if the dimension is below 1, a number or a weight is not finite, or the last
     *     half-space is incomplete
     */
    public static Sites ofHalfSpaces(int dimension, double... coefficients) {
        if (dimension < 1) {
            throw new IllegalArgumentException("the dimension must be at least 1, but is " + dimension);
        }
        if (coefficients.length % (dimension + 1) != 0) {
            throw new IllegalArgumentException(coefficients.length + " coefficients do not make whole half-spaces of "
                    + (dimension + 1) + " each");
        }
        double[] weights = new double[coefficients.length / (dimension + 1)];
        double[] points = new double[dimension * weights.length];
        for (int site = 0; site < weights.length; site++) {
            Exact weight = Exact.ZERO;
            for (int i = 0; i <= dimension; i++) {
                double value = coefficients[site * (dimension + 1) + i];
                if (!Double.isFinite(value)) {
                    throw new IllegalArgumentException("coefficient " + i + " of half-space " + site + " is " + value);
                }
                if (i < dimension) {
                    points[site * dimension + i] = value / 2;
                }
                weight = weight.plus(i < dimension ? Exact.of(value / 2).squared() : Exact.of(value));
            }
            weights[site] = weight.over(Exact.ONE);
        }
        return of(dimension, points).withWeights(weights);
    }

    /**
     * Copies sites on the sphere from a flat array of degrees: {@code lon0, lat0, lon1, lat1, ...}. Longitudes a full
     * turn apart are one place, and so are all those at a pole. Radii are in metres, and weights in square metres.
     *
     * @throws IllegalArgumentException unless each site has a longitude from -360 to 360 and a latitude from -90 to 90
     */
    public static Sites onSphere(double... degrees) {
        double[] copy = of(2, degrees).coordinates;
        for (int at = 0; at < copy.length; at += 2) {
            if (Math.abs(copy[at]) > 360 || Math.abs(copy[at + 1]) > 90) {
                throw new IllegalArgumentException("site " + at / 2 + " is at longitude " + copy[at] + " and latitude "
                        + copy[at + 1] + ", but those run from -360 to 360 and from -90 to 90");
            }
        }
        return new Sites(2, copy, Space.SPHERE, new boolean[0]);
    }

    /**
     * Sites in the two-sided plane. Each is stored as its side and its ordinary coordinates x / w and y / w, which are
     * rounded unless w is a power of two.
     *
     * @throws IllegalArgumentException if a point is on the line at infinity, or beyond the range of doubles
     */
    public static Sites twoSided(TwoSidedPoint... points) {
        double[] xy = new double[2 * points.length];
        boolean[] back = new boolean[points.length];
        for (int site = 0; site < points.length; site++) {
            double[] point = points[site].coordinates();
            if (point[2] == 0) {
                throw new IllegalArgumentException("site " + site + " is on the line at infinity: " + points[site]);
            }
            xy[2 * site] = point[0] / point[2] + 0.0;
            xy[2 * site + 1] = point[1] / point[2] + 0.0;
            back[site] = point[2] < 0;
        }
        return new Sites(2, of(2, xy).coordinates, Space.TWO_SIDED, back);
    }

    /**
     * These points with a weight each, in place of any weights or radii that they had. More weight makes a larger cell.
     *
     * @throws IllegalArgumentException unless there is one finite weight for each site, whose magnitude on the sphere
     *     is at most the square of {@link #MAX_SPHERICAL_RADIUS}
     */
    public Sites withWeights(double... weights) {
        return new Sites(
                this, Weighting.WEIGHTS, checked(weights, "weight", MAX_SPHERICAL_RADIUS * MAX_SPHERICAL_RADIUS));
    }

    /**
     * These points as the centers of spheres, in place of any weights or radii that they had. For {@link Metric#POWER}
     * a radius r is the weight r², which is never rounded.
     *
     * @throws IllegalArgumentException unless there is one finite radius, zero or more, for each site, which on the
     *     sphere is at most {@link #MAX_SPHERICAL_RADIUS}
     */
    public Sites withRadii(double... radii) {
        double[] copy = checked(radii, "radius", MAX_SPHERICAL_RADIUS);
        for (int site = 0; site < copy.length; site++) {
            if (copy[site] < 0) {
                throw new IllegalArgumentException("the radius of site " + site + " is negative: " + copy[site]);
            }
        }
        return new Sites(this, Weighting.RADII, copy);
    }

    private double[] checked(double[] values, String name, double mostOnSphere) {
        if (values.length != size()) {
            throw new IllegalArgumentException(
                    size() + " sites need one " + name + " each, but " + values.length + " were given");
        }
        double[] copy = values.clone();
        for (int site = 0; site < copy.length; site++) {
            if (!Double.isFinite(copy[site])) {
                throw new IllegalArgumentException("the " + name + " of site " + site + " is " + copy[site]);
            }
            if (space == Space.SPHERE && Math.abs(copy[site]) > mostOnSphere) {
                throw new IllegalArgumentException("the " + name + " of site " + site + " is " + copy[site]
                        + ", but on the sphere its size is limited to " + mostOnSphere);
            }
        }
        return copy;
    }

    /**
     * The sites that equal an earlier one in position, weight and side, in rising order. They lose every tie to that
     * one, and so have no cell of order 1. Takes linear time. For shapes there are none; see {@link
     * Diagram#overlappedSites}.
     */
    public int[] duplicates() {
        if (hasShapes()) {
            return new int[0];
        }
        StoredSites points = space == Space.SPHERE ? SphereSites.canonical(stored(true)) : stored(true);
        int[] first = CoincidentSites.firstEquals(points, site -> space == Space.TWO_SIDED && back[site]);
        return IntArrays.where(first.length, site -> first[site] != site);
    }

    /** The sites as the engines take them, sharing these arrays. Other packages use {@link Arguments#stored}. */
    StoredSites stored(boolean weighted) {
        Arguments.requirePoints(this, "this job");
        int[] rows = IntStream.range(0, size()).toArray();
        return new StoredSites(
                dimension, coordinates, weighted ? weighting : Weighting.NONE, weighted ? parameters : NONE, rows);
    }

    boolean allCoincide() {
        return IntStream.range(0, coordinates.length).allMatch(i -> coordinates[i] == coordinates[i % dimension]);
    }

    /** The space that the sites are in. */
    public Space space() {
        return space;
    }

    /** The side that a site is on. */
    public Side side(int site) {
        return Objects.checkIndex(site, size()) < back.length && back[site] ? Side.BACK : Side.FRONT;
    }

    /** The number of sites. */
    public int size() {
        return coordinates.length / dimension;
    }

    /** The number of coordinates of each site. */
    public int dimension() {
        return dimension;
    }

    /** One coordinate of a site; axes count from 0. */
    public double coordinate(int site, int axis) {
        return coordinates[Objects.checkIndex(site, size()) * dimension + Objects.checkIndex(axis, dimension)];
    }

    /** All coordinates of a site. */
    public double[] point(int site) {
        int from = Objects.checkIndex(site, size()) * dimension;
        return Arrays.copyOfRange(coordinates, from, from + dimension);
    }

    /** The coordinates of all sites in one flat array, as {@link #of} takes them, in linear time. */
    public double[] coordinates() {
        return coordinates.clone();
    }

    /**
     * A site of the sphere as a vector from its center, to within a few roundings: x points to longitude 0, y to 90
     * east, and z north.
     *
     * @throws UnsupportedOperationException in another space
     */
    public double[] unitVector(int site) {
        if (space != Space.SPHERE) {
            throw new UnsupportedOperationException("only sites on the sphere have unit vectors");
        }
        return Degrees.unitVector(coordinate(site, 0), coordinate(site, 1));
    }

    /** Whether the sites were given by {@link #withWeights}. */
    public boolean hasWeights() {
        return weighting == Weighting.WEIGHTS;
    }

    /** Whether the sites were given by {@link #withRadii}. */
    public boolean hasRadii() {
        return weighting == Weighting.RADII;
    }

    /**
     * A site's weight, as given.
     *
     * @throws IllegalStateException unless {@link #hasWeights()}
     */
    public double weight(int site) {
        if (!hasWeights()) {
            throw new IllegalStateException("these sites were given no weights");
        }
        return parameters[site];
    }

    /**
     * A site's radius, as given.
     *
     * @throws IllegalStateException unless {@link #hasRadii()}
     */
    public double radius(int site) {
        if (!hasRadii()) {
            throw new IllegalStateException("these sites were given no radii");
        }
        return parameters[site];
    }

    @Override
    public String toString() {
        String where =
                switch (space) {
                    case PLANE -> "in " + dimension + "D";
                    case SPHERE -> "on the sphere";
                    case TWO_SIDED -> "in the two-sided plane";
                };
        return size()
                + (hasShapes() ? " shapes " : " sites ")
                + where
                + (hasWeights() ? " with weights" : hasRadii() ? " with radii" : "");
    }
}
