package org.chordale.internal.view;

import java.util.List;
import java.util.stream.IntStream;
import org.chordale.internal.space.CutDiagram;

/** What the views of a {@link CutDiagram} share. */
abstract sealed class CutView implements DiagramView permits SpaceView, CurvedView {
    private final CutDiagram cells;

    CutView(CutDiagram cells) {
        this.cells = cells;
    }

    @Override
    public final int cellCount() {
        return cells.cellCount();
    }

    @Override
    public final int[] sitesOf(int cell) {
        return cells.sitesOf(cell);
    }

    @Override
    public final boolean isEmpty(int cell) {
        return cells.isEmpty(cell);
    }

    @Override
    public final boolean isBounded(int cell) {
        return cells.isBounded(cell);
    }

    @Override
    public final int[] neighborsOf(int cell) {
        return cells.neighborsOf(cell);
    }

    @Override
    public final List<double[]> verticesOf(int cell) {
        return cells.verticesOf(cell);
    }

    @Override
    public final int locate(double[] point) {
        return cells.locate(point);
    }

    @Override
    public final int unboundedCount() {
        return (int)
                IntStream.range(0, cellCount()).filter(cell -> !isBounded(cell)).count();
    }
}
