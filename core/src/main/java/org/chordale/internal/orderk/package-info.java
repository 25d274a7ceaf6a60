/**
 * Order k in two dimensions, for the plane, the sphere and the two-sided plane. The diagram of order k is dual to a
 * {@link org.chordale.internal.triangulation.HullSurface}, which defines <em>fresh</em> and <em>old</em> triangles.
 * {@code OrderRaiser} takes that surface from order k to k + 1, {@code LevelWalk} finds a high order directly, and
 * {@code SurfaceReader} turns the result into a {@code CellGraph}.
 *
 * <p>A site is in <em>conflict</em> with a triangle if it passes the in-circle test: its lifted point lies beyond the
 * triangle's plane. A site is <em>hidden</em> if its lifted point is no vertex of the hull, which weights and
 * duplicates can cause.
 */
@NullMarked
package org.chordale.internal.orderk;

import org.jspecify.annotations.NullMarked;
