package org.chordale.io.cells;

import java.io.IOException;

/** Writes one file: the tables of its frames and orders in turn, of which there is at least one. The stream stays open. */
public interface CellWriter {
    void write(CellTable table) throws IOException;

    default void finish() throws IOException {}
}
