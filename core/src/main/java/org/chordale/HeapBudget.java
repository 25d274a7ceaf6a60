package org.chordale;

import java.util.Locale;
import org.chordale.internal.cells.PlaneConstruction;

/** Admits or refuses a construction by its number of cells. */
final class HeapBudget {
    /** The peak, when the surface, the lists read from it and the finished graph are all alive, with some slack. */
    private static final long BYTES_PER_CELL = 220;

    private final String job;
    private long inUse = inUseNow();

    HeapBudget(String job) {
        this.job = job;
    }

    void admit(long cells) {
        long needed = cells > Long.MAX_VALUE / 2 / BYTES_PER_CELL ? Long.MAX_VALUE / 2 : cells * BYTES_PER_CELL;
        long heap = Runtime.getRuntime().maxMemory();
        if (needed <= heap && inUse + needed > heap) {
            // What seemed to be in use may have been garbage.
            System.gc();
            inUse = Math.min(inUse, inUseNow());
        }
        boolean withinLimit = cells <= PlaneConstruction.MOST_CELLS;
        if (withinLimit && inUse + needed <= heap) {
            return;
        }
        String obstacle = withinLimit
                ? "the heap is limited to " + size(heap)
                : String.format(Locale.ROOT, "a diagram is limited to %,d cells", PlaneConstruction.MOST_CELLS);
        throw new TooLargeException(
                String.format(
                        Locale.ROOT,
                        "%s has about %,d cells and needs about %s of memory, but %s",
                        job,
                        cells,
                        size(inUse + needed),
                        obstacle),
                inUse + needed,
                withinLimit);
    }

    private static long inUseNow() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    private static String size(long bytes) {
        return bytes < 1L << 30
                ? (bytes >> 20) + " MiB"
                : String.format(Locale.ROOT, "%,.1f GiB", bytes / (double) (1L << 30));
    }
}
