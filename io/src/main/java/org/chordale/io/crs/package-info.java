/**
 * Coordinate reference systems: EPSG codes, their well-known text, and transforming points and polygons between them.
 */
@NullMarked
package org.chordale.io.crs;

import org.jspecify.annotations.NullMarked;
