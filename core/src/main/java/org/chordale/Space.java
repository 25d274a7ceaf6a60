package org.chordale;

/** Where sites live, and so what their diagram divides. */
public enum Space {
    /** Flat space of any dimension. */
    PLANE,
    /** The sphere of the {@linkplain Sites#EARTH_RADIUS Earth's radius}; see {@link Sites#onSphere}. */
    SPHERE,
    /** The oriented projective plane; see {@link TwoSidedPoint}. */
    TWO_SIDED
}
