/** Unions and intersections of balls, cones and paraboloids. */
@NullMarked
package org.chordale.balls;

import org.jspecify.annotations.NullMarked;
