package org.chordale.io.layer;

import java.io.IOException;
import java.util.List;

/** A table whose rows are points, lines or polygons. */
public interface Layer {
    LayerSchema schema();

    /** Formats the rows in parallel chunks, and hands the results on in order. */
    <T> void forRows(ChunkedOutput.ChunkFormatter<LayerRow, T> formatter, ChunkedOutput.ChunkConsumer<T> consumer)
            throws IOException;

    /** A row's geometry in the coordinate system of the schema. */
    List<List<double[]>> partsOf(LayerRow row);

    WriteListener listener();
}
