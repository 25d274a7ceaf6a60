package org.chordale.internal.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chordale.internal.index.KdTree;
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
    static final int AXES = 3;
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

    private int slotCount;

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
                : PeriodSearch.find(tree);
        if (periods == null) {
            return null;
        }
        SiteGrid grid = new SiteGrid(sites, places, periods);
        grid.readSample();
        return grid.placeSites() ? grid : null;
    }

    /** Takes the motif, the tolerance and the range of cells from a sample, without what is rare in it. */
    private void readSample() {
        List<List<double[]>> offsetsOfPoints = new ArrayList<>();
        int[][] cells = new int[dimension][SAMPLE];
        int[] cell = new int[AXES];
        for (int i = 0; i < SAMPLE; i++) {
            double[] offset = new double[dimension];
            periods.locate(places, IntArrays.sampleIndex(i, places.size()), cell, offset);
            int point = pointAt(offset);
            if (point < 0) {
                point = motif.size();
                motif.add(offset);
                offsetsOfPoints.add(new ArrayList<>());
            }
            offsetsOfPoints.get(point).add(offset);
            for (int axis = 0; axis < dimension; axis++) {
                cells[axis][i] = cell[axis];
            }
        }
        fitMotif(offsetsOfPoints);
        for (int axis = 0; axis < dimension; axis++) {
            Arrays.sort(cells[axis]);
            int span = cells[axis][SAMPLE - 1 - SAMPLE / 64] - cells[axis][SAMPLE / 64];
            firstCell[axis] = cells[axis][SAMPLE / 64] - span / 3 - 1;
            cellCounts[axis] = span + 2 * (span / 3) + 3;
        }
    }

    /** Puts each common point in the middle of its sample's offsets, and narrows the tolerance to their spread. */
    private void fitMotif(List<List<double[]>> offsetsOfPoints) {
        motif.clear();
        double[] misfits = new double[SAMPLE];
        int count = 0;
        for (List<double[]> offsets : offsetsOfPoints) {
            double[] middle = PeriodSearch.median(offsets);
            for (double[] offset : offsets) {
                misfits[count++] = Vectors.squaredDistance(offset, 0, middle, 0, dimension);
            }
            if (offsets.size() >= SAMPLE / LARGEST_MOTIF) {
                motif.add(middle);
            }
        }
        // A stray that happens to be near a point should not count towards the deviation.
        Arrays.sort(misfits);
        double usual = Math.max(64 * misfits[SAMPLE - SAMPLE / 16], 0x1p-64 * squaredTolerance);
        squaredTolerance = Math.min(4 * squaredTolerance, usual);
    }

    private int pointAt(double[] offset) {
        for (int point = 0; point < motif.size(); point++) {
            if (Vectors.squaredDistance(offset, 0, motif.get(point), 0, dimension) <= squaredTolerance) {
                return point;
            }
        }
        return -1;
    }

    /**
     * Fills the table. Returns false if it would be mostly empty, if most sites are strays, or if the cells with sites
     * lack half of the motif. The last happens when a period is slightly wrong, so that one point drifts into many.
     */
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
        slotCount = motif.size() * depth;
        if (pointCount * depth > mostSlots || 2L * occupied <= (long) motif.size() * usedCellCount(filled)) {
            return false;
        }
        fillTable(pointOf, filled.length);
        return 2L * strays.length < pointOf.length;
    }

    private int usedCellCount(int[] sitesAtPoint) {
        int count = 0;
        for (int first = 0; first < sitesAtPoint.length; first += motif.size()) {
            int point = 0;
            while (point < motif.size() && sitesAtPoint[first + point] == 0) {
                point++;
            }
            count += point < motif.size() ? 1 : 0;
        }
        return count;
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

    /** The site in a slot of the cell at a position of the table, or {@link Lune#ABSENT}. */
    int siteAt(int x, int y, int z, int slot) {
        int index = indexOf(x, y, z);
        return index < 0 ? Lune.ABSENT : table[index * slotCount + slot];
    }

    /** The position along an axis of the table's cell with a number below {@link #cellCount}. */
    int positionOf(int cell, int axis) {
        return axis == 0
                ? cell % cellCounts[0]
                : axis == 1 ? cell / cellCounts[0] % cellCounts[1] : cell / cellCounts[0] / cellCounts[1];
    }

    int slotCount() {
        return slotCount;
    }

    boolean isFirstAtItsPoint(int slot) {
        return slot % depth == 0;
    }

    /** Writes the point of a slot in the cell that is so many periods from the origin. Returns a bound on its error. */
    double idealPoint(int[] cell, int slot, double[] point) {
        System.arraycopy(motif.get(slot / depth), 0, point, 0, dimension);
        return periods.move(point, cell, 1);
    }

    /** No site that is on the grid is farther than this from its ideal point. */
    double deviation() {
        return deviation;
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
        double volume = periods.cellVolume() * k / slotCount();
        return 1.01 * StrictMath.pow(volume / unitBall, 1.0 / dimension) + 2 * periods.cellRadius();
    }

    /** The ideal sites within a distance of the cells at the origin, or null if they are far more than k. */
    @Nullable
    GridPatch patch(double distance, int k) {
        double radius = distance + 3 * periods.cellRadius();
        int[] most = IntArrays.of(AXES, axis -> axis < dimension ? periods.cellsWithin(radius, axis) : 0);
        double cells = (2.0 * most[0] + 1) * (2.0 * most[1] + 1) * (2.0 * most[2] + 1);
        return cells * slotCount() > 64.0 * k + 1e5 ? null : new GridPatch(this, dimension, radius, most);
    }
}
