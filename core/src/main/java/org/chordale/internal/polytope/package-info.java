/**
 * One convex cell, as an intersection of half-spaces in a LocalFrame, and its measures. StarCell reads the usual 3D
 * cell from its site's star, ConvexCell cuts any cell in the plane or in 3D, and Polytope any cell in any dimension.
 */
@NullMarked
package org.chordale.internal.polytope;

import org.jspecify.annotations.NullMarked;
