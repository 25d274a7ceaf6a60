package org.chordale.internal.predicates;

/**
 * Rounded vectors from one lifted site a to the others, for holding many sites against one plane through it. Site d is
 * beyond a, b, c if the determinant of the vectors to b, c and d is above {@link #ERROR}, and is not if it is below minus that.
 */
@FunctionalInterface
public interface LiftedDirections {
    /** A coordinate is within this of a true vector's, whose coordinates add up to about 1 in magnitude or less. */
    double COORDINATE_ERROR = 0x1p-44;

    /** The cofactors of each of the three vectors add up to at most 1; the rest covers the roundings. */
    double ERROR = 8 * COORDINATE_ERROR;

    /** Writes three coordinates at an offset. Returns whether they are that close. */
    boolean write(int site, double[] vectors, int at);
}
