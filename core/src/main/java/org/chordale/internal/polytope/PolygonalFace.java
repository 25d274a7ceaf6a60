package org.chordale.internal.polytope;

/**
 * A face of two dimensions. Side i runs from corner i to the next; in 3D that is counter-clockwise from outside.
 *
 * @param halfSpace one that the face lies on
 */
public record PolygonalFace(HalfSpace halfSpace, LocalVertex[] corners, HalfSpace[] sides) {}
