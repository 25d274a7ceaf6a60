package org.chordale.internal.model;

/** Takes the faces of a diagram from the top down, and numbers those of each dimension as they first come. */
public interface FaceSink {
    /** Adds a cell that is not empty, and returns its number as a face. */
    int addCell(int index);

    /** Says that a face is bounded by the one with this key, one dimension lower, and returns that one's number. */
    int addBelow(int dimension, int face, int[] key);

    /** How many faces of a dimension there are so far, which is the number that the next new one gets. */
    int count(int dimension);

    /** Gives the newest vertex its coordinates. */
    void placeVertex(double[] point);
}
