package org.chordale.io.layer;

import java.io.IOException;

/**
 * Writes one file. It gets a layer for each frame, group and order, all with one schema, and at least one. The stream
 * stays open.
 */
public interface LayerWriter<L extends Layer> {
    void write(L layer) throws IOException;

    default void finish() throws IOException {}
}
