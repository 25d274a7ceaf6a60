package org.chordale.internal.view;

import java.util.List;
import org.chordale.internal.exact.Frame;
import org.chordale.internal.support.FaceSink;

/** A finished diagram. Cells go by their index, and the methods are those of the exported classes. */
public sealed interface DiagramView permits GraphView, LineView, SpaceView {
    int cellCount();

    int[] sitesOf(int cell);

    boolean isEmpty(int cell);

    boolean isBounded(int cell);

    int[] neighborsOf(int cell);

    List<double[]> verticesOf(int cell);

    /** For a bounded cell that is not empty. */
    Figure figureOf(int cell);

    long faceCount(int dimension);

    int unboundedCount();

    /** Returns -1 for a point that is in no cell. */
    int locate(double[] point);

    /** {@code bounds} are the box's least and then its greatest coordinates. */
    Clipping clip(Frame box, double[] bounds);

    void describeFaces(int cell, FaceSink sink);
}
