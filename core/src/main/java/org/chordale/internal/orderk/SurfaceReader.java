package org.chordale.internal.orderk;

import static org.chordale.internal.triangulation.HalfEdges.SIZE;
import static org.chordale.internal.triangulation.HalfEdges.TWIN;
import static org.chordale.internal.triangulation.HalfEdges.around;
import static org.chordale.internal.triangulation.HalfEdges.next;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.chordale.internal.support.Prefetcher;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.HullSurface;

/**
 * Reads the {@link CellGraph} off a surface: a cell for each vertex, and an edge for each half-edge. The
 * {@link TriangleMarks} tell which triangles are finite vertices of the diagram; a cell without one is left out.
 */
public final class SurfaceReader {
    private static final int SITES_IN_BATCH = 1 << 12;

    private final HullSurface surface;
    private final int[] links;
    private final Workers workers;
    private final List<CellBatch> batches = new ArrayList<>();
    private final BitSet collapsed = new BitSet();

    /** Writes the {@link TriangleMarks} of the triangles in a range of the array. */
    @FunctionalInterface
    public interface Marker {
        void mark(int[] links, int from, int to);
    }

    public SurfaceReader(HullSurface surface, Workers workers, Marker marker) {
        this.surface = surface;
        this.links = surface.links();
        this.workers = workers;
        mark(surface.freshFrom(), surface.freshTo(), marker);
        mark(surface.oldFrom(), surface.oldTo(), marker);
    }

    private void mark(int from, int to, Marker marker) {
        workers.forRanges(
                (to - from) / SIZE, (first, end) -> marker.mark(links, from + first * SIZE, from + end * SIZE));
    }

    /** At order 1 each vertex of the surface is a site, so the cells are found without a search. */
    public PerturbedCells readFirstOrder(int siteCount) {
        // First a corner of each site, plus one; then the site's cell.
        int[] bySite = new int[siteCount];
        for (int triangle = 0; triangle < surface.freshTo(); triangle += SIZE) {
            if (TriangleMarks.isFinite(links, triangle)) {
                bySite[links[triangle]] = triangle + 1;
                bySite[links[triangle + 1]] = triangle + 2;
                bySite[links[triangle + 2]] = triangle + 3;
            }
        }
        CellBatch[] found = new CellBatch[(bySite.length + SITES_IN_BATCH - 1) / SITES_IN_BATCH];
        workers.forEach(found.length, i -> found[i] = readSites(bySite, i * SITES_IN_BATCH));
        batches.addAll(Arrays.asList(found));
        CellGraph graph = allocate(true);
        for (int site = 0, cell = 0; site < bySite.length; site++) {
            if (bySite[site] != 0) {
                graph.owners[cell] = site;
                bySite[site] = cell++;
            }
        }
        workers.forEach(found.length, i -> connectBySite(found[i], bySite, graph));
        return new PerturbedCells(graph, collapsed);
    }

    /** Reads the cells of a batch of sites, and replaces each of their half-edges by the site at its end. */
    private CellBatch readSites(int[] cornerOfSite, int from) {
        int to = Math.min(cornerOfSite.length, from + SITES_IN_BATCH);
        CellBatch batch = new CellBatch(links, to - from + 64);
        new Prefetcher(links).fetchAround(cornerOfSite, from, to);
        for (int site = from; site < to; site++) {
            if (cornerOfSite[site] != 0) {
                batch.add(cornerOfSite[site] - 1);
            }
        }
        int[] edges = batch.halfEdges.array();
        for (int at = 0; at < batch.halfEdges.size(); at++) {
            edges[at] = links[next(edges[at])];
        }
        return batch;
    }

    private static void connectBySite(CellBatch batch, int[] cellOfSite, CellGraph graph) {
        for (int at = 0; at < batch.halfEdges.size(); at++) {
            graph.neighbors[batch.firstEdge + at] = cellOfSite[batch.halfEdges.get(at)];
        }
        batch.copyEndsTo(graph);
    }

    /** {@code labels} is scratch space as long as the surface's array. It may be that array, which is then used up. */
    PerturbedCells readHigherOrder(int[] labels) {
        findCells(surface.freshFrom(), surface.freshTo(), corner -> true);
        // Only a cell of the last order, or one that hidden sites leave, has no fresh corner.
        long corners = 3L * (surface.freshTo() - surface.freshFrom() + surface.oldTo() - surface.oldFrom()) / SIZE;
        if (batches.stream().mapToLong(batch -> batch.cornersSeen).sum() < corners) {
            findCells(surface.oldFrom(), surface.oldTo(), this::hasNoFreshCorner);
        }
        CellGraph graph = allocate(false);
        workers.forEach(batches.size(), i -> writeEdges(batches.get(i), graph, labels));
        workers.forRanges(graph.neighbors.length, (from, to) -> {
            new Prefetcher(labels).fetchAround(graph.neighbors, from, to);
            for (int edge = from; edge < to; edge++) {
                graph.neighbors[edge] = labels[graph.neighbors[edge] + TWIN];
            }
        });
        return new PerturbedCells(graph, collapsed);
    }

    private void findCells(int from, int to, IntPredicate wanted) {
        CellBatch[] found = new CellBatch[StarBlocks.blockCount(to - from)];
        workers.forEachWithState(found.length, () -> {
            StarBlocks stars = new StarBlocks(links, from, to);
            return block -> {
                CellBatch batch = new CellBatch(links, Math.min(StarBlocks.BLOCK, to - from) / SIZE + 64);
                stars.visit(block, (corners, count) -> {
                    if (wanted.test(corners[0])) {
                        batch.add(corners[0]);
                    }
                });
                found[block] = batch;
            };
        });
        batches.addAll(Arrays.asList(found));
    }

    private boolean hasNoFreshCorner(int first) {
        int corner = around(links, first);
        while (corner != first && !surface.isFresh(corner)) {
            corner = around(links, corner);
        }
        return corner == first;
    }

    private CellGraph allocate(boolean firstOrder) {
        int cells = 0;
        int edges = 0;
        for (CellBatch batch : batches) {
            batch.firstCell = cells;
            batch.firstEdge = edges;
            cells += batch.ends.size();
            edges += batch.halfEdges.size();
        }
        CellGraph graph = new CellGraph(cells, edges, firstOrder, false);
        batches.forEach(batch -> batch.copyFlagsTo(graph.unbounded, collapsed));
        return graph;
    }

    /**
     * Writes a batch's edges, for now with the twin half-edge in place of the neighbor. Each half-edge is labelled with
     * its cell, so that a second pass can replace the twin by its label.
     */
    private void writeEdges(CellBatch batch, CellGraph graph, int[] labels) {
        int[] halfEdges = batch.halfEdges.array();
        int[] ends = batch.ends.array();
        new Prefetcher(links).fetchAround(halfEdges, 0, batch.halfEdges.size());
        int i = 0;
        for (int at = 0; at < batch.halfEdges.size(); at++) {
            int edge = halfEdges[at];
            graph.neighbors[batch.firstEdge + at] = links[edge + TWIN];
            graph.leaving[batch.firstEdge + at] = surface.leavingSite(edge);
            graph.entering[batch.firstEdge + at] = surface.enteringSite(edge);
            labels[edge + TWIN] = batch.firstCell + i;
            // Moves on after a cell's last edge, without a branch that could not be predicted.
            i += (ends[i] - at - 2) >>> 31;
        }
        batch.copyEndsTo(graph);
    }
}
