/**
 * Unions and intersections of balls, cones and paraboloids. The rules of {@link org.chordale} on nulls, indices, arrays
 * and costs hold here too.
 */
@NullMarked
package org.chordale.balls;

import org.jspecify.annotations.NullMarked;
