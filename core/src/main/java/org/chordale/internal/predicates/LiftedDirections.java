package org.chordale.internal.predicates;

/**
 * A filter for many in-circle tests that share a site a: the vectors from lifted a to the other lifted sites, scaled
 * and rounded. Site d conflicts with a, b, c if the determinant of the vectors to b, c and d is above {@link #ERROR},
 * and does not if it is below minus that.
 */
@FunctionalInterface
public interface LiftedDirections {
    /** The most by which a coordinate may differ from that of a true vector, whose 1-norm is about 1 or less. */
    double COORDINATE_ERROR = 0x1p-44;

    /**
     * The cofactors of one vector add up to at most 1, so the three vectors move the determinant by 3 coordinate
     * errors. The rest covers the higher orders and the 5 roundings of the determinant.
     */
    double ERROR = 8 * COORDINATE_ERROR;

    /** Writes the vector to a site at an offset of an array, and returns whether it is within the coordinate error. */
    boolean write(int site, double[] vectors, int at);
}
