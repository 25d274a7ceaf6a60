/** Unions and intersections of balls, cones and paraboloids. */
@NullMarked
package org.chordale.solid;

import org.jspecify.annotations.NullMarked;
