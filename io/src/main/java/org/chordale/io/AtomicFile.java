package org.chordale.io;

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
 * A file that appears whole or not at all: it is written under a temporary name in the same folder, and renamed by
 * {@link #commit()}. A pipe or a device cannot be replaced, and is written directly.
 */
public final class AtomicFile implements Closeable {
    private static final int MAX_LINKS = 40;

    private final Path target;
    private final Path temporary;
    private final OutputStream stream;

    /** Fails now, before any work is done, if the file cannot be written. */
    public AtomicFile(Path path) throws IOException {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            target = path;
            temporary = path;
            stream = Files.newOutputStream(path);
            return;
        }
        target = resolveLinks(path);
        if (Files.exists(target) && !Files.isWritable(target)) {
            throw new AccessDeniedException(path.toString());
        }
        temporary = target.resolveSibling(
                ".chordale-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
        // This also removes the temporary file when the run is interrupted.
        temporary.toFile().deleteOnExit();
        stream = Files.newOutputStream(temporary, CREATE_NEW);
        if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
            Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
        }
    }

    private static Path resolveLinks(Path path) throws IOException {
        Path resolved = path;
        for (int links = 0; Files.isSymbolicLink(resolved); links++) {
            if (links == MAX_LINKS) {
                throw new FileSystemException(path.toString(), null, "too many levels of symbolic links");
            }
            resolved = resolved.resolveSibling(Files.readSymbolicLink(resolved));
        }
        return resolved;
    }

    public OutputStream stream() {
        return stream;
    }

    public void commit() throws IOException {
        stream.close();
        if (!temporary.equals(target)) {
            Files.move(temporary, target, ATOMIC_MOVE);
        }
    }

    /** Discards whatever was not committed. */
    @Override
    public void close() throws IOException {
        try {
            stream.close();
        } finally {
            if (!temporary.equals(target)) {
                Files.deleteIfExists(temporary);
            }
        }
    }
}
