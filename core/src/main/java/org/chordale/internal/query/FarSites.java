package org.chordale.internal.query;

import org.chordale.internal.support.IntList;

/** Some lower members of a {@link Lune}, of which an upper site can find and delete those that are too far from it. */
interface FarSites {
    /** Deletes up to {@code most} members that are too far from a site, and adds them to a list. Returns how many. */
    int takeFar(int site, int most, IntList list);

    /** The work so far, in steps that take constant time. */
    long steps();
}
