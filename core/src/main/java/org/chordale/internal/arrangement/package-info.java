/**
 * Labelled segments that may cross and overlap, made into a planar graph whose faces have owners. It tidies the lines
 * and polygons that serve as sites, and makes valid polygons of the rounded boundaries of their cells.
 */
@NullMarked
package org.chordale.internal.arrangement;

import org.jspecify.annotations.NullMarked;
