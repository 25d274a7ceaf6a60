package org.chordale;

/**
 * Thrown for a job that would not fit the heap or Java's arrays, mostly before the memory is taken. All methods take
 * constant time.
 */
public final class TooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** See {@link #neededBytes()}. */
    private final long neededBytes;

    /** See {@link #fitsLargerHeap()}. */
    private final boolean fitsLargerHeap;

    /** An exception with a message, and the values of {@link #neededBytes()} and {@link #fitsLargerHeap()}. */
    public TooLargeException(String message, long neededBytes, boolean fitsLargerHeap) {
        super(message);
        this.neededBytes = neededBytes;
        this.fitsLargerHeap = fitsLargerHeap;
    }

    /** An estimate of the heap that the job would need. */
    public long neededBytes() {
        return neededBytes;
    }

    /** False if the job is beyond a limit that no amount of memory lifts. */
    public boolean fitsLargerHeap() {
        return fitsLargerHeap;
    }
}
