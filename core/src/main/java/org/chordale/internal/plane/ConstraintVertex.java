package org.chordale.internal.plane;

import org.chordale.internal.model.RoundedPoint;

/**
 * A rounded vertex that a rounded edge may touch, but must otherwise keep on one side.
 *
 * @param polygon a polygon that has the vertex, from which its exact position is computed
 * @param corner the vertex's number in that polygon
 * @param side 1 if the true vertex is to the left of the true edge, -1 if to the right
 */
record ConstraintVertex(RoundedPoint point, CellPolygon polygon, int corner, int side) {
    ConstraintVertex withSide(int newSide) {
        return new ConstraintVertex(point, polygon, corner, newSide);
    }
}
