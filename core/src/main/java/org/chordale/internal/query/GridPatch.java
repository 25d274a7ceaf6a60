package org.chordale.internal.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.internal.sites.HilbertOrder;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Vectors;

/** A part of an ideal {@link SiteGrid} around the origin, in a spatial order and with coincident sites by depth. */
final class GridPatch {
    private static final int AXES = SiteGrid.AXES;

    final StoredSites sites;

    /**
     * Moved by a period, a site of the patch is within this of its copy, be that a true site or another of these.
     */
    final double deviation;

    /** For each site its cell along three axes, and its slot. */
    private final int[] addresses;

    private final SiteGrid grid;

    /** Takes the sites within a radius, which are at most so many cells away along each axis. */
    GridPatch(SiteGrid grid, int dimension, double radius, int[] most) {
        this.grid = grid;
        List<double[]> points = new ArrayList<>();
        IntList listed = new IntList();
        double[] origin = new double[dimension];
        double error = 0;
        int[] sides = IntArrays.of(AXES, axis -> 2 * most[axis] + 1);
        for (int i = 0; i < sides[0] * sides[1] * sides[2]; i++) {
            int[] cell = {i % sides[0] - most[0], i / sides[0] % sides[1] - most[1], i / sides[0] / sides[1] - most[2]};
            for (int slot = 0; slot < grid.slotCount(); slot++) {
                double[] point = new double[dimension];
                double rounding = grid.idealPoint(cell, slot, point);
                if (Vectors.squaredDistance(point, 0, origin, 0, dimension) <= radius * radius) {
                    error = Math.max(error, rounding);
                    points.add(point);
                    Arrays.stream(cell).forEach(listed::add);
                    listed.add(slot);
                }
            }
        }
        double[] coordinates = points.stream().flatMapToDouble(Arrays::stream).toArray();
        int[] order = HilbertOrder.of(dimension, coordinates);
        int[] rows = IntArrays.of(order.length, site -> site);
        this.sites = new StoredSites(dimension, coordinates, StoredSites.Weighting.NONE, new double[0], rows)
                .renumbered(order);
        this.addresses = IntArrays.of(4 * order.length, i -> listed.get(4 * order[i / 4] + i % 4));
        this.deviation = grid.deviation() + 2 * error;
    }

    /** The least squared distance between different points of the grid. */
    double squaredSpacing() {
        return Arrays.stream(sitesOfOriginCell())
                .mapToDouble(site -> IntStream.range(0, sites.size())
                        .filter(other -> !sites.areEqual(site, other))
                        .mapToDouble(other -> sites.squaredDistance(site, other))
                        .min()
                        .orElse(0))
                .min()
                .orElse(0);
    }

    /** One site at each point of the cell at the origin. */
    int[] sitesOfOriginCell() {
        return IntArrays.where(
                sites.size(),
                site -> (addresses[4 * site] | addresses[4 * site + 1] | addresses[4 * site + 2]) == 0
                        && isFirstAtItsPoint(site));
    }

    boolean isFirstAtItsPoint(int site) {
        return grid.isFirstAtItsPoint(addresses[4 * site + 3]);
    }

    /** Orders two sites in a way that moving both by a period does not change. */
    int compare(int a, int b) {
        return Arrays.compare(addresses, 4 * a, 4 * a + 4, addresses, 4 * b, 4 * b + 4);
    }

    /**
     * Moves some sites of the patch so that the first is in a cell, and writes the true sites that are there.
     * Returns false, at once, if more than {@code mostAbsent} of them are {@link Lune#ABSENT}.
     */
    boolean copy(int[] shape, int cell, int mostAbsent, int[] copy) {
        int x = grid.positionOf(cell, 0) - addresses[4 * shape[0]];
        int y = grid.positionOf(cell, 1) - addresses[4 * shape[0] + 1];
        int z = grid.positionOf(cell, 2) - addresses[4 * shape[0] + 2];
        int absent = 0;
        for (int i = 0; i < shape.length; i++) {
            int at = 4 * shape[i];
            copy[i] = grid.siteAt(x + addresses[at], y + addresses[at + 1], z + addresses[at + 2], addresses[at + 3]);
            if (copy[i] == Lune.ABSENT && ++absent > mostAbsent) {
                return false;
            }
        }
        return true;
    }

    /** The same shape for all that differ by a period: the addresses in order, relative to the first cell. */
    int[] normalForm(int[] shape) {
        int[] sorted = IntArrays.sorted(Arrays.stream(shape), this::compare);
        return IntArrays.of(
                4 * shape.length,
                i -> addresses[4 * sorted[i / 4] + i % 4] - (i % 4 < AXES ? addresses[4 * sorted[0] + i % 4] : 0));
    }
}
