package org.chordale.internal.space;

import org.chordale.internal.polytope.LocalFrame;
import org.chordale.internal.triangulation.VertexStar;
import org.jspecify.annotations.Nullable;

/** Finds the sites that can take over at the boundary of a cell. One thread's scratch space. */
interface CandidateNeighbors {
    /** Resets the neighborhood to the cell and its rivals. */
    void gather(int[] cell, LocalFrame frame);

    /** The same where the rivals are known: they are the members of the neighboring cells. */
    default void gather(int[] cell, int[] neighbors, LocalFrame frame) {
        gather(cell, frame);
    }

    /** The star whose dual is the cell that was gathered last, if there is one. Its finite neighbors are the rivals, in turn. */
    default @Nullable VertexStar star() {
        return null;
    }

    /** Adds the sites that might tie with a member wherever that one ties with the cell's own. */
    void addBeyond(int member, LocalFrame frame);

    /** The k members that rank first at a point, with ties broken by their rows or else by a step to the left. */
    int[] firstAt(double[] point, int order, boolean byRow, LocalFrame frame);
}
