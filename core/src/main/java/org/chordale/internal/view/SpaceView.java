package org.chordale.internal.view;

import java.util.List;
import java.util.stream.IntStream;
import org.chordale.internal.exact.Frame;
import org.chordale.internal.exact.Wall;
import org.chordale.internal.space.Domain;
import org.chordale.internal.space.SpaceDiagram;
import org.chordale.internal.space.SpaceFaces;
import org.chordale.internal.support.FaceSink;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Workers;

/** A diagram that is made cell by cell. */
public final class SpaceView implements DiagramView {
    private final SpaceDiagram space;
    private final Lazy<long[]> faceCounts;

    public SpaceView(SpaceDiagram space, Workers workers) {
        this.space = space;
        this.faceCounts = new Lazy<>(() -> SpaceFaces.count(space, workers));
    }

    @Override
    public int cellCount() {
        return space.cellCount();
    }

    @Override
    public int[] sitesOf(int cell) {
        return space.sitesOf(cell);
    }

    @Override
    public boolean isEmpty(int cell) {
        return space.isEmpty(cell);
    }

    @Override
    public boolean isBounded(int cell) {
        return space.isBounded(cell);
    }

    @Override
    public int[] neighborsOf(int cell) {
        return space.neighborsOf(cell);
    }

    @Override
    public List<double[]> verticesOf(int cell) {
        return space.verticesOf(cell);
    }

    @Override
    public Figure figureOf(int cell) {
        return figure(cell, space.domain());
    }

    private Figure figure(int cell, Domain domain) {
        SpaceDiagram.Piece piece = space.piece(cell, domain);
        return new ShapeFigure(piece.shape(), piece.across());
    }

    @Override
    public long faceCount(int dimension) {
        return faceCounts.get()[dimension];
    }

    @Override
    public int unboundedCount() {
        return (int)
                IntStream.range(0, cellCount()).filter(cell -> !isBounded(cell)).count();
    }

    @Override
    public int locate(double[] point) {
        return space.locate(point);
    }

    @Override
    public Clipping clip(Frame box, double[] bounds) {
        return new Clipping() {
            @Override
            public boolean hasMeasure(int cell) {
                return space.domain().box() != null || space.hasVolume(cell, new Domain(box, List.of()));
            }

            @Override
            public Figure figureOf(int cell, List<Wall> walls) {
                return figure(cell, new Domain(box, walls));
            }
        };
    }

    @Override
    public void describeFaces(int cell, FaceSink sink) {
        SpaceFaces.describe(space, cell, sink);
    }
}
