package org.chordale.internal.plane;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.chordale.internal.model.CellPart;
import org.chordale.internal.model.Clipping;
import org.chordale.internal.orderk.CellGraph;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.sites.Wall;
import org.chordale.internal.support.IntList;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Workers;

/** The cells of a planar diagram inside a box. */
public final class PlaneClipping implements Clipping {
    /** Tiles are mostly read in order, and then every tile at a multiple of this prefetches those that follow. */
    private static final int FETCHED_AT_ONCE = 64;

    /** A diagram of up to so many cells fits the cache, and needs no prefetching. */
    private static final int MOST_CACHED = 1 << 16;

    /** Keeps the compiler from dropping the reads of {@link #prefetch}. */
    @SuppressWarnings("unused")
    private int checksum;

    /** The first tile of the batch after that whose last tile was just read. A race only changes what is prefetched. */
    private int nextBatch;

    private final PlaneDiagram plane;
    private final BoxClipper clipper;
    private final Lazy<ShortestPathRounding> rounding;
    private final IntUnaryOperator cellAt;
    private final IntUnaryOperator indexOf;

    /** {@code cellAt} maps the indices that users see to the cells of the graph, and {@code indexOf} maps them back. */
    public PlaneClipping(
            PlaneDiagram plane, double[] bounds, IntUnaryOperator cellAt, IntUnaryOperator indexOf, Workers workers) {
        this.plane = plane;
        this.clipper = new BoxClipper(plane, new Rectangle(bounds[0], bounds[1], bounds[2], bounds[3]));
        this.rounding =
                new Lazy<>(() -> new ShortestPathRounding(clipper, plane.graph().cellCount(), workers));
        this.cellAt = cellAt;
        this.indexOf = indexOf;
    }

    @Override
    public boolean hasMeasure(int cell) {
        return clipper.hasArea(cellAt.applyAsInt(cell));
    }

    @Override
    public CellPart partOf(int cell, List<Wall> walls) {
        if (cell % FETCHED_AT_ONCE == FETCHED_AT_ONCE - 1) {
            nextBatch = cell + 1;
        } else if (cell == nextBatch && plane.isIndexedByRow() && plane.graph().cellCount() > MOST_CACHED) {
            prefetch(cell, Math.min(cell + FETCHED_AT_ONCE, plane.cellCount()));
        }
        return new PlanePart(
                indexOf,
                clipper.clip(cellAt.applyAsInt(cell)),
                polygon -> rounding.get().rings(polygon));
    }

    /**
     * Loads the edges and neighboring sites of some cells of order 1 into the cache. Rows follow no spatial order, so
     * each read is a cache miss; here the misses of many cells overlap.
     */
    private void prefetch(int firstRow, int endRow) {
        int[] cells = new int[endRow - firstRow];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = Math.max(0, plane.cellAt(firstRow + i));
        }
        CellGraph graph = plane.graph();
        int sum = 0;
        for (int cell : cells) {
            sum += graph.neighbor(graph.firstEdge(cell)) + graph.owner(cell);
        }
        IntList around = graph.someNeighborSites(cells);
        StoredSites sites = plane.sites();
        for (int i = 0; i < around.size(); i++) {
            sum += sites.row(around.get(i)) + (int) Double.doubleToRawLongBits(sites.x(around.get(i)));
        }
        checksum = sum;
    }
}
