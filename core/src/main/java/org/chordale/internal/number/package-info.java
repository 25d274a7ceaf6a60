/**
 * The arithmetic of the predicates, from the quickest to the slowest: floating-point filters ({@code Filter} explains
 * their error bounds), double-doubles, and exact numbers. {@code LazyExact} adds exact sines and cosines, for the
 * sphere.
 */
@NullMarked
package org.chordale.internal.number;

import org.jspecify.annotations.NullMarked;
