/**
 * The Delaunay triangulation of a periodic box: its sites, and as many of their periodic images as their cells need.
 * Start at {@code PeriodicTriangulation}. The package {@code space} then makes each cell from the star of its site.
 * {@code PeriodicIndex} finds the images that are nearest to a point.
 */
@NullMarked
package org.chordale.internal.periodic;

import org.jspecify.annotations.NullMarked;
