package org.chordale;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.chordale.internal.exact.StoredSites;
import org.chordale.internal.exact.StoredSites.Weighting;

/**
 * Points, with or without weights, numbered from 0 in the order in which they were given. The numbers are taken as
 * exact. Equal points are separate sites, and the one with the lower number wins every tie.
 */
public final class Sites {
    private static final double[] NONE = {};

    private final int dimension;
    final double[] coordinates;
    final Weighting weighting;
    final double[] parameters;

    private Sites(int dimension, double[] coordinates, Weighting weighting, double[] parameters) {
        this.dimension = dimension;
        this.coordinates = coordinates;
        this.weighting = weighting;
        this.parameters = parameters;
    }

    /**
     * Copies sites from a flat array: {@code x0, y0, x1, y1, ...} in the plane.
     *
     * @throws IllegalArgumentException if a coordinate is not finite, or the last site is incomplete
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
        return new Sites(dimension, copy, Weighting.NONE, NONE);
    }

    /**
     * These points with a weight each, in place of any weights or radii that they had. More weight makes a larger cell.
     *
     * @throws IllegalArgumentException unless there is one finite weight for each site
     */
    public Sites withWeights(double... weights) {
        return new Sites(dimension, coordinates, Weighting.WEIGHTS, checked(weights, "weight"));
    }

    /**
     * These points as the centres of spheres, in place of any weights or radii that they had. For {@link Metric#POWER}
     * a radius r is the weight r², which is never rounded.
     *
     * @throws IllegalArgumentException unless there is one finite radius, zero or more, for each site
     */
    public Sites withRadii(double... radii) {
        double[] copy = checked(radii, "radius");
        for (int site = 0; site < copy.length; site++) {
            if (copy[site] < 0) {
                throw new IllegalArgumentException("the radius of site " + site + " is negative: " + copy[site]);
            }
        }
        return new Sites(dimension, coordinates, Weighting.RADII, copy);
    }

    private double[] checked(double[] values, String name) {
        if (values.length != size()) {
            throw new IllegalArgumentException(
                    size() + " sites need one " + name + " each, but " + values.length + " were given");
        }
        double[] copy = values.clone();
        for (int site = 0; site < copy.length; site++) {
            if (!Double.isFinite(copy[site])) {
                throw new IllegalArgumentException("the " + name + " of site " + site + " is " + copy[site]);
            }
        }
        return copy;
    }

    StoredSites stored(boolean weighted) {
        int[] rows = IntStream.range(0, size()).toArray();
        return new StoredSites(
                dimension, coordinates, weighted ? weighting : Weighting.NONE, weighted ? parameters : NONE, rows);
    }

    boolean allCoincide() {
        return IntStream.range(0, coordinates.length).allMatch(i -> coordinates[i] == coordinates[i % dimension]);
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
        return size() + " sites in " + dimension + "D"
                + (hasWeights() ? " with weights" : hasRadii() ? " with radii" : "");
    }
}
