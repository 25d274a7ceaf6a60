package org.chordale.internal.view;

import java.util.Arrays;
import java.util.List;
import org.chordale.internal.cells.CellGraph;
import org.chordale.internal.cells.NamedCells;
import org.chordale.internal.support.FaceSink;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Workers;

/** What is the same for every diagram that is stored as a {@link CellGraph}. */
public abstract sealed class GraphView implements DiagramView permits PlaneView, ClosedView {
    final NamedCells cells;
    final CellGraph graph;
    final Workers workers;
    private final Lazy<int[]> vertexNames;

    GraphView(NamedCells cells, Workers workers) {
        this.cells = cells;
        this.graph = cells.graph();
        this.workers = workers;
        this.vertexNames = new Lazy<>(graph::vertexNames);
    }

    abstract int vertexCount();

    /** For a cell that is not empty, where each of its edges starts, or an empty array if that is at no vertex. */
    abstract List<double[]> cornersOf(int cell);

    @Override
    public final int cellCount() {
        return cells.indexCount();
    }

    @Override
    public final int[] sitesOf(int cell) {
        return cells.isIndexedByRow() ? new int[] {cell} : cells.rowsOf(cell);
    }

    @Override
    public final boolean isEmpty(int cell) {
        return cells.cellAt(cell) == NamedCells.EMPTY;
    }

    @Override
    public final int[] neighborsOf(int cell) {
        int stored = cells.cellAt(cell);
        int[] neighbors = new int[isEmpty(cell) ? 0 : graph.endEdge(stored) - graph.firstEdge(stored)];
        Arrays.setAll(neighbors, i -> cells.indexOf(graph.neighbor(graph.firstEdge(stored) + i)));
        Arrays.sort(neighbors);
        return neighbors;
    }

    @Override
    public final List<double[]> verticesOf(int cell) {
        return isEmpty(cell)
                ? List.of()
                : cornersOf(cell).stream().filter(corner -> corner.length > 0).toList();
    }

    @Override
    public final long faceCount(int dimension) {
        return dimension == 0 ? vertexCount() : dimension == 1 ? graph.edgeCount() : graph.cellCount();
    }

    @Override
    public final void describeFaces(int cell, FaceSink sink) {
        if (isEmpty(cell)) {
            return;
        }
        int face = sink.addCell(cell);
        int first = graph.firstEdge(cells.cellAt(cell));
        List<double[]> corners = cornersOf(cell);
        for (int side = 0; side < corners.size(); side++) {
            int other = cells.indexOf(graph.neighbor(first + side));
            int edge = sink.addBelow(2, face, new int[] {Math.min(cell, other), Math.max(cell, other)});
            for (int corner : other > cell ? new int[] {side, (side + 1) % corners.size()} : new int[0]) {
                int fresh = sink.count(0);
                if (corners.get(corner).length > 0
                        && sink.addBelow(1, edge, new int[] {vertexNames.get()[first + corner]}) == fresh) {
                    sink.placeVertex(corners.get(corner));
                }
            }
        }
    }
}
