/**
 * What every table, map and picture format can write. A {@link org.chordale.io.layer.Layer} is a table whose rows are
 * points, lines or polygons. A {@link org.chordale.io.layer.LayerWriter} formats its rows in parallel chunks, so that
 * no file is held in memory as a whole. To write a new kind of result, make a {@link org.chordale.io.layer.ListedLayer}
 * of it.
 */
@NullMarked
package org.chordale.io.layer;

import org.jspecify.annotations.NullMarked;
