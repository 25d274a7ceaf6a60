package org.chordale.internal.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.internal.index.KdTree;
import org.chordale.internal.sites.HilbertOrder;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.IntArrays;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * An ideal, endless grid on which most sites lie, up to a measured {@link #deviation}. On a grid every place has an
 * equally good cluster, so no bound rules any out. But one cell of the ideal grid shows which shapes are best, and then
 * only their copies have to be compared.
 *
 * <p>Each cell has the same <em>motif</em> of points, which covers honeycombs and crystals, and each point may hold
 * several coincident sites. Points may lack their sites. The sites that are not on the grid are its <em>strays</em>.
 * Lengths are those between the places.
 */
final class SiteGrid {
    private static final int AXES = 3;
    private static final int LEAST_SITES = 200;
    private static final int SAMPLE = 512;
    private static final int LARGEST_MOTIF = 32;

    private final StoredSites sites;
    private final StoredSites places;
    private final GridPeriods periods;
    private final int dimension;

    /** The points of a cell, as vectors from its corner. */
    private final List<double[]> motif = new ArrayList<>();

    /** The range of cells that the {@link #table} covers. */
    private final int[] firstCell = new int[AXES];

    private final int[] cellCounts = {1, 1, 1};

    /** The number of coincident sites at a point. */
    private int depth = 1;

    /** The site, or {@link Lune#ABSENT}, for each cell and each slot. A cell has a slot for each point and depth. */
    private int[] table = {};

    /** A site is on the grid if its squared distance from a point is within this. */
    private double squaredTolerance;

    private double deviation;
    private int[] strays = {};

    private SiteGrid(StoredSites sites, StoredSites places, GridPeriods periods) {
        this.sites = sites;
        this.places = places;
        this.periods = periods;
        this.dimension = places.dimension();
        this.squaredTolerance = periods.squaredTolerance();
    }

    /** The grid of some sites, given their tree, or null if there is none or it is of no use for sets of k. */
    static @Nullable SiteGrid find(StoredSites sites, KdTree tree, int k) {
        StoredSites places = tree.comparator.places();
        GridPeriods periods = places.dimension() > AXES || places.size() < Math.max(LEAST_SITES, 1.25 * k)
                ? null
                : GridPeriods.find(tree);
        if (periods == null) {
            return null;
        }
        SiteGrid grid = new SiteGrid(sites, places, periods);
        grid.readSample();
        return grid.placeSites() ? grid : null;
    }

    /** Takes the motif, the tolerance and the range of cells from a sample, without what is rare in it. */
    private void readSample() {
        int[] counts = new int[SAMPLE];
        double[] misfits = new double[SAMPLE];
        int[][] cells = new int[dimension][SAMPLE];
        int[] cell = new int[AXES];
        double[] offset = new double[dimension];
        for (int i = 0; i < SAMPLE; i++) {
            periods.locate(places, IntArrays.sampleIndex(i, places.size()), cell, offset);
            if (pointAt(offset) < 0) {
                motif.add(offset.clone());
            }
            int point = Math.max(0, pointAt(offset));
            counts[point]++;
            misfits[i] = Vectors.squaredDistance(offset, 0, motif.get(point), 0, dimension);
            for (int axis = 0; axis < dimension; axis++) {
                cells[axis][i] = cell[axis];
            }
        }
        // A stray that happens to be near a point should not count towards the deviation.
        Arrays.sort(misfits);
        double usual = Math.max(64 * misfits[SAMPLE - SAMPLE / 16], 0x1p-64 * squaredTolerance);
        squaredTolerance = Math.min(4 * squaredTolerance, usual);
        for (int point = motif.size() - 1; point >= 0; point--) {
            if (counts[point] < SAMPLE / LARGEST_MOTIF) {
                motif.remove(point);
            }
        }
        for (int axis = 0; axis < dimension; axis++) {
            Arrays.sort(cells[axis]);
            int span = cells[axis][SAMPLE - 1 - SAMPLE / 64] - cells[axis][SAMPLE / 64];
            firstCell[axis] = cells[axis][SAMPLE / 64] - span / 3 - 1;
            cellCounts[axis] = span + 2 * (span / 3) + 3;
        }
    }

    private int pointAt(double[] offset) {
        for (int point = 0; point < motif.size(); point++) {
            if (Vectors.squaredDistance(offset, 0, motif.get(point), 0, dimension) <= squaredTolerance) {
                return point;
            }
        }
        return -1;
    }

    /** Fills the table. Returns false if it would be mostly empty, or if most sites are strays. */
    private boolean placeSites() {
        double pointCount = (double) cellCounts[0] * cellCounts[1] * cellCounts[2] * motif.size();
        double mostSlots = Math.min(1e9, 64.0 * places.size());
        if (pointCount == 0 || pointCount > mostSlots) {
            return false;
        }
        int[] pointOf = IntArrays.filled(places.size(), -1);
        int[] cell = new int[AXES];
        double[] offset = new double[dimension];
        double error = 0;
        for (int site = 0; site < pointOf.length; site++) {
            double rounding = periods.locate(places, site, cell, offset);
            int point = pointAt(offset);
            int index = indexOf(cell[0] - firstCell[0], cell[1] - firstCell[1], cell[2] - firstCell[2]);
            if (point >= 0 && index >= 0) {
                pointOf[site] = index * motif.size() + point;
                double away = Math.sqrt(Vectors.squaredDistance(offset, 0, motif.get(point), 0, dimension));
                error = Math.max(error, away + rounding);
            }
        }
        deviation = BranchAndBound.widened(error);
        int[] filled = new int[(int) pointCount];
        int placed = 0;
        int occupied = 0;
        for (int point : pointOf) {
            placed += point >= 0 ? 1 : 0;
            occupied += point >= 0 && filled[point]++ == 0 ? 1 : 0;
        }
        depth = Math.max(1, Math.round((float) placed / occupied));
        if (pointCount * depth > mostSlots) {
            return false;
        }
        fillTable(pointOf, filled.length);
        return 2L * strays.length < pointOf.length;
    }

    /** The sites of a point fill its slots by rising row. One that is merely close to the first is a stray. */
    private void fillTable(int[] pointOf, int pointCount) {
        table = IntArrays.filled(pointCount * depth, Lune.ABSENT);
        int[] filled = new int[pointCount];
        IntList others = new IntList();
        for (int site = 0; site < pointOf.length; site++) {
            int point = pointOf[site];
            if (point >= 0
                    && filled[point] < depth
                    && (filled[point] == 0 || sites.areEqual(site, table[point * depth]))) {
                table[point * depth + filled[point]++] = site;
            } else {
                others.add(site);
            }
        }
        strays = others.toArray();
    }

    private int indexOf(int x, int y, int z) {
        return (x | y | z) < 0 || x >= cellCounts[0] || y >= cellCounts[1] || z >= cellCounts[2]
                ? -1
                : (z * cellCounts[1] + y) * cellCounts[0] + x;
    }

    /** The sites that are not on the grid, in rising order. Nobody may change the array. */
    int[] strays() {
        return strays;
    }

    int cellCount() {
        return cellCounts[0] * cellCounts[1] * cellCounts[2];
    }

    /** A box around the origin, into which some period of the grid moves any point. */
    double[] cellBox() {
        return periods.cellBox();
    }

    /** A distance within which every point has k sites of the ideal grid. The cells that meet a ball cover it. */
    double reachOf(int k) {
        double unitBall = dimension == 1 ? 2 : dimension == 2 ? Math.PI : 4 * Math.PI / 3;
        double volume = periods.cellVolume() * k / (motif.size() * depth);
        return 1.01 * StrictMath.pow(volume / unitBall, 1.0 / dimension) + 2 * periods.cellRadius();
    }

    /** The ideal sites within a distance of the cells at the origin, or null if they are far more than k. */
    @Nullable
    GridPatch patch(double distance, int k) {
        double radius = distance + 3 * periods.cellRadius();
        int[] most = IntArrays.of(AXES, axis -> axis < dimension ? periods.cellsWithin(radius, axis) : 0);
        double cells = (2.0 * most[0] + 1) * (2.0 * most[1] + 1) * (2.0 * most[2] + 1);
        return cells * motif.size() * depth > 64.0 * k + 1e5 ? null : new GridPatch(radius, most);
    }

    /** A part of the ideal grid around the origin. Its sites are in a spatial order, and coincident ones by depth. */
    final class GridPatch {
        final StoredSites sites;

        /**
         * Moved by a period, a site of the patch is within this of its copy, be that a true site or another of these.
         */
        final double deviation;

        /** For each site its cell along three axes, and its slot. */
        private final int[] addresses;

        private GridPatch(double radius, int[] most) {
            List<double[]> points = new ArrayList<>();
            IntList listed = new IntList();
            double[] origin = new double[dimension];
            double error = 0;
            int[] sides = IntArrays.of(AXES, axis -> 2 * most[axis] + 1);
            for (int i = 0; i < sides[0] * sides[1] * sides[2]; i++) {
                int[] cell = {
                    i % sides[0] - most[0], i / sides[0] % sides[1] - most[1], i / sides[0] / sides[1] - most[2]
                };
                for (int slot = 0; slot < motif.size() * depth; slot++) {
                    double[] point = motif.get(slot / depth).clone();
                    double rounding = periods.move(point, cell, 1);
                    if (Vectors.squaredDistance(point, 0, origin, 0, dimension) <= radius * radius) {
                        error = Math.max(error, rounding);
                        points.add(point);
                        Arrays.stream(cell).forEach(listed::add);
                        listed.add(slot);
                    }
                }
            }
            double[] coordinates =
                    points.stream().flatMapToDouble(Arrays::stream).toArray();
            int[] order = HilbertOrder.of(dimension, coordinates);
            int[] rows = IntArrays.of(order.length, site -> site);
            this.sites = new StoredSites(dimension, coordinates, StoredSites.Weighting.NONE, new double[0], rows)
                    .renumbered(order);
            this.addresses = IntArrays.of(4 * order.length, i -> listed.get(4 * order[i / 4] + i % 4));
            this.deviation = SiteGrid.this.deviation + 2 * error;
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
            return addresses[4 * site + 3] % depth == 0;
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
            int x = cell % cellCounts[0] - addresses[4 * shape[0]];
            int y = cell / cellCounts[0] % cellCounts[1] - addresses[4 * shape[0] + 1];
            int z = cell / cellCounts[0] / cellCounts[1] - addresses[4 * shape[0] + 2];
            int slots = motif.size() * depth;
            int absent = 0;
            for (int i = 0; i < shape.length; i++) {
                int at = 4 * shape[i];
                int index = indexOf(x + addresses[at], y + addresses[at + 1], z + addresses[at + 2]);
                copy[i] = index < 0 ? Lune.ABSENT : table[index * slots + addresses[at + 3]];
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
}
