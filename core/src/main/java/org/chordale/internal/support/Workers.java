package org.chordale.internal.support;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on up to a given number of threads, the caller's among them. How work is cut into tasks never
 * depends on that number, so neither do results. All parallel work, also outside the core, goes through this class.
 */
public record Workers(int threads) {
    public static final Workers ALONE = new Workers(1);

    private static final int RANGE = 1 << 14;
    private static final int RESULTS_PER_THREAD = 4;

    private static final Executor HELPERS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "chordale-worker");
        thread.setDaemon(true);
        return thread;
    });

    private static final ThreadLocal<Boolean> HEEDS_INTERRUPTS = ThreadLocal.withInitial(() -> false);

    /**
     * From now on, an interrupt of the calling thread ends any work that it hands out, with a {@link
     * CancellationException} between two tasks. Otherwise only the jobs that say so can be cancelled.
     */
    public static void heedInterrupts() {
        HEEDS_INTERRUPTS.set(true);
    }

    /** Work on the indices from {@code from} up to, but without, {@code to}. */
    @FunctionalInterface
    public interface RangeTask {
        void run(int from, int to);
    }

    /** Takes the result of a numbered task. */
    @FunctionalInterface
    public interface ResultConsumer<T, E extends Exception> {
        void accept(int index, T result) throws E;
    }

    /** Covers the indices below {@code count} with ranges that suit a few operations for each index. */
    public void forRanges(int count, RangeTask task) {
        forRanges(count, RANGE, task);
    }

    /** Covers the indices below {@code count} with ranges of a given length; the last may be shorter. */
    public void forRanges(int count, int length, RangeTask task) {
        if (count > length) {
            forEach((count + length - 1) / length, i -> task.run(i * length, Math.min(count, (i + 1) * length)));
        } else if (count > 0) {
            task.run(0, count);
        }
    }

    public void forEach(int count, IntConsumer task) {
        forEachWithState(count, () -> task);
    }

    /** The results of all tasks, in the order of their numbers. */
    public <T> List<T> map(int count, IntFunction<T> task) {
        List<T> results = new ArrayList<>(Collections.nCopies(count, null));
        forEach(count, index -> results.set(index, task.apply(index)));
        return results;
    }

    /**
     * Each thread gets a consumer of its own, which may therefore hold scratch space. A thread first takes the tasks of
     * its own range, so that in repeated passes it finds their data in its cache, and then helps with the other ranges.
     */
    public void forEachWithState(int count, Supplier<IntConsumer> consumers) {
        int threadCount = Math.max(1, Math.min(threads, count));
        AtomicIntegerArray taken = new AtomicIntegerArray(threadCount);
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Thread owner = HEEDS_INTERRUPTS.get() ? Thread.currentThread() : null;
        IntConsumer work = thread -> {
            try {
                IntConsumer consumer = consumers.get();
                for (int turn = 0; turn < threadCount; turn++) {
                    int range = (thread + turn) % threadCount;
                    int first = (int) ((long) count * range / threadCount);
                    int end = (int) ((long) count * (range + 1) / threadCount);
                    for (int task; failure.get() == null && (task = first + taken.getAndIncrement(range)) < end; ) {
                        if (owner != null && owner.isInterrupted()) {
                            throw new CancellationException("the job was interrupted");
                        }
                        consumer.accept(task);
                    }
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            }
        };
        List<CompletableFuture<Void>> helpers = startHelpers(threadCount, work);
        work.accept(0);
        helpers.forEach(CompletableFuture::join);
        rethrow(failure.get());
    }

    /**
     * Runs the tasks in parallel, and hands their results to the consumer in order, on the calling thread. Only a few
     * results for each thread are held at a time, so this suits output that is larger than the memory. After a failure
     * of a task or of the consumer, the running tasks are awaited and the others are dropped.
     */
    public <T, E extends Exception> void forEachInOrder(int count, IntFunction<T> task, ResultConsumer<T, E> consumer)
            throws E {
        int threadCount = Math.max(
                1, Math.min(Math.min(threads, count), Runtime.getRuntime().availableProcessors()));
        BlockingQueue<Runnable> unclaimed = new LinkedBlockingQueue<>();
        Runnable stop = () -> {};
        Queue<CompletableFuture<T>> pending = new ArrayDeque<>();
        List<CompletableFuture<Void>> helpers = startHelpers(threadCount, thread -> runUntil(stop, unclaimed));
        try {
            for (int done = 0, queued = 0; done < count; done++) {
                while (queued < count && pending.size() < RESULTS_PER_THREAD * threadCount) {
                    int index = queued++;
                    pending.add(CompletableFuture.supplyAsync(() -> task.apply(index), unclaimed::add));
                }
                CompletableFuture<T> next = pending.remove();
                // The caller works too, for as long as the result that it needs is missing.
                for (Runnable job; !next.isDone() && (job = unclaimed.poll()) != null; ) {
                    job.run();
                }
                consumer.accept(done, next.join());
            }
        } catch (CompletionException e) {
            rethrow(e.getCause());
            throw e;
        } finally {
            unclaimed.clear();
            helpers.forEach(helper -> unclaimed.add(stop));
            helpers.forEach(CompletableFuture::join);
        }
    }

    private static void runUntil(Runnable stop, BlockingQueue<Runnable> jobs) {
        try {
            for (Runnable job; (job = jobs.take()) != stop; ) {
                job.run();
            }
        } catch (InterruptedException e) {
            // The calling thread does the jobs that are left.
            Thread.currentThread().interrupt();
        }
    }

    /** Starts the work on the threads numbered from 1 to below the count. The caller's is number 0. */
    private static List<CompletableFuture<Void>> startHelpers(int threadCount, IntConsumer work) {
        return IntStream.range(1, threadCount)
                .mapToObj(thread -> CompletableFuture.runAsync(() -> work.accept(thread), HELPERS))
                .toList();
    }

    private static void rethrow(@Nullable Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }
}
