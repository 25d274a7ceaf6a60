package org.chordale.cli.run;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.chordale.cli.option.RunOptions;
import org.chordale.cli.option.SiteOptions;
import org.chordale.io.OutputFormat;
import org.chordale.io.PolygonFile;
import org.chordale.io.sites.ReadOptions;

/** Runs a command whose input is polygons and not sites, as {@link Pipeline} runs the others. */
public final class PolygonPipeline {
    /** A command's work on the polygons. */
    @FunctionalInterface
    public interface PolygonStep {
        void run(PolygonFile polygons, Outputs outputs, Reporter reporter) throws IOException;
    }

    private PolygonPipeline() {}

    public static void run(Console console, String file, ReadOptions reading, RunOptions options, PolygonStep step)
            throws IOException {
        String name = SiteOptions.name(file);
        try (Reporter reporter = new Reporter(console, options.quiet);
                Outputs outputs = new Outputs(console, options.format, OutputFormat.CSV, List.of(file));
                InputStream source = FileAccess.open(file, console)) {
            options.targets().forEach(outputs::open);
            PolygonFile polygons = FileAccess.read(name, () -> PolygonFile.read(name, source, reading));
            int count = polygons.polygons().size();
            reporter.note(name + ": " + count + (count == 1 ? " polygon" : " polygons"));
            polygons.notes().forEach(reporter::note);
            step.run(polygons, outputs, reporter);
            outputs.commit();
        }
    }
}
