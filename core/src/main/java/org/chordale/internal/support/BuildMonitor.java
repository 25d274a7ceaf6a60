package org.chordale.internal.support;

/** Watches a construction, and may stop it by throwing from either method. */
public interface BuildMonitor {
    /** Tells how far a stage has come. Any thread may call it. */
    void report(String stage, long done, long total);

    /** Asks for so many bytes of heap in all, of which the longest array has so many elements. */
    void reserve(long bytes, long longestArray);
}
