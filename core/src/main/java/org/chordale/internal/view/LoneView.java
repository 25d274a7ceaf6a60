package org.chordale.internal.view;

import java.util.List;
import java.util.Objects;
import org.chordale.internal.exact.Frame;
import org.chordale.internal.polytope.Shape;
import org.chordale.internal.support.FaceSink;
import org.jspecify.annotations.Nullable;

/** A diagram of which only one cell is known. That is cell 0, and it has no neighbors. */
public final class LoneView implements DiagramView {
    private final int[] rows;

    /** What has the cell, unless it is empty, and its index there. */
    private final @Nullable CellShapes source;

    private final int index;

    public LoneView(int[] rows, @Nullable CellShapes source, int index) {
        this.rows = rows;
        this.source = source;
        this.index = index;
    }

    @Override
    public int cellCount() {
        return 1;
    }

    @Override
    public int[] sitesOf(int cell) {
        return rows.clone();
    }

    @Override
    public boolean isEmpty(int cell) {
        return source == null;
    }

    @Override
    public boolean isBounded(int cell) {
        return source == null || source.isBounded(index);
    }

    @Override
    public int[] neighborsOf(int cell) {
        return new int[0];
    }

    @Override
    public List<double[]> verticesOf(int cell) {
        return source == null ? List.of() : source.verticesOf(index);
    }

    @Override
    public Figure figureOf(int cell) {
        return Objects.requireNonNull(source).figureOf(index);
    }

    @Override
    public Clipping clip(Frame box, double[] bounds) {
        return clip(box, bounds, CurvedView.usualTolerance(bounds));
    }

    @Override
    public Clipping clip(Frame box, double[] bounds, double tolerance) {
        Clipping clipping = source == null ? null : source.clip(box, bounds, tolerance);
        return (cell, walls) ->
                clipping == null ? new ShapeFigure(Shape.EMPTY, new int[0]) : clipping.figureOf(index, walls);
    }

    @Override
    public long faceCount(int dimension) {
        throw alone();
    }

    @Override
    public int unboundedCount() {
        throw alone();
    }

    @Override
    public int locate(double[] point) {
        throw alone();
    }

    @Override
    public void describeFaces(int cell, FaceSink sink) {
        throw alone();
    }

    private static UnsupportedOperationException alone() {
        return new UnsupportedOperationException("only one cell of this diagram was built");
    }
}
