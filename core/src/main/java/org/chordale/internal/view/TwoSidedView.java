package org.chordale.internal.view;

import java.util.List;
import java.util.stream.IntStream;
import org.chordale.internal.cells.CellGraph;
import org.chordale.internal.cells.ClosedDiagram;
import org.chordale.internal.cells.NamedCells;
import org.chordale.internal.cells.PlaneSide;
import org.chordale.internal.domain.Outline;
import org.chordale.internal.exact.Frame;
import org.chordale.internal.exact.Ray;
import org.chordale.internal.exact.TwoSidedSites;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Workers;

/** A diagram of the two-sided plane, whose points have three homogeneous coordinates. A side is 1 or -1. */
public final class TwoSidedView extends ClosedView {
    private final TwoSidedSites sites;
    private final Lazy<PlaneSide> front;
    private final Lazy<PlaneSide> back;

    TwoSidedView(ClosedDiagram closed, TwoSidedSites sites, Workers workers) {
        super(closed, workers);
        this.sites = sites;
        this.front = new Lazy<>(() -> new PlaneSide(closed, sites, 1, workers));
        this.back = new Lazy<>(() -> new PlaneSide(closed, sites, -1, workers));
    }

    private PlaneSide on(int side) {
        return (side > 0 ? front : back).get();
    }

    private int numberOn(int side, int cell) {
        return on(side).numberOf(closed.cellAt(cell));
    }

    public boolean hasAreaOn(int side, int cell) {
        return numberOn(side, cell) != NamedCells.EMPTY;
    }

    /** Whether the edge between two neighbors has length on a side. */
    public boolean meetOn(int side, int cell, int other) {
        CellGraph there = on(side).plane().graph();
        int number = numberOn(side, cell);
        return number != NamedCells.EMPTY
                && IntStream.range(there.firstEdge(number), there.endEdge(number))
                        .anyMatch(edge -> there.neighbor(edge) == numberOn(side, other));
    }

    @Override
    double[] vertex(int cell, int edge) {
        Ray corner = PlaneSide.vertex(closed, sites, cell, edge);
        int side = corner.z().signum();
        return side == 0
                ? corner.direction()
                : new double[] {
                    side * corner.x().over(corner.z()) + 0.0, side * corner.y().over(corner.z()) + 0.0, side
                };
    }

    @Override
    public boolean isBounded(int cell) {
        int side = hasAreaOn(1, cell) ? 1 : -1;
        return isEmpty(cell)
                || (hasAreaOn(side, cell) && on(side).plane().graph().isBounded(numberOn(side, cell)));
    }

    @Override
    public int unboundedCount() {
        return (int)
                IntStream.range(0, cellCount()).filter(cell -> !isBounded(cell)).count();
    }

    @Override
    public Figure figureOf(int cell) {
        int side = hasAreaOn(1, cell) ? 1 : -1;
        return new PlaneFigure(
                number -> indexOn(side, number),
                Outline.of(on(side).plane(), numberOn(side, cell)),
                outline -> List.of());
    }

    private int indexOn(int side, int number) {
        return closed.indexOf(on(side).cellOf(number));
    }

    @Override
    public int locate(double[] point) {
        return closed.indexOf(closed.locate(Ray.of(point[0], point[1], point.length > 2 ? point[2] : 1)));
    }

    @Override
    public Clipping clip(Frame box, double[] bounds) {
        return clipOn(1, bounds);
    }

    public Clipping clipOn(int side, double[] bounds) {
        return new PlaneClipping(
                on(side).plane(), bounds, cell -> numberOn(side, cell), number -> indexOn(side, number), workers);
    }
}
