/**
 * One convex cell, as an intersection of half-spaces in a LocalFrame, and its measures. StarCell reads a 3D cell of
 * order 1 off the Delaunay triangulation. ConvexCell cuts any cell in the plane or in 3D, RandomizedPolyhedron a 3D one
 * with very many facets, and Polytope any cell in any dimension.
 */
@NullMarked
package org.chordale.internal.polytope;

import org.jspecify.annotations.NullMarked;
