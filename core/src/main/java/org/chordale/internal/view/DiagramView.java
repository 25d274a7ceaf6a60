package org.chordale.internal.view;

import java.util.Optional;
import org.chordale.internal.support.FaceSink;
import org.chordale.internal.triangulation.MosaicPieces;

/** A finished diagram. Cells go by their index, and the methods are those of the exported classes. */
public sealed interface DiagramView extends CellShapes permits GraphView, CutView, LoneView, LineView {
    int cellCount();

    int[] sitesOf(int cell);

    boolean isEmpty(int cell);

    int[] neighborsOf(int cell);

    long faceCount(int dimension);

    int unboundedCount();

    /** Returns -1 for a point that is in no cell. */
    int locate(double[] point);

    void describeFaces(int cell, FaceSink sink);

    /** At order 1 of flat, open space, for sites that are not all at one place: the mosaic, where that can be had without the faces. */
    default Optional<MosaicPieces> mosaic() {
        return Optional.empty();
    }
}
