/**
 * The sites as the engines store them, how they rank at a point, their Hilbert order, and the boxes and walls that
 * cells are clipped to.
 */
@NullMarked
package org.chordale.internal.sites;

import org.jspecify.annotations.NullMarked;
