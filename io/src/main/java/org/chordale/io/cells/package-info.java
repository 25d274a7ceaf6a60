/**
 * What every writer of cells consumes. A {@link org.chordale.io.cells.CellWriter} gets a
 * {@link org.chordale.io.cells.CellTable}, and formats its rows in parallel chunks, so that no file is held in memory
 * as a whole.
 */
@NullMarked
package org.chordale.io.cells;

import org.jspecify.annotations.NullMarked;
