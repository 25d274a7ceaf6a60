package org.chordale.internal.facade;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Metric;
import org.chordale.SiteShape;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.internal.curved.CurvedMetric;
import org.chordale.internal.index.DistanceComparator;
import org.chordale.internal.index.PowerDistance;
import org.chordale.internal.number.Exact;
import org.chordale.internal.segment.Feature;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.sites.StoredSites.Weighting;
import org.chordale.internal.sphere.SphereDistance;
import org.chordale.internal.support.Vectors;
import org.chordale.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/** Checks what users pass in, and turns it into what the engines take. */
public final class Arguments {

    private Arguments() {}

    /**
     * A copy of the sites in input order, with their weights or without, for the packages that cannot see their arrays.
     */
    public static StoredSites stored(Sites sites, boolean weighted) {
        requirePoints(sites, "this job");
        int dimension = sites.dimension();
        double[] coordinates = new double[dimension * sites.size()];
        for (int site = 0, at = 0; site < sites.size(); site++) {
            for (int axis = 0; axis < dimension; axis++) {
                coordinates[at++] = sites.coordinate(site, axis);
            }
        }
        Weighting given = sites.hasRadii() ? Weighting.RADII : sites.hasWeights() ? Weighting.WEIGHTS : Weighting.NONE;
        Weighting weighting = weighted ? given : Weighting.NONE;
        double[] parameters = Vectors.of(
                weighting == Weighting.NONE ? 0 : sites.size(),
                site -> sites.hasRadii() ? sites.radius(site) : sites.weight(site));
        return new StoredSites(
                dimension,
                coordinates,
                weighting,
                parameters,
                IntStream.range(0, sites.size()).toArray());
    }

    /** The metric that was chosen, or else the default, once the sites are known to suit it. */
    public static Metric metric(Sites sites, @Nullable Metric chosen) {
        boolean weighted = sites.hasWeights() || sites.hasRadii();
        Metric metric = chosen != null ? chosen : weighted ? Metric.POWER : Metric.EUCLIDEAN;
        if (metric != Metric.EUCLIDEAN) {
            requirePoints(sites, "the " + metric.name().toLowerCase(Locale.ROOT) + " metric");
        }
        if (metric.isCurved() && sites.space() != Space.PLANE) {
            throw new IllegalArgumentException("the " + metric.name().toLowerCase(Locale.ROOT)
                    + " metric needs flat space, but these are " + sites);
        }
        for (int site = 0; metric == Metric.MULTIPLICATIVE && weighted && site < sites.size(); site++) {
            double weight = sites.hasRadii() ? sites.radius(site) : sites.weight(site);
            if (weight <= 0) {
                throw new IllegalArgumentException(
                        "a multiplicative weight must be above zero, but that of site " + site + " is " + weight);
            }
        }
        return metric;
    }

    /** What compares the sites' distances from a query point, in a metric. */
    public static DistanceComparator distances(Sites sites, Metric metric) {
        StoredSites stored = stored(sites, metric != Metric.EUCLIDEAN);
        if (sites.space() == Space.SPHERE) {
            return SphereDistance.of(stored);
        }
        return switch (metric) {
            case EUCLIDEAN -> PowerDistance.euclidean(stored);
            case POWER -> PowerDistance.of(stored);
            case MULTIPLICATIVE, ADDITIVE ->
                stored.isWeighted() ? curved(metric).distances(stored) : PowerDistance.euclidean(stored);
        };
    }

    /** The implementation of a metric that {@linkplain Metric#isCurved() is curved}. */
    public static CurvedMetric curved(Metric metric) {
        return switch (metric) {
            case ADDITIVE -> CurvedMetric.ADDITIVE;
            case MULTIPLICATIVE -> CurvedMetric.MULTIPLICATIVE;
            case EUCLIDEAN, POWER -> throw new IllegalArgumentException(metric + " is not curved");
        };
    }

