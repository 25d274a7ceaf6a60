package org.chordale.oracle;

import org.chordale.internal.support.Meter;

/** A meter that lets every job be. */
public enum Unwatched implements Meter {
    METER;

    @Override
    public void report(String stage, long done, long total) {}

    @Override
    public void admit(long bytes, long longestArray) {}
}
