package org.chordale.cli.run;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.chordale.cli.option.PictureOptions;
import org.chordale.cli.option.RunOptions;
import org.chordale.cli.option.ShapeOptions;
import org.chordale.cli.option.SiteOptions;
import org.chordale.io.OutlineFile;
import org.chordale.io.OutputFormat;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.ReadOptions;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;

/** Runs a command whose input is a table of amounts and a shape, as {@link Pipeline} runs those with sites. */
public record AmountPipeline(
        Console console, String file, ShapeOptions shape, PictureOptions pictures, RunOptions options) {
    /** A command's work. The amounts are the table's only coordinate. */
    @FunctionalInterface
    public interface AmountStep {
        void run(SiteTable table, FilledShape shape, Outputs outputs, Reporter reporter) throws IOException;
    }

    public void run(ColumnChoice choice, AmountStep step) throws IOException {
        shape.check();
        pictures.check();
        List<String> inputs = Stream.of(file, shape.clip, pictures.backdrop)
                .filter(Objects::nonNull)
                .toList();
        if (Collections.frequency(inputs, "-") > 1) {
            throw new InputException("only one of the files can come from standard input");
        }
        String name = SiteOptions.name(file);
        try (Reporter reporter = new Reporter(console, options.quiet);
                Outputs outputs = new Outputs(console, options.format, OutputFormat.CSV, inputs);
                InputStream source = FileAccess.open(file, console)) {
            options.targets().forEach(outputs::open);
            SiteTable table = new FrameSource(name, source, choice).first();
            int count = table.sites().size();
            reporter.note(name + ": " + count + (count == 1 ? " row; " : " rows; ") + table.description());
            table.notes().forEach(reporter::note);
            FilledShape filled = FilledShape.of(shape, outline(choice.options()), reporter::note);
            new PictureSetup(pictures, console, choice.options())
                    .applyTo(outputs, new Reprojection(filled.crs(), filled.crs(), false), reporter);
            try {
                step.run(table, filled, outputs, reporter);
            } catch (IllegalArgumentException e) {
                throw new InputException(name + ": " + e.getMessage(), e);
            }
            outputs.commit();
        }
    }

    private @Nullable OutlineFile outline(ReadOptions reading) throws IOException {
        if (shape.clip == null) {
            return null;
        }
        String name = SiteOptions.name(shape.clip);
        try (InputStream source = FileAccess.open(shape.clip, console)) {
            return FileAccess.read(
                    name, () -> OutlineFile.read(name, source, reading.forOtherFile(false, shape.layer)));
        }
    }
}
