/** Weights that give cells a prescribed size, and sites that lie at their cells' centroids. */
@NullMarked
package org.chordale.fit;

import org.jspecify.annotations.NullMarked;
