/** Sites from JTS coordinates, and tiles as JTS geometries. */
@NullMarked
package org.chordale.geo;

import org.jspecify.annotations.NullMarked;
