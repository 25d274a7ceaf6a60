package org.chordale.internal.space;

import org.chordale.internal.exact.Neighborhood;

/** Finds the sites that can take over at the boundary of a cell. One thread's scratch space. */
sealed interface Rivals permits AllRivals, LinkedRivals, PeriodicRivals {
    /** Resets the neighborhood to the cell and a first choice of its rivals. */
    void gather(int[] cell, Neighborhood hood);

    /** Whether what was gathered is always enough, so that {@link #widen} need not be asked. */
    default boolean isComplete() {
        return true;
    }

    /**
     * Given the local vertices that the gathered rivals leave, or none if they leave the cell unbounded, gathers again
     * from farther around if any other site might still cut it. Returns whether it did.
     */
    default boolean widen(int[] cell, Neighborhood hood, double[] vertices, double error) {
        return false;
    }

    /** Adds the sites that might tie with a member wherever that one ties with the cell's own. */
    void addBeyond(int member, Neighborhood hood);

    /** The k members that rank first at a point, with ties broken by their rows or else by a step to the left. */
    int[] firstAt(double[] point, int order, boolean byRow, Neighborhood hood);
}
