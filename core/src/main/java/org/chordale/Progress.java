package org.chordale;

/**
 * A listener for the progress of a construction. An exception that it throws ends the construction, and reaches the
 * construction's caller.
 */
@FunctionalInterface
public interface Progress {
    /**
     * Called often, on the thread that asked for the construction.
     *
     * @param stage a few words for people, which may change between versions
     * @param fraction roughly how much of that stage is done, from 0 to 1
     */
    void update(String stage, double fraction);
}
