package org.chordale.internal.twosided;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.internal.model.CellPart;
import org.chordale.internal.model.Clipping;
import org.chordale.internal.model.DiagramFactory;
import org.chordale.internal.model.FaceLattice;
import org.chordale.internal.model.GraphDiagram;
import org.chordale.internal.model.StoredCells;
import org.chordale.internal.number.LazyVector;
import org.chordale.internal.orderk.CellGraph;
import org.chordale.internal.orderk.OrderRaiser;
import org.chordale.internal.plane.CellPolygon;
import org.chordale.internal.plane.PlaneClipping;
import org.chordale.internal.plane.PlanePart;
import org.chordale.internal.sites.HilbertOrder;
import org.chordale.internal.sites.LatticeCell;
import org.chordale.internal.sites.OrderRequest;
import org.chordale.internal.sites.StoredSites;
import org.chordale.internal.sphere.ClosedConstruction;
import org.chordale.internal.sphere.ClosedDiagram;
import org.chordale.internal.support.BuildMonitor;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Workers;

/** A diagram of the two-sided plane, whose points have three homogeneous coordinates. A side is 1 or -1. */
public final class TwoSidedDiagram extends ClosedDiagram {
    private final TwoSidedSites sites;
    private final Lazy<PlaneSide> front;
    private final Lazy<PlaneSide> back;

    private TwoSidedDiagram(StoredCells cells, TwoSidedSites sites, Workers workers) {
        super(cells, sites, workers);
        this.sites = sites;
        this.front = new Lazy<>(() -> new PlaneSide(this, sites, 1, workers));
        this.back = new Lazy<>(() -> new PlaneSide(this, sites, -1, workers));
    }

    /** Takes the sites in input order, which of them are on the back, and the last request that will come. */
    public static DiagramFactory factory(
            OrderRequest last, StoredSites given, boolean[] back, Workers workers, BuildMonitor starting) {
        OrderRaiser.reserve(given.size(), starting);
        int[] rowOrder = HilbertOrder.of(2, given.coordinates());
        StoredSites sorted = given.select(IntStream.concat(
                        Arrays.stream(rowOrder).filter(row -> !back[row]),
                        Arrays.stream(rowOrder).filter(row -> back[row]))
                .toArray());
        TwoSidedSites sites = TwoSidedSites.of(ClosedConstruction.trim(sorted, last, row -> back[row]), back);
        ClosedConstruction construction =
                new ClosedConstruction(last, given, sites, row -> back[row], workers, starting);
        return (request, monitor) -> new TwoSidedDiagram(construction.build(request, monitor), sites, workers);
    }

    private PlaneSide on(int side) {
        return (side > 0 ? front : back).get();
    }

    private int numberOn(int side, int cell) {
        return on(side).numberOf(cellAt(cell));
    }

    @Override
    public boolean hasAreaOn(int side, int cell) {
        return numberOn(side, cell) != GraphDiagram.EMPTY;
    }

    /** Whether the edge between two neighbors has length on a side. */
    private boolean meetOn(int side, int cell, int other) {
        CellGraph there = on(side).plane().graph();
        int number = numberOn(side, cell);
        return number != GraphDiagram.EMPTY
                && IntStream.range(there.firstEdge(number), there.endEdge(number))
                        .anyMatch(edge -> there.neighbor(edge) == numberOn(side, other));
    }

    @Override
    protected double[] vertex(int cell, int edge) {
        LazyVector corner = PlaneSide.vertex(this, sites, cell, edge);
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
    public CellPart partOf(int cell) {
        int side = hasAreaOn(1, cell) ? 1 : -1;
        return new PlanePart(
                number -> indexOn(side, number),
                CellPolygon.of(on(side).plane(), numberOn(side, cell)),
                polygon -> List.of());
    }

    private int indexOn(int side, int number) {
        return indexOf(on(side).cellOf(number));
    }

    @Override
    public int locate(double[] point) {
        return indexOf(storedCellAt(LazyVector.of(point[0], point[1], point.length > 2 ? point[2] : 1)));
    }

    @Override
    public Clipping clip(LatticeCell box, double[] bounds, double tolerance) {
        return clipOn(1, bounds);
    }

    @Override
    public Clipping clipBack(double[] bounds) {
        return clipOn(-1, bounds);
    }

    @Override
    public boolean isAtInfinity(FaceLattice lattice, int dimension, int face) {
        if (dimension == 0) {
            return lattice.vertex(face)[2] == 0;
        }
        int[] around = lattice.cellsAround(dimension, face);
        return IntStream.of(1, -1)
                .noneMatch(side -> dimension == 1 ? meetOn(side, around[0], around[1]) : hasAreaOn(side, around[0]));
    }

    private Clipping clipOn(int side, double[] bounds) {
        return new PlaneClipping(
                on(side).plane(), bounds, cell -> numberOn(side, cell), number -> indexOn(side, number), workers);
    }
}
