package org.chordale.io.layer;

/** Receives notes and progress while a table is written. */
public interface WriteListener {
    void note(String text);

    /** Takes a note, unless an earlier frame or group has had the same but for its numbers. */
    default void noteOnce(String text) {
        note(text);
    }

    /** Called on the writing thread after each chunk. The count starts again for each file. */
    void progress(int rows, int total);
}
