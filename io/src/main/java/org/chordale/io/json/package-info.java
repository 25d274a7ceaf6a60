/** Plain JSON: parsed values, and the summaries and other results that are no table. GeoJSON is in {@code io.gis}. */
@NullMarked
package org.chordale.io.json;

import org.jspecify.annotations.NullMarked;
