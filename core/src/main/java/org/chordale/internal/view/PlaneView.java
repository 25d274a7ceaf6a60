package org.chordale.internal.view;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chordale.internal.cells.Locator;
import org.chordale.internal.cells.PlaneDiagram;
import org.chordale.internal.domain.Outline;
import org.chordale.internal.exact.Frame;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.MosaicPieces;

/** A diagram of the tuned engine for the plane. */
public final class PlaneView extends GraphView {
    private final PlaneDiagram plane;
    private final Lazy<Locator> locator;

    public PlaneView(PlaneDiagram plane, Workers workers) {
        super(plane, workers);
        this.plane = plane;
        this.locator = new Lazy<>(() -> new Locator(plane, plane.ranksNearest() ? plane.sites() : null));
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
    public boolean isBounded(int cell) {
        return isEmpty(cell) || graph.isBounded(plane.cellAt(cell));
    }

    @Override
    int vertexCount() {
        return graph.vertexCount();
    }

    @Override
    List<double[]> cornersOf(int cell) {
        Outline outline = outlineOf(cell);
        return IntStream.range(0, outline.size())
                .mapToObj(corner ->
                        outline.isFinite(corner) ? new double[] {outline.x(corner), outline.y(corner)} : new double[0])
                .toList();
    }

    @Override
    public Figure figureOf(int cell) {
        return new PlaneFigure(plane::indexOf, outlineOf(cell), outline -> List.of());
    }

    @Override
    public int unboundedCount() {
        return graph.unboundedCount();
    }

    @Override
    public int locate(double[] point) {
        return plane.indexOf(locator.get().locate(point, (cell, edge) -> plane.side(cell, edge, point[0], point[1])));
    }

    @Override
    public Clipping clip(Frame box, double[] bounds) {
        return clip(bounds);
    }

    Clipping clip(double[] bounds) {
        return new PlaneClipping(plane, bounds, plane::cellAt, plane::indexOf, workers);
    }

    @Override
    public Optional<MosaicPieces> mosaic() {
        return Optional.of(plane.mosaic());
    }
}
