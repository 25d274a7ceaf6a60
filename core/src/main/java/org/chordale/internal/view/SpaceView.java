package org.chordale.internal.view;

import java.util.List;
import java.util.Optional;
import org.chordale.internal.exact.Frame;
import org.chordale.internal.exact.Wall;
import org.chordale.internal.space.Domain;
import org.chordale.internal.space.SpaceDiagram;
import org.chordale.internal.space.SpaceFaces;
import org.chordale.internal.support.FaceSink;
import org.chordale.internal.support.Lazy;
import org.chordale.internal.support.Workers;
import org.chordale.internal.triangulation.MosaicPieces;

/** A diagram that is made cell by cell. */
public final class SpaceView extends CutView {
    private final SpaceDiagram space;
    private final Workers workers;
    private final Lazy<long[]> faceCounts;

    public SpaceView(SpaceDiagram space, Workers workers) {
        super(space);
        this.space = space;
        this.workers = workers;
        this.faceCounts = new Lazy<>(() -> space.countFaces(workers));
    }

    @Override
    public Figure figureOf(int cell) {
        return figure(cell, space.domain());
    }

    private Figure figure(int cell, Domain domain) {
        SpaceDiagram.Piece piece = space.piece(cell, domain);
        return new ShapeFigure(piece.shape(), piece.across(), () -> space.verticesOf(cell, domain));
    }

    @Override
    public long faceCount(int dimension) {
        return faceCounts.get()[dimension];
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

    @Override
    public Optional<MosaicPieces> mosaic() {
        return space.mosaic(workers);
    }
}
