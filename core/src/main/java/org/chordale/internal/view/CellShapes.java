package org.chordale.internal.view;

import java.util.List;
import org.chordale.internal.exact.Frame;

/** The geometry of cells, by their index. */
public interface CellShapes {
    boolean isBounded(int cell);

    List<double[]> verticesOf(int cell);

    /** For a cell that is not empty, and bounded unless only its curves are asked for. */
    Figure figureOf(int cell);

    /** {@code bounds} are the box's least and then its greatest coordinates. */
    Clipping clip(Frame box, double[] bounds);

    /** The same, where curves become polylines within a tolerance. */
    default Clipping clip(Frame box, double[] bounds, double tolerance) {
        return clip(box, bounds);
    }
}
