package org.chordale.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Metric;
import org.chordale.Tiling;
import org.chordale.io.read.InputException;
import org.chordale.io.read.SiteTable;
import org.chordale.io.write.CellTable;
import org.chordale.io.write.Format;
import org.chordale.io.write.Summary;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code chordale diagram}. */
@Command(
        name = "diagram",
        description = "The cells of a Voronoi or power diagram, as a table, as GeoJSON or as a picture.",
        abbreviateSynopsis = true,
        footer = "%nExample: chordale diagram sites.csv -k 3 -o cells.svg -o cells.geojson")
final class DiagramCommand implements Callable<Integer> {
    private final Console console;

    @Option(
            names = {"-k", "--order"},
            paramLabel = "K",
            description = "Each cell has the same K nearest sites: from 1, the default, to the number of sites.")
    int order = 1;

    @Option(names = "--farthest", description = "The K farthest sites in place of the K nearest.")
    boolean farthest;

    @Mixin
    SiteOptions input = new SiteOptions();

    @Mixin
    BoxOption domain = new BoxOption();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write to a .csv, .geojson or .svg file; may be repeated. Default: CSV on standard output.")
    List<String> files = new ArrayList<>();

    @Option(names = "--format", paramLabel = "FORMAT", description = "csv, geojson or svg, whatever the extension.")
    @Nullable
    Format format;

    @Option(names = "--summary", description = "Print the whole diagram's face counts as JSON, in place of the table.")
    boolean summary;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Default: all cores. The result is the same for any N.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = {"-q", "--quiet"},
            description = "Print only errors on standard error.")
    boolean quiet;

    DiagramCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        checkOptions();
        Metric metric = input.metric();
        Optional<Box> givenBox = domain.given();
        try (Reporter reporter = new Reporter(console, quiet);
                Outputs outputs = new Outputs(console, format, input.file)) {
            (files.isEmpty() && !summary ? List.of("-") : files).forEach(outputs::open);
            SiteTable table = input.read(console, order == 1 && !outputs.isEmpty());
            int count = table.sites().size();
            if (order > Math.max(1, count)) {
                throw new InputException(
                        "-k " + order + " is out of range: " + input.name() + " has only " + count + " sites");
            }
            Box box = givenBox.orElseGet(() -> Box.around(table.sites()));
            reporter.note(input.name() + ": " + count + " sites; " + table.reading() + "; space plane; metric "
                    + metric.name().toLowerCase(Locale.ROOT)
                    + (outputs.isEmpty() ? "" : "; box " + BoxOption.spell(box)));
            table.notes().forEach(reporter::note);

            Diagram diagram = Diagram.builder(table.sites())
                    .metric(metric)
                    .order(order)
                    .farthest(farthest)
                    .threads(threads)
                    .build();
            if (!quiet) {
                Surprises.of(diagram).forEach(reporter::note);
            }
            if (!outputs.isEmpty()) {
                Tiling tiling = diagram.clip(box);
                if (!quiet) {
                    Surprises.of(tiling).forEach(reporter::note);
                }
                outputs.write(new CellTable(tiling, table.attributes(), threads, reporter));
            }
            if (summary) {
                console.out().write(Summary.of(diagram).getBytes(UTF_8));
            }
        }
        return 0;
    }

    private void checkOptions() {
        if (order < 1) {
            throw new InputException("-k " + order + " is out of range: the order runs from 1 to the number of sites");
        }
        if (threads < 1) {
            throw new InputException("--threads " + threads + " is out of range: at least 1 is needed");
        }
        if (files.stream().filter("-"::equals).count() + (summary ? 1 : 0) > 1) {
            throw new InputException(
                    "only one of --summary and -o - can have standard output; write the cells to a file");
        }
    }
}
