/**
 * Voronoi and power diagrams of any order, in any dimension.
 *
 * <p>{@link org.chordale.Sites} go into a {@link org.chordale.Diagram}, whose {@link org.chordale.Cell}s may be
 * unbounded. Clipping it to a {@link org.chordale.Box} gives a {@link org.chordale.Tiling} of polytopes. All of these
 * are immutable and safe to share between threads, and every array that they return is a fresh copy.
 *
 * <p>Here and in the other exported packages, a null argument throws {@link NullPointerException}, and a number that is
 * no site, axis, cell or other part throws {@link IndexOutOfBoundsException}, unless the method says otherwise.
 * Whatever builds a diagram, at once or on first use, can fail as {@link org.chordale.Diagram.Builder#build()} does.
 * Costs are for n sites, order k and a fixed dimension d.
 */
@NullMarked
package org.chordale;

import org.jspecify.annotations.NullMarked;
