package org.chordale.geo;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.chordale.Sites;
import org.chordale.Space;

/**
 * The points in each of some {@link Regions}, such as the people that each pump serves. A point goes by the exact query
 * for its nearest sites, and not by the regions' polygons, so on an edge it goes to the sites with the lower numbers.
 * The boundary of the box, of an outline, of a zone and of a distance counts as inside. A point is in several regions
 * only if zones overlap or share their boundary there, or if the regions are dissolved by member.
 *
 * <pre>{@code
 * Totals totals = Totals.of(Regions.of(pumps), homes);
 * double[] deaths = totals.sums(deathsInEachHome);
 * }</pre>
 */
public final class Totals {
    private static final int POINTS_IN_TASK = 1 << 13;

    /** For each task, a point and a region that holds it in turn, by rising point. */
    private final List<int[]> pairs;

    private final int[] counts;
    private final BitSet counted = new BitSet();
    private final int pointCount;

    private Totals(List<int[]> pairs, int regionCount, int pointCount) {
        this.pairs = pairs;
        this.counts = new int[regionCount];
        this.pointCount = pointCount;
        for (int[] some : pairs) {
            for (int at = 0; at < some.length; at += 2) {
                counted.set(some[at]);
                counts[some[at + 1]]++;
            }
        }
    }

    /**
     * Finds the regions of all points, on the diagram's threads, in about O(log n) time for each. The points' weights
     * are ignored.
     *
     * @throws IllegalArgumentException unless the points are of the sites' space and dimension; or in the two-sided
     *     plane
     */
    public static Totals of(Regions regions, Sites points) {
        Sites sites = regions.tiling().diagram().sites();
        if (points.hasShapes()
                || points.space() != sites.space()
                || points.dimension() != sites.dimension()
                || sites.space() == Space.TWO_SIDED) {
            throw new IllegalArgumentException(
                    "points are counted in flat space or on the sphere, and must be like the sites; these are " + points
                            + " and " + sites);
        }
        if (sites.size() == 0 || regions.regionCount() == 0) {
            return new Totals(List.of(), regions.regionCount(), points.size());
        }
        RegionLocator locator = new RegionLocator(regions, points);
        return new Totals(
                Regions.workers(regions.tiling())
                        .map(
                                (points.size() + POINTS_IN_TASK - 1) / POINTS_IN_TASK,
                                task -> locator.pairs(
                                        task * POINTS_IN_TASK, Math.min(points.size(), (task + 1) * POINTS_IN_TASK))),
                regions.regionCount(),
                points.size());
    }

    /** The number of points in a region, in constant time. */
    public int count(int region) {
        return counts[region];
    }

    /** Whether some region holds a point, in constant time. */
    public boolean isCounted(int point) {
        return counted.get(Objects.checkIndex(point, pointCount));
    }

    /**
     * For each region, the sum of its points' values, in linear time. Rounding errors are carried along and added at
     * the end, after Neumaier.
     *
     * @param values one for each point. NaN stands for a missing value, and adds nothing
     * @throws IllegalArgumentException if there are more or fewer
     */
    public double[] sums(double... values) {
        if (values.length != pointCount) {
            throw new IllegalArgumentException(pointCount + " points need as many values, not " + values.length);
        }
        double[] sums = new double[counts.length];
        double[] errors = new double[counts.length];
        for (int[] some : pairs) {
            for (int at = 0; at < some.length; at += 2) {
                double value = Double.isNaN(values[some[at]]) ? 0 : values[some[at]];
                double before = sums[some[at + 1]];
                double sum = before + value;
                errors[some[at + 1]] +=
                        Math.abs(before) >= Math.abs(value) ? before - sum + value : value - sum + before;
                sums[some[at + 1]] = sum;
            }
        }
        Arrays.setAll(sums, region -> Double.isFinite(sums[region]) ? sums[region] + errors[region] : sums[region]);
        return sums;
    }
}
