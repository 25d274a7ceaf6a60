/**
 * Delaunay and regular triangulations in the plane, in 3D and in any dimension, built by incremental insertion in
 * flat arrays. The star of a vertex, the Delaunay mosaic and convex hulls are read from them.
 */
@NullMarked
package org.chordale.internal.triangulation;

import org.jspecify.annotations.NullMarked;
