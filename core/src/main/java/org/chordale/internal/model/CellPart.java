package org.chordale.internal.model;

import java.util.List;

/** A bounded cell, or the part of a cell inside a box: what an exported tile reads. */
public interface CellPart {
    boolean isEmpty();

    double measure();

    double[] centroid();

    /** For each facet of the {@link #shape()}, the cell across it, or -1 at a wall. */
    int[] across();

    /** The cells across its facets, in any order, perhaps with repeats and with -1 for walls. */
    default int[] neighbors() {
        return across();
    }

    /** In a periodic box, the shift of the image across a facet. It is a fresh array, which is empty where there is none. */
    default int[] shiftAcross(int facet) {
        return new int[0];
    }

    /** The edges of a part of the open plane. */
    default List<ConicArc> arcs() {
        throw new UnsupportedOperationException("only the tiles of the open plane have arcs");
    }

    CellShape shape();

    /** The boundary of a two-dimensional part, as rings of x and y in turn. */
    List<double[]> rings();

    /** The rings grouped by connected component: an outer ring, and then its holes. */
    default List<List<double[]>> polygons() {
        List<double[]> rings = rings();
        return rings.size() == 1 ? List.of(rings) : rings.stream().map(List::of).toList();
    }
}
