package org.chordale.internal.cells;

import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import org.chordale.internal.exact.Line;
import org.chordale.internal.exact.Orientation;
import org.chordale.internal.exact.Ranking;
import org.chordale.internal.exact.StoredSites;
import org.chordale.internal.order.Stacks;
import org.chordale.internal.support.IntList;
import org.chordale.internal.triangulation.MosaicPieces;

/** A finished diagram in the plane. */
public final class PlaneDiagram extends NamedCells {
    private final StoredSites sites;

    /** Keeps the compiler from dropping the reads of {@link #prefetch}. */
    @SuppressWarnings("unused")
    private int sink;

    PlaneDiagram(Request request, StoredSites sites, CellGraph graph, IntFunction<int[]> builtRows) {
        super(request, graph, cell -> request.rowsOf(builtRows.apply(cell)), sites::row);
        this.sites = sites;
    }

    /** For a graph whose every edge swaps one pair of sites. */
    static PlaneDiagram of(Request request, StoredSites sites, CellGraph graph) {
        IntFunction<int[]> rows = request.builtOrder() == 1
                ? cell -> new int[] {sites.row(graph.owners[cell])}
                : setsOf(request, sites, graph)::rowsOf;
        return new PlaneDiagram(request, sites, graph, rows);
    }

    /** For any graph, whose cell c is cell {@code survivors[c]} of a finer graph where every edge swaps one pair. */
    static PlaneDiagram of(Request request, StoredSites sites, CellGraph graph, CellGraph finer, int[] survivors) {
        if (request.builtOrder() == 1) {
            return of(request, sites, graph);
        }
        SiteSets sets = setsOf(request, sites, finer);
        return new PlaneDiagram(request, sites, graph, cell -> sets.rowsOf(survivors[cell]));
    }

    /**
     * One cell with nothing around it. Its neighbors are negative numbers, below those of the walls.
     *
     * @param edges the site inside and the site outside of each, as {@link CellGraph} orders them
     */
    public static PlaneDiagram ofOneCell(StoredSites sites, Ranking ranking, List<int[]> edges) {
        IntBinaryOperator turn = (i, j) -> Orientation.cross(
                sites.x(edges.get(i)[0]),
                sites.y(edges.get(i)[0]),
                sites.x(edges.get(i)[1]),
                sites.y(edges.get(i)[1]),
                sites.x(edges.get(j)[0]),
                sites.y(edges.get(j)[0]),
                sites.x(edges.get(j)[1]),
                sites.y(edges.get(j)[1]));
        CellGraph graph = new CellGraph(1, edges.size(), false, edges.size() < 2 || turn.applyAsInt(0, 1) == 0);
        graph.unbounded.set(0, edges.size() < 3 || turn.applyAsInt(edges.size() - 1, 0) <= 0);
        for (int edge = 0; edge < edges.size(); edge++) {
            graph.neighbors[edge] = -8 - edge;
            graph.setSwap(0, edge, edges.get(edge)[0], edges.get(edge)[1]);
        }
        return new PlaneDiagram(new Request(sites.size(), 0, ranking, false), sites, graph, cell -> new int[0]);
    }

    private static SiteSets setsOf(Request request, StoredSites sites, CellGraph graph) {
        int order = request.builtOrder();
        return new SiteSets(
                sites, order, graph, sites::comparePlaces, () -> Stacks.leftmost(sites, request.builtRanking(), order));
    }

    /** At order 1, the dual of each vertex, or for slabs that of each edge. */
    public MosaicPieces mosaic() {
        return PlanarMosaic.of(graph, this::indexOf);
    }

    public StoredSites sites() {
        return sites;
    }

    /**
     * At order 1, pulls what the cells of some rows are made of into the cache. Rows follow no spatial order, so each read
     * is a miss; here those of many cells overlap.
     */
    public void prefetch(int firstRow, int endRow) {
        int[] cells = new int[endRow - firstRow];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = Math.max(0, cellAt(firstRow + i));
        }
        int sum = 0;
        for (int cell : cells) {
            sum += graph.neighbors[graph.firstEdge[cell]] + graph.owners[cell];
        }
        IntList around = new IntList(8 * cells.length);
        for (int cell : cells) {
            int count = Math.min(16, graph.endEdge(cell) - graph.firstEdge(cell));
            int at = around.extend(count);
            System.arraycopy(graph.neighbors, graph.firstEdge(cell), around.array(), at, count);
        }
        int[] others = around.array();
        for (int i = 0; i < around.size(); i++) {
            others[i] = graph.owners[others[i]];
        }
        for (int i = 0; i < around.size(); i++) {
            sum += sites.row(others[i]) + (int) Double.doubleToRawLongBits(sites.x(others[i]));
        }
        sink = sum;
    }

    public boolean isScattered() {
        return isIndexedByRow() && graph.cellCount() > 1 << 16;
    }

    /** Sets the line to that of one of a cell's edges. */
    public void load(int cell, int edge, Line line) {
        line.setChordale(nearSite(cell, edge), farSite(cell, edge));
    }

    /** 1 if the point is on the cell's side of one of its edges, 0 if it is on the edge's line, and else -1. */
    public int side(int cell, int edge, double x, double y) {
        return Line.side(sites, nearSite(cell, edge), farSite(cell, edge), x, y);
    }
}