    public static void requirePoints(Sites sites, String what) {
        if (sites.hasShapes()) {
            throw new IllegalArgumentException(
                    "the sites of " + what + " must be points, but these are lines or polygons");
        }
    }

    /** A copy of a shape, for the packages that cannot see its arrays. */
    public static Feature feature(SiteShape shape) {
        return new Feature(shape.lonePoints(), shape.lines(), shape.polygons());
    }

    public static void requireFlat(Sites sites, String what) {
        requirePoints(sites, what);
        if (sites.space() != Space.PLANE) {
            throw new IllegalArgumentException(what + " needs flat space, but these are " + sites);
        }
    }

    public static void requireSameDimension(Box box, Sites sites) {
        if (box.dimension() != sites.dimension()) {
            throw new IllegalArgumentException(
                    "the box has " + box.dimension() + " axes, but the sites have " + sites.dimension());
        }
    }

    /** Checks a box whose periods a query is to follow. Returns it exactly, or null if it does not repeat. */
    public static @Nullable LatticeCell periods(Box box, Sites sites) {
        requireSameDimension(box, sites);
        if (!box.isPeriodic()) {
            return null;
        }
        requireFlat(sites, "a periodic box");
        int dimension = box.dimension();
        if (dimension > 3) {
            throw new IllegalArgumentException("a periodic box is limited to three dimensions");
        }
        boolean[] periodic = new boolean[dimension];
        Exact[][] edges = new Exact[dimension][];
        for (int i = 0; i < dimension; i++) {
            int edge = i;
            periodic[edge] = box.isPeriodic(edge);
            edges[edge] = box.isTilted()
                    ? Exact.vector(box.edge(edge))
                    : Exact.vector(
                            dimension,
                            axis -> axis == edge ? Exact.difference(box.max(axis), box.min(axis)) : Exact.ZERO);
        }
        return new LatticeCell(box.origin(), edges, periodic);
    }

    public static Workers workers(int threads) {
        if (threads < 1) {
            throw new IllegalArgumentException("the number of threads must be at least 1, but is " + threads);
        }
        return new Workers(threads);
    }

    public static int count(int k, Sites sites) {
        if (k < 1 || k > sites.size()) {
            throw new IllegalArgumentException(
                    "k must be from 1 to the number of sites, " + sites.size() + ", but is " + k);
        }
        return k;
    }

    public static void point(double[] point, int dimension) {
        boolean valid = point.length == dimension;
        for (double value : point) {
            valid &= Double.isFinite(value);
        }
        if (!valid) {
            throw new IllegalArgumentException(
                    "a point needs " + dimension + " finite coordinates, but is " + Arrays.toString(point));
        }
    }

    public static double[] point(double[] point, Sites sites) {
        point(point, sites.dimension());
        if (sites.space() == Space.SPHERE && (Math.abs(point[0]) > 360 || Math.abs(point[1]) > 90)) {
            throw new IllegalArgumentException(Arrays.toString(point) + " is no longitude and latitude");
        }
        return point;
    }

    /** Checks a flat array of points. */
    public static void points(double[] points, Sites sites) {
        int dimension = sites.dimension();
        if (points.length % dimension != 0) {
            throw new IllegalArgumentException(
                    points.length + " coordinates do not make whole points of dimension " + dimension);
        }
        double[] point = new double[dimension];
        for (int at = 0; at < points.length; at += dimension) {
            System.arraycopy(points, at, point, 0, dimension);
            point(point, sites);
        }
    }

    /** For each site, whether it is among some members. Those must be sites, and all different. */
    public static boolean[] subset(int[] members, Sites sites) {
        boolean[] inside = new boolean[sites.size()];
        for (int site : members) {
            if (site < 0 || site >= inside.length) {
                throw new IllegalArgumentException(
                        "there is no site " + site + "; the " + inside.length + " sites are numbered from 0");
            } else if (inside[site]) {
                throw new IllegalArgumentException("site " + site + " is named twice");
            }
            inside[site] = true;
        }
        return inside;
    }
}
