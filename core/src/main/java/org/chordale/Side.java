package org.chordale;

/** One of the two copies of the plane that make up the two-sided plane. All other spaces have only a front. */
public enum Side {
    /** Where the homogeneous coordinate w is positive. */
    FRONT,
    /** Where w is negative. */
    BACK;

    int sign() {
        return this == FRONT ? 1 : -1;
    }
}
