package org.chordale.cli.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Consumer;
import org.chordale.internal.support.Workers;
import org.chordale.io.sites.SiteTable;
import org.jspecify.annotations.Nullable;

/**
 * Hands out the frames of a trajectory. A small frame cannot keep several threads busy, so those are taken in batches:
 * while the frames of one batch are prepared, each on a thread of its own, another thread reads the next batch. Large
 * frames are read one at a time.
 */
final class FrameQueue {
    private static final int MOST_SITES_IN_SMALL_FRAME = 30_000;
    private static final int FRAMES_FOR_EACH_THREAD = 2;
    private static final long MOST_GARBAGE = 100L << 20;

    private final FrameSource source;
    private final Consumer<SiteTable> preparation;
    private final Workers workers;
    private final Queue<SiteTable> prepared = new ArrayDeque<>();
    private final List<SiteTable> read = new ArrayList<>();
    private boolean isExhausted;
    private long liveBytes;

    FrameQueue(FrameSource source, Consumer<SiteTable> preparation, int threads) {
        this.source = source;
        this.preparation = preparation;
        this.workers = new Workers(Math.min(threads, Runtime.getRuntime().availableProcessors()));
    }

    /** The next frame, or null after the last. */
    @Nullable
    SiteTable next() {
        if (prepared.isEmpty()) {
            collectGarbage();
            if (read.isEmpty()) {
                readBatch();
            }
            List<SiteTable> batch = List.copyOf(read);
            read.clear();
            if (batch.stream().allMatch(FrameQueue::isSmall)) {
                workers.forEach(batch.size() + 1, task -> {
                    if (task == 0) {
                        readBatch();
                    } else {
                        preparation.accept(batch.get(task - 1));
                    }
                });
            }
            prepared.addAll(batch);
        }
        return prepared.poll();
    }

    /** A frame lives long enough to be taken for lasting data, and the JVM would let those fill its whole heap. */
    private void collectGarbage() {
        Runtime runtime = Runtime.getRuntime();
        if (!isExhausted && runtime.totalMemory() - runtime.freeMemory() > 2 * liveBytes + MOST_GARBAGE) {
            System.gc();
            liveBytes = runtime.totalMemory() - runtime.freeMemory();
        }
    }

    private static boolean isSmall(SiteTable table) {
        return table.sites().size() <= MOST_SITES_IN_SMALL_FRAME;
    }

    private void readBatch() {
        while (!isExhausted
                && read.size() < FRAMES_FOR_EACH_THREAD * workers.threads()
                && read.stream().allMatch(FrameQueue::isSmall)) {
            SiteTable table = source.next();
            isExhausted = table == null;
            Optional.ofNullable(table).ifPresent(read::add);
        }
    }
}
