package org.chordale.internal.plane;

import org.chordale.internal.model.RoundedPoint;

/**
 * A rounded vertex that a rounded edge has to keep on one side, or touch.
 *
 * @param outline an outline that has the vertex, for its exact place
 * @param corner the vertex's number in that outline
 * @param side 1 if the true vertex is to the left of the true edge, -1 if to the right
 */
record ConstraintVertex(RoundedPoint point, CellPolygon outline, int corner, int side) {
    ConstraintVertex withSide(int newSide) {
        return new ConstraintVertex(point, outline, corner, newSide);
    }
}
