package org.chordale.internal.support;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on up to a given number of threads, the caller's among them. How work is cut into tasks never
 * depends on that number, so neither do results.
 */
public record Workers(int threads) {
    public static final Workers ALONE = new Workers(1);

    private static final int RANGE = 1 << 14;

    private static final Executor HELPERS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "chordale-worker");
        thread.setDaemon(true);
        return thread;
    });

    /** Work on the indices from {@code from} up to, but without, {@code to}. */
    @FunctionalInterface
    public interface RangeTask {
        void run(int from, int to);
    }

    /** Covers the indices below {@code count} with short ranges. */
    public void forRanges(int count, RangeTask task) {
        if (count <= RANGE) {
            if (count > 0) {
                task.run(0, count);
            }
            return;
        }
        forEach((count + RANGE - 1) / RANGE, i -> task.run(i * RANGE, Math.min(count, (i + 1) * RANGE)));
    }

    public void forEach(int count, IntConsumer task) {
        forEachWithState(count, () -> task);
    }

    /**
     * Each thread gets a consumer of its own, which may therefore hold scratch space. It starts on a stretch of the
     * tasks of its own, so that from pass to pass it meets the data that it has cached, and then helps with the others.
     */
    public void forEachWithState(int count, Supplier<IntConsumer> consumers) {
        int crew = Math.max(1, Math.min(threads, count));
        AtomicIntegerArray taken = new AtomicIntegerArray(crew);
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        IntConsumer work = member -> {
            try {
                IntConsumer consumer = consumers.get();
                for (int turn = 0; turn < crew; turn++) {
                    int stretch = (member + turn) % crew;
                    int first = (int) ((long) count * stretch / crew);
                    int end = (int) ((long) count * (stretch + 1) / crew);
                    for (int task; failure.get() == null && (task = first + taken.getAndIncrement(stretch)) < end; ) {
                        consumer.accept(task);
                    }
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            }
        };
        List<CompletableFuture<Void>> helpers = IntStream.range(1, crew)
                .mapToObj(member -> CompletableFuture.runAsync(() -> work.accept(member), HELPERS))
                .toList();
        work.accept(0);
        helpers.forEach(CompletableFuture::join);
        Throwable thrown = failure.get();
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }
}
