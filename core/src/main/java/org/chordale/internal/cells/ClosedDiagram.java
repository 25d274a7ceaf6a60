package org.chordale.internal.cells;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chordale.internal.exact.ClosedSites;
import org.chordale.internal.exact.Ray;
import org.chordale.internal.support.Lazy;

/**
 * A finished diagram on the sphere or in the two-sided plane. Each cell is a convex cone of directions. Where the sites'
 * vectors lie in a plane the cells are lunes, on a line two hemispheres, and where they are all the same, one sphere.
 */
public final class ClosedDiagram extends NamedCells {
    private final ClosedSites sites;
    private final Lazy<Locator> locator;

    ClosedDiagram(
            Request request, ClosedSites sites, CellGraph graph, IntFunction<int[]> builtRows, Duplicates duplicates) {
        super(
                request,
                graph,
                cell -> duplicates.lowest(request.rowsOf(builtRows.apply(cell))),
                site -> duplicates.lowest(sites.stored().row(site)));
        this.sites = sites;
        this.locator = new Lazy<>(() -> new Locator(this, sites.places()));
    }

    public ClosedSites sites() {
        return sites;
    }

    /** By Euler's formula. */
    public int vertexCount() {
        return graph.isParallel() ? 0 : graph.edgeCount() - graph.cellCount() + 2;
    }

    /** The normal of an edge's great circle that points into the cell. */
    public Ray normal(int cell, int edge) {
        return sites.gap(nearSite(cell, edge), farSite(cell, edge));
    }

    /** The normals of a cell's edges, counter-clockwise. Edge i starts at the cross product of normals i - 1 and i. */
    public List<Ray> normals(int cell) {
        return IntStream.range(graph.firstEdge(cell), graph.endEdge(cell))
                .mapToObj(edge -> normal(cell, edge))
                .toList();
    }

    public int locate(Ray point) {
        return locate(point, (cell, edge) -> sites.compareAt(nearSite(cell, edge), farSite(cell, edge), point));
    }

    private int locate(Ray point, Locator.Probe probe) {
        return locator.get().locate(sites.placeOf(ranksNearest() ? point : point.opposite()), probe);
    }

    /** The cell that is opposite to one of another diagram, which must be the antipodal one. */
    public int opposite(ClosedDiagram other, int otherCell) {
        Ray point = other.innerPoint(otherCell).opposite();
        return locate(point, (cell, edge) -> normal(cell, edge).dot(point).signum());
    }

    private Ray innerPoint(int cell) {
        List<Ray> normals = normals(cell);
        if (normals.size() < 2) {
            return normals.isEmpty() ? Ray.UP : normals.get(0);
        }
        Ray first = normals.get(0);
        Ray second = normals.get(1);
        Ray corner = first.cross(second);
        return normals.size() == 2
                ? second.minus(first).cross(corner)
                : corner.plus(second.cross(normals.get(2)))
                        .plus(normals.get(normals.size() - 1).cross(first));
    }
}
