package org.chordale.internal.support;

/** Watches a construction, and may stop it by throwing from either method. */
public interface BuildMonitor {
    /** For work that nobody watches. */
    BuildMonitor NONE = new BuildMonitor() {
        @Override
        public void report(String stage, long done, long total) {}

        @Override
        public void reserve(long bytes, long longestArray) {}
    };

    /** Tells how far a stage has come. Any thread may call it. */
    void report(String stage, long done, long total);

    /** Announces how many bytes of heap the job will need in all, and how many elements its longest array will have. */
    void reserve(long bytes, long longestArray);
}
