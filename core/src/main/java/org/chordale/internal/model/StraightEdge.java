package org.chordale.internal.model;

import java.util.Optional;

/** An edge of a straight cell in the open plane, directed so that the cell lies to its left. */
public interface StraightEdge {
    /** The first vertex, unless the edge comes from infinity. */
    Optional<double[]> start();

    /** The last vertex, unless the edge goes to infinity. */
    Optional<double[]> end();

    /** The point where the edge's line crosses the line through its two sites. */
    double[] foot();

    /** The unit vector along the edge. */
    double[] direction();

    /** The index of the cell on the other side. */
    int neighbor();
}
