package org.chordale.internal.view;

import java.util.List;
import org.chordale.internal.polytope.Shape;

/** A bounded part of a cell. */
public interface Figure {
    boolean isEmpty();

    double measure();

    double[] centroid();

    /** For each side of the {@link #shape()}, the cell across it, or -1 at a wall. */
    int[] across();

    Shape shape();

    /** In the plane only. */
    List<double[]> rings();
}
