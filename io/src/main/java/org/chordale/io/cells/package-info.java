/** The {@link org.chordale.io.cells.CellTable}, which is the layer of a diagram's cells, and its columns. */
@NullMarked
package org.chordale.io.cells;

import org.jspecify.annotations.NullMarked;
