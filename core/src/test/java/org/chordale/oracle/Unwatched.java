package org.chordale.oracle;

import org.chordale.internal.support.BuildMonitor;

/** A monitor that lets every job be. */
public enum Unwatched implements BuildMonitor {
    MONITOR;

    @Override
    public void report(String stage, long done, long total) {}

    @Override
    public void reserve(long bytes, long longestArray) {}
}
