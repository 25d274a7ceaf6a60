package org.chordale.internal.view;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.chordale.internal.cells.PlaneDiagram;
import org.chordale.internal.domain.Clipper;
import org.chordale.internal.domain.Rounding;
import org.chordale.internal.domain.Walls;
import org.chordale.internal.exact.Wall;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Workers;

/** The cells of a planar diagram inside a box. */
final class PlaneClipping implements Clipping {
    /** Tiles are mostly asked for in turn, so one in so many fetches those that follow. */
    private static final int FETCHED_AT_ONCE = 64;

    private final PlaneDiagram plane;
    private final Clipper clipper;
    private final Lazy<Rounding> rounding;
    private final IntUnaryOperator cellAt;
    private final IntUnaryOperator indexOf;

    /** The two operators lead from the indices that users see to the diagram's cells, and back. */
    PlaneClipping(
            PlaneDiagram plane, double[] bounds, IntUnaryOperator cellAt, IntUnaryOperator indexOf, Workers workers) {
        Clipper cutter = new Clipper(plane, new Walls(bounds[0], bounds[1], bounds[2], bounds[3]));
        this.plane = plane;
        this.clipper = cutter;
        this.rounding = new Lazy<>(() -> new Rounding(cutter, plane.graph().cellCount(), workers));
        this.cellAt = cellAt;
        this.indexOf = indexOf;
    }

    @Override
    public boolean hasMeasure(int cell) {
        return clipper.hasArea(cellAt.applyAsInt(cell));
    }

    @Override
    public Figure figureOf(int cell, List<Wall> walls) {
        if (cell % FETCHED_AT_ONCE == 0 && plane.isScattered()) {
            plane.prefetch(cell, Math.min(cell + FETCHED_AT_ONCE, plane.indexCount()));
        }
        return new PlaneFigure(
                indexOf,
                clipper.clip(cellAt.applyAsInt(cell)),
                outline -> rounding.get().rings(outline));
    }
}
