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
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.chordale.io.AtomicFile;
import org.chordale.io.OutputFormat;
import org.chordale.io.cells.CellTable;
import org.chordale.io.gis.ShapefileWriter;
import org.chordale.io.layer.CompanionFiles;
import org.chordale.io.layer.LayerWriter;
import org.chordale.io.layer.ListedLayer;
import org.chordale.io.picture.PictureStyle;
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
    private final List<Path> outdated = new ArrayList<>();
    private final Map<OutputTarget, LayerWriter<? super CellTable>> cellWriters = new HashMap<>();
    private final Map<OutputTarget, LayerWriter<? super ListedLayer>> layerWriters = new HashMap<>();
    private final Console console;
    private final @Nullable OutputFormat format;
    private final OutputFormat defaultFormat;
    private final List<String> inputs;
    private PictureStyle style = PictureStyle.PLAIN;

    /** A {@code format} that is not null overrides both the files' extensions and the default format. */
    Outputs(Console console, @Nullable OutputFormat format, OutputFormat defaultFormat, List<String> inputs) {
        this.console = console;
        this.format = format;
        this.defaultFormat = defaultFormat;
        this.inputs = inputs;
    }

    void open(String name) {
        if (name.equals("-") && format == OutputFormat.SHP) {
            throw new InputException("a shapefile is several files, and needs a name; give -o FILE.shp");
        }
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
        claim(name, name);
        if (chosen == OutputFormat.SHP) {
            claimCompanions(name);
        }
        AtomicFile file = FileAccess.create(name);
        outputs.add(new OutputTarget(name, chosen, file.stream(), file));
    }

    private void claimCompanions(String name) {
        if (!name.toLowerCase(Locale.ROOT).endsWith(".shp")) {
            throw new InputException("-o " + name + ": the name of a shapefile must end in .shp");
        }
        for (String extension : ShapefileWriter.COMPANIONS) {
            String companion = beside(name, extension);
            claim(name + ", with its " + companion, companion);
            if (Files.exists(FileAccess.path(companion)) && !Files.exists(FileAccess.path(name))) {
                throw new InputException("-o " + name + ": " + companion
                        + " is there without that shapefile, and would be lost; choose another name, or remove it");
            }
        }
    }

    /** A name with another extension, in the same letter case. */
    private static String beside(String name, String extension) {
        String stem = name.replaceFirst("\\.[^./\\\\]*$", "");
        boolean isCapital = name.substring(stem.length()).matches("\\.[A-Z]+");
        return stem + "." + (isCapital ? extension.toUpperCase(Locale.ROOT) : extension);
    }

    /** Refuses a file that is an input or another output. */
    private void claim(String name, String file) {
        Path path = FileAccess.path(file).toAbsolutePath();
        if (inputs.stream()
                .anyMatch(input ->
                        !input.equals("-") && FileAccess.read(input, () -> isSameFile(path, FileAccess.path(input))))) {
            throw new InputException("-o " + name + ": that is the input, which would be lost; choose another name");
        }
        if (paths.contains(path.normalize())) {
            throw new InputException("-o " + name + ": that file is named twice");
        }
        paths.add(path.normalize());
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

    /** Changes how the pictures look, before the first is written. */
    public void restyle(UnaryOperator<PictureStyle> change) {
        style = change.apply(style);
    }

    public boolean isEmpty() {
        return outputs.isEmpty();
    }

    private interface TargetWriter {
        void write(OutputTarget output) throws IOException;
    }

    private void forEach(Predicate<OutputFormat> wanted, TargetWriter writer) throws IOException {
        for (OutputTarget output : outputs) {
            try {
                if (wanted.test(output.format())) {
                    writer.write(output);
                }
            } catch (IOException e) {
                throw new IOException(output.name() + ": cannot write: " + FileAccess.cause(e), e);
            }
        }
    }

    public void write(ContentWriter content) throws IOException {
        write(content, chosen -> true);
    }

    public void write(ContentWriter content, Predicate<OutputFormat> wanted) throws IOException {
        forEach(wanted, output -> content.write(output.format(), output.stream()));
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
            if (Stream.of("shp", "SHP")
                    .anyMatch(other -> Files.exists(FileAccess.path(beside(output.name(), other))))) {
                notes.accept("warning: " + beside(output.name(), extension)
                        + " would also be read as that of the Shapefile beside it, and is not written;"
                        + " choose another name than " + output.name());
            } else {
                companionsOf(output).create(extension).write(content);
            }
        }
    }

    private CompanionFiles companionsOf(OutputTarget output) {
        return new CompanionFiles() {
            @Override
            public OutputStream create(String extension) {
                AtomicFile file = FileAccess.create(beside(output.name(), extension));
                sidecars.add(file);
                return file.stream();
            }

            @Override
            public void remove(String extension) {
                outdated.add(FileAccess.path(beside(output.name(), extension)));
            }
        };
    }

    /** Adds a frame or an order to the table in every output. */
    public void write(CellTable table) throws IOException {
        write(table, chosen -> true);
    }

    public void write(CellTable table, Predicate<OutputFormat> wanted) throws IOException {
        forEach(
                wanted,
                output -> cellWriters
                        .computeIfAbsent(
                                output,
                                first -> output.format().openCells(output.stream(), companionsOf(output), style))
                        .write(table));
    }

    /** Adds rows to the layer in every output. */
    public void write(ListedLayer layer) throws IOException {
        write(layer, chosen -> true);
    }

    public void write(ListedLayer layer, Predicate<OutputFormat> wanted) throws IOException {
        forEach(
                wanted,
                output -> layerWriters
                        .computeIfAbsent(
                                output,
                                first -> output.format().openLayer(output.stream(), companionsOf(output), style))
                        .write(layer));
    }

    void commit() throws IOException {
        forEach(chosen -> true, output -> {
            LayerWriter<?> writer =
                    cellWriters.containsKey(output) ? cellWriters.get(output) : layerWriters.get(output);
            if (writer != null) {
                writer.finish();
            }
        });
        for (AtomicFile file : files()) {
            file.commit();
        }
        for (Path file : outdated) {
            Files.deleteIfExists(file);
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

    /** Whether an output has the columns of the table, or is a picture that shows one of them. */
    public boolean usesColumns() {
        return has(OutputFormat::isTable) || showsColumn();
    }

    boolean showsColumn() {
        return style.colorColumn() != null || style.labelColumn() != null;
    }
}
