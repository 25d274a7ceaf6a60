package org.chordale.cli;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.chordale.io.read.InputException;
import org.chordale.io.write.CellTable;
import org.chordale.io.write.CellWriter;
import org.chordale.io.write.Format;
import org.chordale.io.write.PendingFile;
import org.jspecify.annotations.Nullable;

/** The places that a run writes to. They are opened before the work, and no file is replaced until all are written. */
final class Outputs implements Closeable {
    private record Output(
            String name,
            Format format,
            OutputStream stream,
            @Nullable PendingFile file) {}

    @FunctionalInterface
    interface Content {
        void write(Format format, OutputStream out) throws IOException;
    }

    private final List<Output> outputs = new ArrayList<>();
    private final List<Path> paths = new ArrayList<>();
    private final Map<OutputStream, CellWriter> writers = new HashMap<>();
    private final Console console;
    private final @Nullable Format format;
    private final Format usual;
    private final List<String> inputs;

    /** A format that is not null overrides the extensions, and the usual one of standard output. */
    Outputs(Console console, @Nullable Format format, Format usual, List<String> inputs) {
        this.console = console;
        this.format = format;
        this.usual = usual;
        this.inputs = inputs;
    }

    void open(String name) {
        if (name.equals("-")) {
            outputs.add(new Output("standard output", format != null ? format : usual, console.out(), null));
            return;
        }
        Format chosen = format != null
                ? format
                : Format.ofFile(name)
                        .orElseThrow(
                                () -> new InputException("-o " + name + ": the extension names no format; use one of "
                                        + Arrays.toString(Format.values()) + ", or give --format"));
        Path path = FileFaults.path(name).toAbsolutePath();
        if (inputs.stream()
                .anyMatch(input ->
                        !input.equals("-") && FileFaults.read(input, () -> isSameFile(path, FileFaults.path(input))))) {
            throw new InputException("-o " + name + ": that is the input, which would be lost; choose another name");
        }
        if (paths.contains(path.normalize())) {
            throw new InputException("-o " + name + ": that file is named twice");
        }
        paths.add(path.normalize());
        PendingFile file = FileFaults.create(name);
        outputs.add(new Output(name, chosen, file.stream(), file));
    }

    private static boolean isSameFile(Path a, Path b) throws IOException {
        return Files.isRegularFile(a) && Files.isRegularFile(b) && Files.isSameFile(a, b);
    }

    void require(Predicate<Format> fits, String what) {
        for (Output output : outputs) {
            if (!fits.test(output.format())) {
                throw new InputException(
                        output.name() + ": " + what + " cannot be written as " + output.format() + "; choose from "
                                + Arrays.stream(Format.values()).filter(fits).toList());
            }
        }
    }

    boolean has(Predicate<Format> kind) {
        return outputs.stream().map(Output::format).anyMatch(kind);
    }

    boolean isEmpty() {
        return outputs.isEmpty();
    }

    void write(Content content) throws IOException {
        for (Output output : outputs) {
            try {
                content.write(output.format(), output.stream());
            } catch (IOException e) {
                throw new IOException(output.name() + ": cannot write: " + FileFaults.cause(e), e);
            }
        }
    }

    /** Adds a frame or an order to the table in every output. */
    void write(CellTable table) throws IOException {
        write(table, chosen -> true);
    }

    void write(CellTable table, Predicate<Format> wanted) throws IOException {
        write((chosen, out) -> {
            if (wanted.test(chosen)) {
                writers.computeIfAbsent(out, chosen::open).write(table);
            }
        });
    }

    void commit() throws IOException {
        write((chosen, out) -> {
            CellWriter writer = writers.remove(out);
            if (writer != null) {
                writer.finish();
            }
        });
        for (Output output : outputs) {
            if (output.file() != null) {
                output.file().commit();
            }
        }
    }

    @Override
    public void close() throws IOException {
        for (Output output : outputs) {
            if (output.file() != null) {
                output.file().close();
            }
        }
    }
}
