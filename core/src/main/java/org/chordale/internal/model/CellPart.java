package org.chordale.internal.model;

import java.util.List;

/** A bounded part of a cell. */
public interface CellPart {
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
    default List<ConicArc> arcs() {
        throw new UnsupportedOperationException("only the tiles of the open plane have arcs");
    }

    CellShape shape();

    /** In the plane only. */
    List<double[]> rings();

    /** The rings by parts: an outer one, and then its holes. */
    default List<List<double[]>> polygons() {
        List<double[]> rings = rings();
        return rings.size() == 1 ? List.of(rings) : rings.stream().map(List::of).toList();
    }
}
