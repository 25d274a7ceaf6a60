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

/** Reads the cells off a surface whose triangles have their {@link TriangleMarks}, leaving out those that are infinite. */
public final class SurfaceReader {
    private static final int SITES_IN_BATCH = 1 << 12;

    private final HullSurface surface;
    private final int[] links;
    private final Workers workers;
    private final List<CellBatch> batches = new ArrayList<>();
    private final BitSet collapsed = new BitSet();

    /** Marks the triangles in a range of the array. */
    @FunctionalInterface
    public interface Marker {
        void mark(int[] links, int from, int to);
    }

    public SurfaceReader(HullSurface surface, Workers workers, Marker marker) {
        this.surface = surface;
        this.links = surface.links();
        this.workers = workers;
        mark(surface.freshFrom(), surface.freshTo(), workers, marker, links);
        mark(surface.oldFrom(), surface.oldTo(), workers, marker, links);
    }

    private static void mark(int from, int to, Workers workers, Marker marker, int[] links) {
        workers.forRanges(
                (to - from) / SIZE, (first, end) -> marker.mark(links, from + first * SIZE, from + end * SIZE));
    }

    /** At order 1 the sites name the cells, which saves looking for them. */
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

    /** Leaves in the batch, in place of each half-edge, the site at its end. */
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
        for (int i = 0; i < batch.ends.size(); i++) {
            graph.firstEdge[batch.firstCell + i + 1] = batch.firstEdge + batch.ends.get(i);
        }
    }

    /** {@code labels} is scratch space as long as the surface's array. It may be that array, which is then used up. */
    PerturbedCells readHigherOrder(int[] labels) {
        findCells(surface.freshFrom(), surface.freshTo(), corner -> true);
        // Only a hole among hidden sites, or a cell of the last order, has no fresh corner.
        long corners = 3L * (surface.freshTo() - surface.freshFrom() + surface.oldTo() - surface.oldFrom()) / SIZE;
        if (batches.stream().mapToLong(batch -> batch.cornersSeen).sum() < corners) {
            findCells(surface.oldFrom(), surface.oldTo(), this::hasNoFreshCorner);
        }
        CellGraph graph = allocate(false);
        workers.forEach(batches.size(), i -> number(batches.get(i), graph, labels));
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
        batches.forEach(batch -> batch.flagOddities(graph.unbounded, collapsed));
        return graph;
    }

    /** Each half-edge hands its twin to the graph, and takes its cell's number for that twin to find there. */
    private void number(CellBatch batch, CellGraph graph, int[] labels) {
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
        for (int cell = 0; cell < batch.ends.size(); cell++) {
            graph.firstEdge[batch.firstCell + cell + 1] = batch.firstEdge + ends[cell];
        }
    }
}
