package org.chordale.internal.view;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.internal.cells.CellGraph;
import org.chordale.internal.cells.Locator;
import org.chordale.internal.cells.PlaneDiagram;
import org.chordale.internal.domain.Clipper;
import org.chordale.internal.domain.Outline;
import org.chordale.internal.domain.Rounding;
import org.chordale.internal.domain.Walls;
import org.chordale.internal.exact.Frame;
import org.chordale.internal.exact.Wall;
import org.chordale.internal.support.FaceSink;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Workers;

/** A diagram of the tuned engine for the plane. */
public final class PlaneView implements DiagramView {
    private final PlaneDiagram plane;
    private final CellGraph graph;
    private final Workers workers;
    private final Lazy<Locator> locator;
    private final Lazy<int[]> vertexNames;

    public PlaneView(PlaneDiagram plane, Workers workers) {
        this.plane = plane;
        this.graph = plane.graph();
        this.workers = workers;
        this.locator = new Lazy<>(() -> new Locator(plane));
        this.vertexNames = new Lazy<>(plane.graph()::vertexNames);
    }

    /** For a cell that is not empty. */
    public Outline outlineOf(int cell) {
        return Outline.of(plane, plane.cellAt(cell));
    }

    /** The index of the cell across a side of an outline. */
    public int across(Outline outline, int side) {
        return plane.indexOf(outline.neighbor(side));
    }

    @Override
    public int cellCount() {
        return plane.indexCount();
    }

    @Override
    public int[] sitesOf(int cell) {
        return plane.isIndexedByRow() ? new int[] {cell} : plane.rowsOf(cell);
    }

    @Override
    public boolean isEmpty(int cell) {
        return plane.cellAt(cell) == PlaneDiagram.EMPTY;
    }

    @Override
    public boolean isBounded(int cell) {
        return isEmpty(cell) || graph.isBounded(plane.cellAt(cell));
    }

    @Override
    public int[] neighborsOf(int cell) {
        int stored = plane.cellAt(cell);
        int[] neighbors = new int[isEmpty(cell) ? 0 : graph.endEdge(stored) - graph.firstEdge(stored)];
        Arrays.setAll(neighbors, i -> plane.indexOf(graph.neighbor(graph.firstEdge(stored) + i)));
        Arrays.sort(neighbors);
        return neighbors;
    }

    @Override
    public List<double[]> verticesOf(int cell) {
        if (isEmpty(cell)) {
            return List.of();
        }
        Outline outline = outlineOf(cell);
        return IntStream.range(0, outline.size())
                .filter(outline::isFinite)
                .mapToObj(corner -> new double[] {outline.x(corner), outline.y(corner)})
                .toList();
    }

    @Override
    public Figure figureOf(int cell) {
        return new PlaneFigure(plane, outlineOf(cell), outline -> List.of());
    }

    @Override
    public long faceCount(int dimension) {
        return dimension == 0 ? graph.vertexCount() : dimension == 1 ? graph.edgeCount() : graph.cellCount();
    }

    @Override
    public int unboundedCount() {
        return graph.unboundedCount();
    }

    @Override
    public int locate(double[] point) {
        return plane.indexOf(locator.get().locate(point[0], point[1]));
    }

    @Override
    public Clipping clip(Frame box, double[] bounds) {
        Clipper clipper = new Clipper(plane, new Walls(bounds[0], bounds[1], bounds[2], bounds[3]));
        Lazy<Rounding> rounding = new Lazy<>(() -> new Rounding(clipper, graph.cellCount(), workers));
        return new Clipping() {
            @Override
            public boolean hasMeasure(int cell) {
                return clipper.hasArea(plane.cellAt(cell));
            }

            @Override
            public Figure figureOf(int cell, List<Wall> walls) {
                return new PlaneFigure(
                        plane,
                        clipper.clip(plane.cellAt(cell)),
                        outline -> rounding.get().rings(outline));
            }
        };
    }

    @Override
    public void describeFaces(int cell, FaceSink sink) {
        if (isEmpty(cell)) {
            return;
        }
        int face = sink.addCell(cell);
        Outline outline = outlineOf(cell);
        for (int side = 0; side < outline.size(); side++) {
            int other = across(outline, side);
            int edge = sink.addBelow(2, face, new int[] {Math.min(cell, other), Math.max(cell, other)});
            for (int corner : other > cell ? new int[] {side, outline.next(side)} : new int[0]) {
                int fresh = sink.count(0);
                int[] name = {vertexNames.get()[graph.firstEdge(plane.cellAt(cell)) + corner]};
                if (outline.isFinite(corner) && sink.addBelow(1, edge, name) == fresh) {
                    sink.placeVertex(new double[] {outline.x(corner), outline.y(corner)});
                }
            }
        }
    }
}
