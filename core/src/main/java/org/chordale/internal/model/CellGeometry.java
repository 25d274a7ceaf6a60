package org.chordale.internal.model;

import java.util.List;
import org.chordale.internal.number.LazyVector;
import org.chordale.internal.sites.LatticeCell;

/** The geometry of cells, by their index. */
public interface CellGeometry {
    boolean isBounded(int cell);

    List<double[]> verticesOf(int cell);

    /** The whole of a cell that is not empty. The cell must be bounded, unless only its arcs are read. */
    CellPart partOf(int cell);

    /**
     * Cuts the cells to a box.
     *
     * @param bounds the box's least and then its greatest coordinates
     * @param tolerance how far a polyline may stray from the curved edge that it stands for
     */
    Clipping clip(LatticeCell box, double[] bounds, double tolerance);

    /** On the sphere and in the two-sided plane, a direction strictly inside a cell that is not empty. */
    default LazyVector directionInside(int cell) {
        throw new UnsupportedOperationException("the points of flat space are no directions");
    }
}
