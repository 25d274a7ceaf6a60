package org.chordale.internal.support;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lends scratch objects to any thread. A thread mostly gets back the one that it had, which is still in its cache. */
public final class ScratchPool<T> {
    /** Slots that are this many references apart share no cache line. */
    private static final int SPACING = 32;

    private static final int SLOTS =
            4 * Integer.highestOneBit(Runtime.getRuntime().availableProcessors());

    private final Supplier<T> source;

    /** Each slot holds two objects: a thread's usual one, and one for a nested call. */
    private final AtomicReferenceArray<@Nullable T> idle = new AtomicReferenceArray<>(SPACING * SLOTS);

    public ScratchPool(Supplier<T> source) {
        this.source = source;
    }

    /** Runs some work with an object that no other thread has. If the work throws, the object is not lent again. */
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
