/**
 * Delaunay and regular triangulations: in the plane, in 3D, in any dimension and in periodic boxes. Each is the lower hull of
 * the lifted sites, built by insertion in a spatial order. The convex hull of points is here too.
 */
@NullMarked
package org.chordale.internal.triangulation;

import org.jspecify.annotations.NullMarked;
