package org.chordale.internal.orderk;

import static org.chordale.internal.triangulation.HalfEdges.TWIN;
import static org.chordale.internal.triangulation.HalfEdges.around;

import java.util.BitSet;
import org.chordale.internal.support.IntList;

/**
 * The cells that one task reads off a surface. A cell is dual to a vertex of the surface, and each of its edges to a
 * half-edge that starts at that vertex.
 */
final class CellBatch {
    final IntList halfEdges;

    /** For each cell, the index in {@link #halfEdges} after its last one. */
    final IntList ends;

    /** The number of triangle corners around the vertices that were read, whether or not they gave an edge. */
    int cornersSeen;

    // The numbers of the batch's first cell and first edge in the graph, set once all batches are read.
    int firstCell;
    int firstEdge;

    private final int[] links;
    private final IntList unbounded = new IntList();
    private final IntList collapsed = new IntList();

    CellBatch(int[] links, int expectedCells) {
        this.links = links;
        this.halfEdges = new IntList(6 * expectedCells);
        this.ends = new IntList(expectedCells);
    }

    /** Adds the cell that is dual to the vertex at a corner, unless no triangle around that vertex is finite. */
    void add(int first) {
        int start = halfEdges.size();
        int marks = 0;
        int corner = first;
        do {
            halfEdges.add(corner);
            marks |= TriangleMarks.of(links, corner);
            corner = around(links, corner);
        } while (corner != first);
        cornersSeen += halfEdges.size() - start;
        if (marks == 0 || keepsMarkedCell(start, (marks & TriangleMarks.INFINITE) == 0)) {
            ends.add(halfEdges.size());
        }
    }

    /** Finishes a cell that is unbounded or has edges of length zero. Returns false if the cell is dropped. */
    private boolean keepsMarkedCell(int start, boolean bounded) {
        if (!bounded && !relistAsUnbounded(start)) {
            return false;
        }
        for (int at = start; at < halfEdges.size(); at++) {
            if (TriangleMarks.isCollapsed(links, halfEdges.get(at))) {
                collapsed.add(at);
            }
        }
        return true;
    }

    /**
     * Lists the last cell's half-edges again, from its incoming ray to its outgoing one, or returns false if it has no
     * finite vertex. The edge that is dual to a half-edge runs from its twin's triangle to its own, and the finite
     * triangles around a vertex are consecutive.
     */
    private boolean relistAsUnbounded(int start) {
        int incoming = -1;
        while (halfEdges.size() > start) {
            int edge = halfEdges.pop();
            if (TriangleMarks.isFinite(links, edge) && !TriangleMarks.isFinite(links, links[edge + TWIN])) {
                incoming = edge;
            }
        }
        if (incoming < 0) {
            return false;
        }
        unbounded.add(ends.size());
        int edge = incoming;
        for (; TriangleMarks.isFinite(links, edge); edge = around(links, edge)) {
            halfEdges.add(edge);
        }
        halfEdges.add(edge);
        return true;
    }

    void copyFlagsTo(BitSet unboundedCells, BitSet collapsedEdges) {
        for (int i = 0; i < unbounded.size(); i++) {
            unboundedCells.set(firstCell + unbounded.get(i));
        }
        for (int i = 0; i < collapsed.size(); i++) {
            collapsedEdges.set(firstEdge + collapsed.get(i));
        }
    }

    void copyEndsTo(CellGraph graph) {
        for (int i = 0; i < ends.size(); i++) {
            graph.firstEdge[firstCell + i + 1] = firstEdge + ends.get(i);
        }
    }
}
