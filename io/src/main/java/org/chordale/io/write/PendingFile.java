package org.chordale.io.write;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A file that appears whole or not at all: it is written beside its place under another name, and moved there by
 * {@link #commit()}. A pipe or a device cannot be replaced, and is written directly.
 */
public final class PendingFile implements Closeable {
    private static final int MOST_LINKS = 40;

    private final Path target;
    private final Path draft;
    private final OutputStream stream;

    /** Fails now, before any work is done, if the file cannot be written. */
    public PendingFile(Path path) throws IOException {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            target = path;
            draft = path;
            stream = Files.newOutputStream(path);
            return;
        }
        target = behindLinks(path);
        if (Files.exists(target) && !Files.isWritable(target)) {
            throw new AccessDeniedException(path.toString());
        }
        draft = target.resolveSibling(
                ".chordale-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
        // This also removes the draft when the run is interrupted.
        draft.toFile().deleteOnExit();
        stream = Files.newOutputStream(draft, CREATE_NEW);
        if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
            Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
    }

    private static Path behindLinks(Path path) throws IOException {
        Path place = path;
        for (int links = 0; Files.isSymbolicLink(place); links++) {
            if (links == MOST_LINKS) {
                throw new FileSystemException(path.toString(), null, "too many levels of symbolic links");
            }
            place = place.resolveSibling(Files.readSymbolicLink(place));
        }
        return place;
    }

    public OutputStream stream() {
        return stream;
    }

    public void commit() throws IOException {
        stream.close();
        if (!draft.equals(target)) {
            Files.move(draft, target, ATOMIC_MOVE);
        }
    }

    /** Discards whatever was not committed. */
    @Override
    public void close() throws IOException {
        try {
            stream.close();
        } finally {
            if (!draft.equals(target)) {
                Files.deleteIfExists(draft);
            }
        }
    }
}
