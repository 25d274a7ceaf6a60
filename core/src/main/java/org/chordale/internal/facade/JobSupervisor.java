package org.chordale.internal.facade;

import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.chordale.Progress;
import org.chordale.TooLargeException;
import org.chordale.internal.support.BuildMonitor;

/**
 * Watches one job: passes on its progress, cancels it when its thread is interrupted, and refuses it if it would not
 * fit the heap.
 */
public final class JobSupervisor implements BuildMonitor {
    private static final long LONGEST_ARRAY = Integer.MAX_VALUE - 16;

    private final String job;
    private final Progress progress;
    private final Thread owner = Thread.currentThread();
    private final long heap = Runtime.getRuntime().maxMemory();
    private volatile long inUse = inUseNow();

    private JobSupervisor(String job, Progress progress) {
        this.job = job;
        this.progress = progress;
    }

    /**
     * Runs a job. Its estimates of memory can fall short, so an {@link OutOfMemoryError} is reported as a
     * {@link TooLargeException} too. By then, what the job had allocated is garbage.
     */
    public static <T> T run(String job, Progress progress, Function<BuildMonitor, T> work) {
        JobSupervisor supervisor = new JobSupervisor(job, progress);
        try {
            return work.apply(supervisor);
        } catch (OutOfMemoryError e) {
            throw new TooLargeException(
                    job + " has outgrown the heap of " + size(supervisor.heap), supervisor.heap + 1, true);
        }
    }

    @Override
    public void report(String stage, long done, long total) {
        if (owner.isInterrupted()) {
            throw new CancellationException(job + " was interrupted");
        }
        if (Thread.currentThread().equals(owner)) {
            progress.update(stage, (double) done / Math.max(1, total));
        }
    }

    @Override
    public void reserve(long bytes, long longestArray) {
        if (bytes <= heap && inUse + bytes > heap) {
            // What seemed to be in use at the start may have been garbage.
            System.gc();
            inUse = Math.min(inUse, inUseNow());
        }
        boolean fitsArrays = longestArray <= LONGEST_ARRAY;
        if (!fitsArrays || inUse + bytes > heap) {
            throw new TooLargeException(
                    job + " needs about " + size(inUse + bytes) + " of memory or more, but "
                            + (fitsArrays
                                    ? "the heap is limited to " + size(heap)
                                    : "that is more than Java's arrays can hold"),
                    inUse + bytes,
                    fitsArrays);
        }
    }

    private static long inUseNow() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    public static String size(long bytes) {
        return bytes < 1L << 30
                ? (bytes >> 20) + " MiB"
                : String.format(Locale.ROOT, "%,.1f GiB", bytes / (double) (1L << 30));
    }
}
