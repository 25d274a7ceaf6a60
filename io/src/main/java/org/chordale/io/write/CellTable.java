package org.chordale.io.write;

import static org.chordale.io.read.InputException.quote;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.chordale.Tile;
import org.chordale.Tiling;
import org.chordale.io.read.Attribute;

/** What every format writes: a row for each tile, followed at order 1 by its site's attributes. */
public final class CellTable {
    static final List<String> OWN_COLUMNS =
            List.of("cell", "sites", "measure", "centroid_x", "centroid_y", "neighbors");

    /** About this many sites are listed in the rows that one task formats. */
    private static final int SITES_IN_CHUNK = 1 << 15;

    private final Tiling tiling;
    private final List<Attribute> attributes = new ArrayList<>();
    private final int threads;
    private final Listener listener;

    /** Hears how the writing goes. */
    public interface Listener {
        void note(String text);

        /** Called on the writing thread, from 0 rows up to all, once for each file. */
        void progress(int rows, int total);
    }

    /** Formats some consecutive rows. */
    @FunctionalInterface
    interface RowFormat {
        byte[] format(List<Tile> tiles) throws IOException;
    }

    /** An attribute whose name is taken, in any letter case, is kept under a longer one. */
    public CellTable(Tiling tiling, List<Attribute> given, int threads, Listener listener) {
        this.tiling = tiling;
        this.threads = threads;
        this.listener = listener;
        Set<String> taken = new HashSet<>(OWN_COLUMNS);
        for (Attribute attribute : given) {
            String name = attribute.name();
            while (!taken.add(name.toLowerCase(Locale.ROOT))) {
                name = "site_" + name;
            }
            if (!name.equals(attribute.name())) {
                listener.note("the column " + quote(attribute.name()) + " is kept as " + quote(name));
            }
            attributes.add(new Attribute(name, attribute.values()));
        }
    }

    Tiling tiling() {
        return tiling;
    }

    List<Attribute> attributes() {
        return attributes;
    }

    void note(String text) {
        listener.note(text);
    }

    /** Formats chunks of rows on all threads and writes them in order, holding only a few at a time. */
    void stream(OutputStream out, RowFormat format) throws IOException {
        int total = tiling.tileCount();
        int step = Math.max(1, SITES_IN_CHUNK / (tiling.diagram().order() + 32));
        int crew = Math.min(threads, Runtime.getRuntime().availableProcessors());
        ExecutorService pool = Executors.newFixedThreadPool(crew);
        try {
            Queue<CompletableFuture<byte[]>> pending = new ArrayDeque<>();
            for (int written = 0, queued = 0; written < total; written += step) {
                for (; queued < total && pending.size() < 4 * crew; queued += step) {
                    List<Tile> chunk = tiling.tiles().subList(queued, Math.min(total, queued + step));
                    pending.add(CompletableFuture.supplyAsync(() -> formatInMemory(format, chunk), pool));
                }
                listener.progress(written, total);
                out.write(pending.remove().join());
            }
            listener.progress(total, total);
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e;
        } finally {
            pool.shutdownNow();
        }
    }

    private static byte[] formatInMemory(RowFormat format, List<Tile> chunk) {
        try {
            return format.format(chunk);
        } catch (IOException e) {
            throw new IllegalStateException("writing to memory failed", e);
        }
    }
}
