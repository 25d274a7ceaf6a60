/**
 * Weights that give cells a prescribed size or demand, and sites that lie at their cells' centroids. The rules of
 * {@link org.chordale} on nulls, indices, arrays and costs hold here too.
 */
@NullMarked
package org.chordale.optimize;

import org.jspecify.annotations.NullMarked;
