package org.chordale;

/** Where sites live, and so what their diagram divides. */
public enum Space {
    /** Flat space of any dimension. */
    PLANE,
    /** The sphere of the Earth's mean radius, 6,371,008.8 m; see {@link Sites#onSphere}. */
    SPHERE,
    /** The oriented projective plane; see {@link TwoSidedPoint}. */
    TWO_SIDED
}
