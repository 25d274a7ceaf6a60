/**
 * The arithmetic of the predicates, from the quickest to the slowest: floating-point filters, double-doubles, and
 * exact numbers. LazyExact adds exact sines and cosines of degrees, for the sphere.
 */
@NullMarked
package org.chordale.internal.number;

import org.jspecify.annotations.NullMarked;
