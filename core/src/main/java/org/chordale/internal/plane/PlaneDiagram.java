package org.chordale.internal.plane;

import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chordale.internal.model.CellPart;
import org.chordale.internal.model.Clipping;
import org.chordale.internal.model.GraphDiagram;
import org.chordale.internal.model.StoredCells;
import org.chordale.internal.model.StraightEdge;
import org.chordale.internal.model.WalkingLocator;
import org.chordale.internal.number.Orientation;
import org.chordale.internal.orderk.CellGraph;
import org.chordale.internal.orderk.SiteSets;
import org.chordale.internal.sites.CoincidentSites;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.sites.OrderRequest;
import org.chordale.internal.sites.Ranking;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.MosaicPieces;

/** A finished diagram in the plane. */
public sealed class PlaneDiagram extends GraphDiagram permits LineDiagram {
    private final StoredSites sites;

    private final Lazy<WalkingLocator> locator;

    private PlaneDiagram(StoredCells cells, StoredSites sites, Workers workers) {
        super(cells, workers);
        this.sites = sites;
        this.locator = new Lazy<>(() -> new WalkingLocator(this, ranksNearest() ? sites : null));
    }

    /** The same cells, for a subclass that reads them otherwise. */
    PlaneDiagram(PlaneDiagram other) {
        this(other.cells, other.sites, other.workers);
    }

    /** {@code builtRows} gives the rows of each cell's sites at the order that was built. */
    public PlaneDiagram(
            OrderRequest request, StoredSites sites, CellGraph graph, IntFunction<int[]> builtRows, Workers workers) {
        this(
                new StoredCells(request, graph, cell -> request.rowsOf(builtRows.apply(cell)), sites::row),
                sites,
                workers);
    }

    /** For a graph whose every edge swaps one pair of sites. */
    static PlaneDiagram of(OrderRequest request, StoredSites sites, CellGraph graph, Workers workers) {
        IntFunction<int[]> rows = request.builtOrder() == 1
                ? cell -> new int[] {sites.row(graph.owner(cell))}
                : setsOf(request, sites, graph)::rowsOf;
        return new PlaneDiagram(request, sites, graph, rows, workers);
    }

    /** For any graph, whose cell c is cell {@code survivors[c]} of a finer graph where every edge swaps one pair. */
    static PlaneDiagram of(
            OrderRequest request,
            StoredSites sites,
            CellGraph graph,
            CellGraph finer,
            int[] survivors,
            Workers workers) {
        if (request.builtOrder() == 1) {
            return of(request, sites, graph, workers);
        }
        SiteSets sets = setsOf(request, sites, finer);
        return new PlaneDiagram(request, sites, graph, cell -> sets.rowsOf(survivors[cell]), workers);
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
        graph.setUnbounded(0, edges.size() < 3 || turn.applyAsInt(edges.size() - 1, 0) <= 0);
        for (int edge = 0; edge < edges.size(); edge++) {
            graph.setNeighbor(edge, -8 - edge);
            graph.setSwap(0, edge, edges.get(edge)[0], edges.get(edge)[1]);
        }
        return new PlaneDiagram(
                new OrderRequest(sites.size(), 0, ranking, false), sites, graph, cell -> new int[0], Workers.ALONE);
    }

    private static SiteSets setsOf(OrderRequest request, StoredSites sites, CellGraph graph) {
        int order = request.builtOrder();
        return new SiteSets(
                sites,
                order,
                graph,
                sites::comparePlaces,
                () -> CoincidentSites.leftmost(sites, request.builtRanking(), order));
    }

    StoredSites sites() {
        return sites;
    }

    /** Sets the line to that of one of a cell's edges. */
    void load(int cell, int edge, BoundingLine line) {
        line.setBisector(nearSite(cell, edge), farSite(cell, edge));
    }

    /** 1 if the point is on the cell's side of one of its edges, 0 if it is on the edge's line, and else -1. */
    int side(int cell, int edge, double x, double y) {
        return BoundingLine.side(sites, nearSite(cell, edge), farSite(cell, edge), x, y);
    }

    /** For a cell that is not empty. */
    final CellPolygon outlineOf(int cell) {
        return CellPolygon.of(this, cellAt(cell));
    }

    @Override
    public boolean isBounded(int cell) {
        return isEmpty(cell) || graph.isBounded(cellAt(cell));
    }

    @Override
    protected int vertexCount() {
        return graph.vertexCount();
    }

    @Override
    protected List<double[]> cornersOf(int cell) {
        CellPolygon outline = outlineOf(cell);
        return IntStream.range(0, outline.size()).mapToObj(outline::corner).toList();
    }

    @Override
    public CellPart partOf(int cell) {
        return new PlanePart(this::indexOf, outlineOf(cell), outline -> List.of());
    }

    @Override
    public int unboundedCount() {
        return graph.unboundedCount();
    }

    @Override
    public int locate(double[] point) {
        return indexOf(locator.get().locate(point, (cell, edge) -> side(cell, edge, point[0], point[1])));
    }

    @Override
    public List<StraightEdge> edgesOf(int cell) {
        if (isEmpty(cell)) {
            return List.of();
        }
        CellPolygon outline = outlineOf(cell);
        return IntStream.range(0, outline.size())
                .mapToObj(side -> outline.edge(side, indexOf(outline.neighbor(side))))
                .toList();
    }

    @Override
    public Clipping clip(LatticeCell box, double[] bounds, double tolerance) {
        return clip(bounds);
    }

    final Clipping clip(double[] bounds) {
        return new PlaneClipping(this, bounds, this::cellAt, this::indexOf, workers);
    }

    /** The dual of each vertex, or for slabs that of each edge. */
    @Override
    public Optional<MosaicPieces> mosaic() {
        return Optional.of(PlanarMosaic.of(graph, this::indexOf));
    }
}
