package org.chordale.io.layer;

import java.io.IOException;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import org.chordale.Tiling;
import org.chordale.internal.support.Workers;

/** Formats chunks of rows on several threads, and hands the results on in order, holding only a few. */
public final class ChunkedOutput {
    /** Sets the size of a chunk. A row counts as its k sites, and 32 more for its other columns. */
    private static final int SITES_IN_CHUNK = 1 << 15;

    private static final int CURVED_SOLID_COST = 128;

    /** A small table is cut finer, so that the threads end together. */
    private static final int FEWEST_CHUNKS = 32;

    private static final int SMALL_CHUNK = 128;

    /** Formats some consecutive rows in memory. Any thread may call it. */
    @FunctionalInterface
    public interface ChunkFormatter<E, T> {
        T apply(List<E> rows);
    }

    /** Takes a formatted chunk on the calling thread, with the number of rows that are done so far. */
    @FunctionalInterface
    public interface ChunkConsumer<T> {
        void accept(T result, int done) throws IOException;
    }

    private ChunkedOutput() {}

    /** Runs over a tiling's tiles or regions on the diagram's threads. Costlier tiles get smaller chunks. */
    public static <E, T> void run(
            Tiling tiling, List<E> tiles, ChunkFormatter<E, T> formatter, ChunkConsumer<T> consumer)
            throws IOException {
        // Each dimension above the third makes a tile about ten times as costly.
        int step = Math.max(
                1,
                (SITES_IN_CHUNK
                                / (tiling.diagram().order() + 32)
                                / (tiling.diagram().isCurved() && tiling.box().dimension() > 2 ? CURVED_SOLID_COST : 1))
                        >> (3 * Math.max(0, tiling.box().dimension() - 3)));
        run(
                tiles.size(),
                Math.min(step, Math.max(SMALL_CHUNK, tiles.size() / FEWEST_CHUNKS)),
                tiling.diagram().threads(),
                (from, to) -> formatter.apply(tiles.subList(from, to)),
                consumer);
    }

    /** Runs over any numbered rows, {@code step} at a time. */
    public static <T> void run(
            int total, int step, int threads, BiFunction<Integer, Integer, T> formatter, ChunkConsumer<T> consumer)
            throws IOException {
        IntUnaryOperator end = chunk -> (int) Math.min(total, (chunk + 1L) * step);
        new Workers(threads)
                .forEachInOrder(
                        (int) ((total + step - 1L) / step),
                        chunk -> formatter.apply(chunk * step, end.applyAsInt(chunk)),
                        (chunk, result) -> consumer.accept(result, end.applyAsInt(chunk)));
    }
}
