package org.chordale.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Sites;
import org.chordale.cli.option.BoxOption;
import org.chordale.cli.option.ClipOptions;
import org.chordale.cli.option.MetricOptions;
import org.chordale.cli.option.RunOptions;
import org.chordale.cli.option.SiteOptions;
import org.chordale.cli.run.Console;
import org.chordale.cli.run.MapDomain;
import org.chordale.cli.run.Outputs;
import org.chordale.cli.run.Pipeline;
import org.chordale.cli.run.Reporter;
import org.chordale.cli.run.Subcommand;
import org.chordale.geo.Outlines;
import org.chordale.geo.Regions;
import org.chordale.io.OutputFormat;
import org.chordale.io.cells.CellColumns;
import org.chordale.io.cells.CellTable;
import org.chordale.io.sites.RowNumbers;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.table.CsvSiteWriter;
import org.chordale.io.text.InputException;
import org.chordale.optimize.Fit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code chordale balance} and {@code chordale relax}, which differ only in what they ask of a fit. */
public abstract class FitCommand implements Subcommand {
    @Mixin
    SiteOptions input = new SiteOptions();

    @Option(
            names = "--capacity",
            paramLabel = "COLUMN",
            description = "Give each cell a share of the domain in proportion to this column.")
    @Nullable
    String capacity;

    @Option(
            names = "--max-error",
            paramLabel = "ERROR",
            description =
                    "The error to reach. Default: 1e-7 of each share for balance, and 1e-3 of the mean spacing for relax.")
    private @Nullable Double maxError;

    @Option(
            names = "--max-steps",
            paramLabel = "N",
            description = "When to give up. Default: 500 for balance, and 10000 for relax.")
    private @Nullable Integer maxSteps;

    @Mixin
    private final BoxOption walls = new BoxOption();

    @Mixin
    private final ClipOptions map = new ClipOptions();

    @Mixin
    private final RunOptions run = new RunOptions();

    @Command(
            name = "balance",
            description =
                    "The sites as CSV, with the weights that give each power cell its share of the domain. Any other format gets the cells.",
            abbreviateSynopsis = true)
    public static final class BalanceCommand extends FitCommand {

        @Override
        public Fit fit(Fit.Builder builder, SiteTable table) {
            input.requireFlat(table, "balancing");
            return builder.balance();
        }
    }

    @Command(
            name = "relax",
            description = "The sites as CSV, each moved to the centroid of its cell. Any other format gets the cells.",
            abbreviateSynopsis = true)
    public static final class RelaxCommand extends FitCommand {

        @Override
        public Fit fit(Fit.Builder builder, SiteTable table) {
            if (capacity != null) {
                input.requireFlat(table, "--capacity");
            }
            return builder.relax();
        }
    }

    abstract Fit fit(Fit.Builder builder, SiteTable table);

    @Override
    public void run(Console console) throws IOException {
        MetricOptions column = new MetricOptions();
        column.weight = capacity;
        Pipeline pipeline = new Pipeline(console, input, run).withInput(map);
        try {
            pipeline.run(
                    input.choice(column, true),
                    false,
                    (table, frame, outputs, reporter) -> compute(
                            pipeline, table.withDescription(asCapacity(table.description())), outputs, reporter));
        } catch (InputException e) {
            throw new InputException(asCapacity(String.valueOf(e.getMessage())), e);
        }
    }

    /** Rewords the reader's messages, which speak of weights because capacities are read as weights. */
    private static String asCapacity(String text) {
        return text.replace("for --weight", "for --capacity").replace("; weight \"", "; capacity \"");
    }

    private String compute(Pipeline pipeline, SiteTable table, Outputs outputs, Reporter reporter) throws IOException {
        List<String> notes = new ArrayList<>();
        MapDomain domain = MapDomain.of(table, map, walls, pipeline, outputs, notes::add);
        Box box = domain.box();
        outputs.require(
                format -> format.supports(box.dimension()) && !(format == OutputFormat.HTML && box.isPeriodic()),
                "these cells");
        reporter.describe(input.name(), table, "; box " + BoxOption.describe(box));
        notes.forEach(reporter::note);
        Fit fit;
        try {
            fit = fit(builder(table.sites(), domain).threads(run.threads).progress(reporter), table);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(withRows(String.valueOf(e.getMessage()), table.rows()), e);
        }
        reporter.note(String.format(Locale.ROOT, "converged to an error of %.2g; steps: %d", fit.error(), fit.steps()));
        outputs.write((format, out) -> {
            if (format == OutputFormat.CSV) {
                CsvSiteWriter.write(fit.sites(), table.attributes(), reporter::note, out);
            }
        });
        if (outputs.has(format -> format != OutputFormat.CSV)) {
            Regions cells = domain.clip(Regions.of(
                    Diagram.builder(outputs.has(OutputFormat::isPicture) ? withoutCircles(fit.sites()) : fit.sites())
                            .threads(run.threads)
                            .build(box)));
            outputs.write(
                    new CellTable(cells, CellColumns.PLAIN, 0, domain.withCrs(table), reporter),
                    format -> format != OutputFormat.CSV);
        }
        return "";
    }

    /** Shifts all weights to 0 or below. That keeps the cells, and a picture then draws no circles. */
    private static Sites withoutCircles(Sites sites) {
        if (!sites.hasWeights()) {
            return sites;
        }
        double most = IntStream.range(0, sites.size())
                .mapToDouble(sites::weight)
                .max()
                .orElseThrow();
        return sites.withWeights(IntStream.range(0, sites.size())
                .mapToDouble(site -> sites.weight(site) - most)
                .toArray());
    }

    private static String withRows(String message, RowNumbers rows) {
        return Pattern.compile("(?<=\\bsite )[0-9]+")
                .matcher(message)
                .replaceAll(site -> rows.of(Integer.parseInt(site.group())) + " (its row, from 0)");
    }

    private Fit.Builder builder(Sites sites, MapDomain domain) {
        if (domain.outline().isPresent() && (walls.isGiven() || domain.box().isPeriodic())) {
            throw new InputException("here --clip is the whole domain; drop --box, --lattice and --periodic");
        }
        Fit.Builder builder = domain.outline()
                .map(outline -> Fit.builder(sites, Outlines.territory(outline, sites.space())))
                .orElseGet(() -> Fit.builder(sites, domain.box()));
        if (capacity != null) {
            builder.capacities(
                    IntStream.range(0, sites.size()).mapToDouble(sites::weight).toArray());
        }
        Optional.ofNullable(maxError).ifPresent(builder::maxError);
        Optional.ofNullable(maxSteps).ifPresent(builder::maxSteps);
        return builder;
    }
}
