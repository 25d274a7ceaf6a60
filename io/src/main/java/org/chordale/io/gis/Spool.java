package org.chordale.io.gis;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A temporary file that is written once and then read, for a format whose header needs all its rows first. */
final class Spool {
    private static final int BUFFER = 1 << 16;

    private final Path file;
    private final OutputStream out;

    Spool() throws IOException {
        file = Files.createTempFile("chordale", ".spool");
        file.toFile().deleteOnExit();
        out = new BufferedOutputStream(Files.newOutputStream(file), BUFFER);
    }

    OutputStream out() {
        return out;
    }

    /** Ends the writing. Closing the stream removes the file. */
    InputStream read() throws IOException {
        out.close();
        return new BufferedInputStream(Files.newInputStream(file, StandardOpenOption.DELETE_ON_CLOSE), BUFFER);
    }
}
