package org.chordale.internal.view;

import java.util.List;
import org.chordale.internal.curved.Curve;
import org.chordale.internal.polytope.Shape;

/** A bounded part of a cell. */
public interface Figure {
    boolean isEmpty();

    double measure();

    double[] centroid();

    /** For each side of the {@link #shape()}, the cell across it, or -1 at a wall. */
    int[] across();

    /** The cells across its facets, in any order, perhaps with repeats and with -1 for walls. */
    default int[] neighbors() {
        return across();
    }

    /** In the plane only. */
    default List<Curve> curves() {
        throw new UnsupportedOperationException("only the tiles of the open plane have arcs");
    }

    Shape shape();

    /** In the plane only. */
    List<double[]> rings();

    /** The rings by parts: an outer one, and then its holes. */
    default List<List<double[]>> polygons() {
        List<double[]> rings = rings();
        return rings.size() == 1 ? List.of(rings) : rings.stream().map(List::of).toList();
    }
}
