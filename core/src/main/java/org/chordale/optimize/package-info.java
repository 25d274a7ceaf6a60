/** Weights that give cells a prescribed size, and sites that lie at their cells' centroids. */
@NullMarked
package org.chordale.optimize;

import org.jspecify.annotations.NullMarked;
