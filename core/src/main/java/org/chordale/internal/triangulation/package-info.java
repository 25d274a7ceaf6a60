/**
 * Delaunay and regular triangulations in the plane, in 3D and in any dimension, built by incremental insertion in flat
 * arrays; {@code IncrementalTriangulation} explains the method. The star of a vertex and the Delaunay mosaic are read
 * from them, and convex hulls share their layout.
 */
@NullMarked
package org.chordale.internal.triangulation;

import org.jspecify.annotations.NullMarked;
