package org.chordale.cli.run;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.chordale.cli.option.SiteOptions;
import org.chordale.io.AtomicFile;
import org.chordale.io.text.InputException;

/** Opens files, and turns I/O failures into plain messages that name the file. */
public final class FileAccess {
    private FileAccess() {}

    public static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new InputException(name + ": this is no file name here; if it has accents, set LC_ALL=C.UTF-8", e);
        }
    }

    @FunctionalInterface
    public interface ReadAction<T> {
        T get() throws IOException;
    }

    public static <T> T read(String name, ReadAction<T> action) {
        try {
            return action.get();
        } catch (IOException e) {
            throw new InputException(name + ": cannot read it: " + cause(e), e);
        }
    }

    public static AtomicFile create(String name) {
        try {
            return new AtomicFile(path(name).toAbsolutePath());
        } catch (IOException e) {
            throw new InputException(name + ": cannot write there: " + cause(e), e);
        }
    }

    static String cause(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file or directory";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        return String.valueOf(e instanceof FileSystemException fault ? fault.getReason() : e.getMessage());
    }

    /** Opens an input, where - is standard input. */
    static InputStream open(String file, Console console) {
        return read(SiteOptions.name(file), () -> file.equals("-") ? console.in() : Files.newInputStream(path(file)));
    }
}
