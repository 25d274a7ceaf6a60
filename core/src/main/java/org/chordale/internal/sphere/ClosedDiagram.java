package org.chordale.internal.sphere;

import java.util.List;
import java.util.stream.IntStream;
import org.chordale.internal.model.GraphDiagram;
import org.chordale.internal.model.StoredCells;
import org.chordale.internal.model.WalkingLocator;
import org.chordale.internal.number.LazyVector;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Workers;

/**
 * A finished diagram on the sphere or in the two-sided plane. Each cell is a convex cone of directions. Where the
 * sites' vectors lie in a plane the cells are lunes, on a line two hemispheres, and where they are all the same, one
 * sphere.
 */
public abstract class ClosedDiagram extends GraphDiagram {
    private final ClosedSites sites;
    private final Lazy<WalkingLocator> locator;

    protected ClosedDiagram(StoredCells cells, ClosedSites sites, Workers workers) {
        super(cells, workers);
        this.sites = sites;
        this.locator = new Lazy<>(() -> new WalkingLocator(this, sites.places()));
    }

    /** By Euler's formula, since the edges form a connected graph on a sphere. A lone great circle has no vertex. */
    @Override
    protected final int vertexCount() {
        return graph.isParallel() ? 0 : graph.edgeCount() - graph.cellCount() + 2;
    }

    /** The normal of an edge's great circle that points into the cell. */
    LazyVector normal(int cell, int edge) {
        return sites.gap(nearSite(cell, edge), farSite(cell, edge));
    }

    /** The normals of a cell's edges, counter-clockwise. Edge i starts at the cross product of normals i - 1 and i. */
    List<LazyVector> normals(int cell) {
        return IntStream.range(graph.firstEdge(cell), graph.endEdge(cell))
                .mapToObj(edge -> normal(cell, edge))
                .toList();
    }

    /** The stored cell that holds a point. */
    public final int storedCellAt(LazyVector point) {
        return locate(point, (cell, edge) -> sites.compareAt(nearSite(cell, edge), farSite(cell, edge), point));
    }

    private int locate(LazyVector point, WalkingLocator.SideTest test) {
        return locator.get().locate(sites.placeOf(ranksNearest() ? point : point.opposite()), test);
    }

    @Override
    public final int cellOpposite(LazyVector direction) {
        LazyVector point = direction.opposite();
        return indexOf(
                locate(point, (cell, edge) -> normal(cell, edge).dot(point).signum()));
    }

    /** The pole of a hemisphere, the middle of a lune, or else the sum of three corners. */
    @Override
    public final LazyVector directionInside(int cell) {
        List<LazyVector> normals = normals(cellAt(cell));
        if (normals.size() < 2) {
            return normals.isEmpty() ? LazyVector.UP : normals.get(0);
        }
        LazyVector first = normals.get(0);
        LazyVector second = normals.get(1);
        LazyVector corner = first.cross(second);
        return normals.size() == 2
                ? second.minus(first).cross(corner)
                : corner.plus(second.cross(normals.get(2)))
                        .plus(normals.get(normals.size() - 1).cross(first));
    }

    /** The coordinates at which an edge of a stored cell starts. */
    protected abstract double[] vertex(int cell, int edge);

    @Override
    protected final List<double[]> cornersOf(int cell) {
        int stored = cellAt(cell);
        return IntStream.range(graph.firstEdge(stored), graph.endEdge(stored))
                .mapToObj(edge -> graph.isParallel() ? new double[0] : vertex(stored, edge))
                .toList();
    }
}
