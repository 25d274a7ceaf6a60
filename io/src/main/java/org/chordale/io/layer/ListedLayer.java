package org.chordale.io.layer;

import java.io.IOException;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A layer whose rows are computed by their numbers, on any thread.
 *
 * @param view is asked for only by a picture
 * @param converter takes a row's geometry to the coordinate system of the schema
 */
public record ListedLayer(
        LayerSchema schema,
        int size,
        IntFunction<LayerRow> rows,
        Supplier<LayerView> view,
        OutputCoordinates converter,
        int threads,
        WriteListener listener)
        implements Layer {
    private static final int ROWS_IN_CHUNK = 512;

    @Override
    public <T> void forRows(
            ChunkedOutput.ChunkFormatter<LayerRow, T> formatter, ChunkedOutput.ChunkConsumer<T> consumer)
            throws IOException {
        forNumberedRows((first, some) -> formatter.apply(some), consumer);
    }

    /** The same for a formatter that also takes the number of its first row. */
    public <T> void forNumberedRows(
            BiFunction<Integer, List<LayerRow>, T> formatter, ChunkedOutput.ChunkConsumer<T> consumer)
            throws IOException {
        ChunkedOutput.run(
                size,
                ROWS_IN_CHUNK,
                threads,
                (from, to) -> formatter.apply(
                        from, IntStream.range(from, to).mapToObj(rows).toList()),
                (result, done) -> {
                    consumer.accept(result, done);
                    listener.progress(done, size);
                });
    }

    @Override
    public List<List<double[]>> partsOf(LayerRow row) {
        return converter.of(schema.shape(), row.parts());
    }
}
