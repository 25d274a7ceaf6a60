package org.chordale.internal.support;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lends scratch objects to any threads. A thread mostly gets back the one that it had, which is then still in its own cache. */
public final class ScratchPool<T> {
    /** So many references apart, two slots share no line of the cache. */
    private static final int SPACING = 32;

    private static final int SLOTS =
            4 * Integer.highestOneBit(Runtime.getRuntime().availableProcessors());

    private final Supplier<T> source;

    /** Each thread has two places: one for its usual object, and one for work within that work. */
    private final AtomicReferenceArray<@Nullable T> idle = new AtomicReferenceArray<>(SPACING * SLOTS);

    public ScratchPool(Supplier<T> source) {
        this.source = source;
    }

    /** An object whose work throws is not lent again. */
    public <R> R with(Function<T, R> work) {
        @SuppressWarnings("deprecation") // Java 17 has no other name for it.
        int home = SPACING * ((int) Thread.currentThread().getId() & (SLOTS - 1));
        T spare = idle.getAndSet(home, null);
        spare = spare != null ? spare : idle.getAndSet(home + 1, null);
        T lent = spare != null ? spare : source.get();
        R result = work.apply(lent);
        if (!idle.compareAndSet(home, null, lent)) {
            idle.set(home + 1, lent);
        }
        return result;
    }
}
