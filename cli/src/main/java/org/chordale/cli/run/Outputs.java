package org.chordale.cli.run;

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
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.chordale.io.AtomicFile;
import org.chordale.io.OutputFormat;
import org.chordale.io.cells.CellTable;
import org.chordale.io.cells.CellWriter;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;

/** The files and streams of a run. They are opened before the work, and replaced only once all are written. */
public final class Outputs implements Closeable {
    private record OutputTarget(
            String name,
            OutputFormat format,
            OutputStream stream,
            @Nullable AtomicFile file) {}

    @FunctionalInterface
    public interface ContentWriter {
        void write(OutputFormat format, OutputStream out) throws IOException;
    }

    private final List<OutputTarget> outputs = new ArrayList<>();
    private final List<AtomicFile> sidecars = new ArrayList<>();
    private final List<Path> paths = new ArrayList<>();
    private final Map<OutputStream, CellWriter> writers = new HashMap<>();
    private final Console console;
    private final @Nullable OutputFormat format;
    private final OutputFormat defaultFormat;
    private final List<String> inputs;

    /** A {@code format} that is not null overrides both the files' extensions and the default format. */
    Outputs(Console console, @Nullable OutputFormat format, OutputFormat defaultFormat, List<String> inputs) {
        this.console = console;
        this.format = format;
        this.defaultFormat = defaultFormat;
        this.inputs = inputs;
    }

    void open(String name) {
        if (name.equals("-")) {
            outputs.add(
                    new OutputTarget("standard output", format != null ? format : defaultFormat, console.out(), null));
            return;
        }
        OutputFormat chosen = format != null
                ? format
                : OutputFormat.ofFile(name)
                        .orElseThrow(
                                () -> new InputException("-o " + name + ": the extension names no format; use one of "
                                        + Arrays.toString(OutputFormat.values()) + ", or give --format"));
        Path path = FileAccess.path(name).toAbsolutePath();
        if (inputs.stream()
                .anyMatch(input ->
                        !input.equals("-") && FileAccess.read(input, () -> isSameFile(path, FileAccess.path(input))))) {
            throw new InputException("-o " + name + ": that is the input, which would be lost; choose another name");
        }
        if (paths.contains(path.normalize())) {
            throw new InputException("-o " + name + ": that file is named twice");
        }
        paths.add(path.normalize());
        AtomicFile file = FileAccess.create(name);
        outputs.add(new OutputTarget(name, chosen, file.stream(), file));
    }

    private static boolean isSameFile(Path a, Path b) throws IOException {
        return Files.isRegularFile(a) && Files.isRegularFile(b) && Files.isSameFile(a, b);
    }

    public void require(Predicate<OutputFormat> fits, String what) {
        for (OutputTarget output : outputs) {
            if (!fits.test(output.format())) {
                throw new InputException(output.name() + ": " + what + " cannot be written as " + output.format()
                        + "; choose from "
                        + Arrays.stream(OutputFormat.values()).filter(fits).toList());
            }
        }
    }

    public boolean has(Predicate<OutputFormat> kind) {
        return outputs.stream().map(OutputTarget::format).anyMatch(kind);
    }

    public boolean isEmpty() {
        return outputs.isEmpty();
    }

    public void write(ContentWriter content) throws IOException {
        for (OutputTarget output : outputs) {
            try {
                content.write(output.format(), output.stream());
            } catch (IOException e) {
                throw new IOException(output.name() + ": cannot write: " + FileAccess.cause(e), e);
            }
        }
    }

    /**
     * Writes a file with another extension beside each output of a format. It leaves alone one that belongs to a
     * Shapefile, and says so.
     */
    public void writeBeside(OutputFormat owner, String extension, byte[] content, Consumer<String> notes)
            throws IOException {
        for (OutputTarget output : outputs) {
            if (output.format() != owner || output.file() == null) {
                continue;
            }
            String stem = output.name().replaceFirst("\\.[^./\\\\]*$", "");
            String name = stem + "." + extension;
            if (Files.exists(FileAccess.path(stem + ".shp")) || Files.exists(FileAccess.path(stem + ".SHP"))) {
                notes.accept("warning: " + name
                        + " would also be read as that of the Shapefile beside it, and is not written;"
                        + " choose another name than " + output.name());
            } else {
                AtomicFile file = FileAccess.create(name);
                sidecars.add(file);
                file.stream().write(content);
            }
        }
    }

    /** Adds a frame or an order to the table in every output. */
    public void write(CellTable table) throws IOException {
        write(table, chosen -> true);
    }

    public void write(CellTable table, Predicate<OutputFormat> wanted) throws IOException {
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
        for (AtomicFile file : files()) {
            file.commit();
        }
    }

    private List<AtomicFile> files() {
        return Stream.concat(outputs.stream().flatMap(output -> Stream.ofNullable(output.file())), sidecars.stream())
                .toList();
    }

    @Override
    public void close() throws IOException {
        for (AtomicFile file : files()) {
            file.close();
        }
    }
}
