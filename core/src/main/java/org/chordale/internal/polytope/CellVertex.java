package org.chordale.internal.polytope;

import java.util.function.IntPredicate;

/**
 * A vertex of one cell at which only bisectors meet. It is valid until its {@link LocalFrame} is reset.
 *
 * @param point its correctly rounded coordinates, in those of the sites
 * @param member one member of the frame that ties there
 * @param ties whether any other member ties with that one there, decided exactly
 */
public record CellVertex(double[] point, int member, IntPredicate ties) {}
