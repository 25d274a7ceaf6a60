package org.chordale.internal.view;

import java.util.List;
import org.chordale.internal.exact.Frame;

/** The geometry of cells, by their index. */
public interface CellShapes {
    boolean isBounded(int cell);

    List<double[]> verticesOf(int cell);

    /** For a bounded cell that is not empty. */
    Figure figureOf(int cell);

    /** {@code bounds} are the box's least and then its greatest coordinates. */
    Clipping clip(Frame box, double[] bounds);
}
