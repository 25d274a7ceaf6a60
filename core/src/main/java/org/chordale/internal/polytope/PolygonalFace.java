package org.chordale.internal.polytope;

/**
 * A two-dimensional face of a cell. Side i is the half-space whose plane holds the edge from vertex i to the next. In
 * 3D the vertices run counter-clockwise as seen from outside.
 *
 * @param halfSpace one whose plane holds the whole face
 */
public record PolygonalFace(HalfSpace halfSpace, LocalVertex[] vertices, HalfSpace[] sides) {}
