/** Coordinate systems: their names and definitions, and moving points between them. */
@NullMarked
package org.chordale.io.crs;

import org.jspecify.annotations.NullMarked;
