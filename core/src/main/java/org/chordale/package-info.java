/**
 * Voronoi and power diagrams of any order, in any dimension.
 *
 * <p>{@link org.chordale.Sites} go into a {@link org.chordale.Diagram}, whose {@link org.chordale.Cell}s may be
 * unbounded. Clipping it to a {@link org.chordale.Box} gives a {@link org.chordale.Tiling} of polytopes. All of these
 * are immutable and safe to share between threads, and every array that they return is a fresh copy.
 */
@NullMarked
package org.chordale;

import org.jspecify.annotations.NullMarked;
