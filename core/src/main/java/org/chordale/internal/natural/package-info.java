/**
 * Natural-neighbor interpolation. The natural neighbors of a point are the corners of the Delaunay simplices that it
 * conflicts with, so a query finds that cavity and changes nothing. Start at {@code Interpolant}.
 */
@NullMarked
package org.chordale.internal.natural;

import org.jspecify.annotations.NullMarked;
