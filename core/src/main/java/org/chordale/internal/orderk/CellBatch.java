package org.chordale.internal.orderk;

import static org.chordale.internal.triangulation.HalfEdges.TWIN;
import static org.chordale.internal.triangulation.HalfEdges.around;

import java.util.BitSet;
import org.chordale.internal.support.IntList;

/** Cells that one task reads off a surface, each as the half-edges to which its edges are dual. */
final class CellBatch {
    final IntList halfEdges;

    /** Where each cell's half-edges end. */
    final IntList ends;

    /** The corners around the vertices that were read, whether or not they gave an edge. */
    int cornersSeen;

    // The batch's place in the graph, once that is known.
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

    /** Adds the cell of the vertex at this corner, unless that lies wholly at infinity or on the far side. */
    void add(int first) {
        int start = halfEdges.size();
        int oddities = 0;
        int corner = first;
        do {
            halfEdges.add(corner);
            oddities |= TriangleMarks.of(links, corner);
            corner = around(links, corner);
        } while (corner != first);
        cornersSeen += halfEdges.size() - start;
        if (oddities == 0 || keepsOddCell(start, (oddities & TriangleMarks.INFINITE) == 0)) {
            ends.add(halfEdges.size());
        }
    }

    /** The edge dual to a half-edge runs from its twin's triangle to its own. The finite triangles are consecutive. */
    private boolean keepsOddCell(int start, boolean bounded) {
        if (!bounded && !startAtInfinity(start)) {
            return false;
        }
        for (int at = start; at < halfEdges.size(); at++) {
            if (TriangleMarks.isCollapsed(links, halfEdges.get(at))) {
                collapsed.add(at);
            }
        }
        return true;
    }

    private boolean startAtInfinity(int start) {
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

    void flagOddities(BitSet unboundedCells, BitSet collapsedEdges) {
        for (int i = 0; i < unbounded.size(); i++) {
            unboundedCells.set(firstCell + unbounded.get(i));
        }
        for (int i = 0; i < collapsed.size(); i++) {
            collapsedEdges.set(firstEdge + collapsed.get(i));
        }
    }
}
