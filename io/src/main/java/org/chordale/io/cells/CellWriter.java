package org.chordale.io.cells;

import java.io.IOException;

/** Writes one file, which gets one table for each frame and order, and at least one. The stream stays open. */
public interface CellWriter {
    void write(CellTable table) throws IOException;

    default void finish() throws IOException {}
}
