package org.chordale.optimize;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.UnionFind;
import org.chordale.internal.support.Vectors;

/**
 * Fixes the freedom that every power diagram has. The cells stay as they are if each site p with weight w becomes
 * s p + t with the weight s (w + (s - 1) |p|² + 2 p·t), for any scale s above 0 and any shift t.
 */
final class ShiftAndScale {
    /** Equal weights are given up if they take a scale that is farther than this factor from that of the centroids. */
    private static final double MOST_SCALING = 20;

    /** So many weights fix the shift, the scale and their own common part. */
    private static final int FEWEST_FIXED = 4;

    private final TrialSites sites;
    private final int[] members;

    /** A polygon far larger than the others counts for little: it is open to one side, and was cut off anywhere. */
    private final double[] shares;

    /** The members' sites, from their mean. */
    private final double[] x;

    private final double[] y;

    private ShiftAndScale(TrialSites sites, int[] members, IntPredicate hasSay) {
        this.sites = sites;
        this.members = members;
        PolygonSet polygons = sites.polygons;
        shares = each(i -> (hasSay.test(members[i]) ? 1 : 0)
                / (1 + Math.pow(polygons.widths[members[i]] / (2 * polygons.medianWidth), 4)));
        double total = Arrays.stream(shares).sum();
        Arrays.setAll(shares, i -> shares[i] / total);
        x = centered(i -> sites.apartX(members[0], members[i]));
        y = centered(i -> sites.apartY(members[0], members[i]));
    }

    /** Brings the sites of each connected patch as near to their centroids as its shift and scale can. */
    static void towardsCentroids(TrialSites sites, List<Border> borders) {
        int[] parents = IntStream.range(0, sites.polygons.size).toArray();
        for (Border border : borders) {
            parents[UnionFind.root(parents, border.first())] = UnionFind.root(parents, border.second());
        }
        Map<Integer, IntList> patches = new LinkedHashMap<>();
        for (int site = 0; site < parents.length; site++) {
            patches.computeIfAbsent(UnionFind.root(parents, site), root -> new IntList())
                    .add(site);
        }
        patches.values().forEach(patch -> new ShiftAndScale(sites, patch.toArray(), site -> true).approachCentroids());
    }

    /**
     * Makes the weights as equal as one shift and scale of all sites can, unless that takes the sites far away. The site
     * of a polygon with one neighbor may be anywhere on a line, so its weight says nothing, and has no say.
     */
    static void towardsEqualWeights(TrialSites sites, List<Border> borders) {
        int[] all = IntStream.range(0, sites.polygons.size).toArray();
        int[] counts = new int[all.length];
        for (Border border : borders) {
            counts[border.first()]++;
            counts[border.second()]++;
        }
        boolean hasFewFixed = Arrays.stream(counts).filter(count -> count > 1).count() < FEWEST_FIXED;
        new ShiftAndScale(sites, all, site -> true).approachCentroids();
        new ShiftAndScale(sites, all, site -> hasFewFixed || counts[site] > 1).equalizeWeights();
    }

    private double[] each(IntToDoubleFunction value) {
        return Vectors.of(members.length, value);
    }

    private double mean(IntToDoubleFunction value) {
        return Vectors.dot(shares, each(value), shares.length);
    }

    private double[] centered(IntToDoubleFunction value) {
        double mean = mean(value);
        return each(i -> value.applyAsDouble(i) - mean);
    }

    private void approachCentroids() {
        double spread = mean(i -> x[i] * x[i] + y[i] * y[i]);
        double growth = -mean(i -> x[i] * sites.offsetX[members[i]] + y[i] * sites.offsetY[members[i]]) / spread;
        apply(
                growth > -1 && growth < 1e9 ? growth : 0,
                -mean(i -> sites.offsetX[members[i]]),
                -mean(i -> sites.offsetY[members[i]]));
    }

    /**
     * The weights over the scale are linear in s and t, so their least variance is a linear regression. Where that leaves
     * something open, as for sites on a line or a circle, a slight ridge keeps the sites where they are.
     */
    private void equalizeWeights() {
        double radius = Math.sqrt(mean(i -> x[i] * x[i] + y[i] * y[i]));
        double[][] columns = {
            centered(i -> x[i] * x[i] + y[i] * y[i]),
            each(i -> 2 * radius * x[i]),
            each(i -> 2 * radius * y[i]),
            centered(i -> -sites.weight(members[i]))
        };
        double[][] system = new double[3][];
        for (int row = 0; row < 3; row++) {
            double[] own = columns[row];
            system[row] = Vectors.of(4, column -> mean(i -> own[i] * columns[column][i]));
            system[row][row] += 1e-12 * Math.pow(radius, 4);
        }
        for (int pivot = 0; pivot < 3; pivot++) {
            for (int row = 0; row < 3; row++) {
                if (row != pivot) {
                    system[row] = Laplacian.sum(system[row], -system[row][pivot] / system[pivot][pivot], system[pivot]);
                }
            }
        }
        double[] solution = Vectors.of(3, row -> system[row][3] / system[row][row]);
        double scale = 1 + solution[0];
        if (scale > 1 / MOST_SCALING && scale < MOST_SCALING && Border.length(solution[1], solution[2]) < 2) {
            apply(solution[0], radius * solution[1], radius * solution[2]);
        }
    }

    /** Scales by 1 + growth about the mean, shifts, and makes the mean weight 0. */
    private void apply(double growth, double shiftX, double shiftY) {
        double[] weights = centered(i -> (1 + growth)
                * (sites.weight(members[i])
                        + x[i] * (growth * x[i] + 2 * shiftX)
                        + y[i] * (growth * y[i] + 2 * shiftY)));
        for (int i = 0; i < members.length; i++) {
            int site = members[i];
            sites.set(
                    site,
                    sites.offsetX[site] + growth * x[i] + shiftX,
                    sites.offsetY[site] + growth * y[i] + shiftY,
                    weights[i]);
        }
    }
}
