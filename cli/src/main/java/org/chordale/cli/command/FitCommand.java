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
import org.chordale.Space;
import org.chordale.cli.option.BoxOption;
import org.chordale.cli.option.ClipOptions;
import org.chordale.cli.option.DemandOptions;
import org.chordale.cli.option.MetricOptions;
import org.chordale.cli.option.PictureOptions;
import org.chordale.cli.option.RunOptions;
import org.chordale.cli.option.SiteOptions;
import org.chordale.cli.option.ToleranceOption;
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
import org.chordale.io.crs.Crs;
import org.chordale.io.sites.ColumnChoice;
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
    private final ToleranceOption tolerance = new ToleranceOption();

    @Mixin
    private final PictureOptions pictures = new PictureOptions();

    @Mixin
    private final RunOptions run = new RunOptions();

    @Command(
            name = "balance",
            description =
                    "The sites as CSV, with the weights that give each power cell its share of the domain, or of a demand. Any other format gets the cells.",
            abbreviateSynopsis = true)
    public static final class BalanceCommand extends FitCommand {
        @Mixin
        private final DemandOptions demand = new DemandOptions();

        @Override
        DemandOptions demand() {
            return demand;
        }

        @Override
        Fit fit(Fit.Builder builder) {
            return builder.balance();
        }
    }

    @Command(
            name = "relax",
            description = "The sites as CSV, each moved to the centroid of its cell. Any other format gets the cells.",
            abbreviateSynopsis = true)
    public static final class RelaxCommand extends FitCommand {
        @Override
        Fit fit(Fit.Builder builder) {
            return builder.relax();
        }
    }

    abstract Fit fit(Fit.Builder builder);

    DemandOptions demand() {
        return new DemandOptions();
    }

    @Override
    public void run(Console console) throws IOException {
        MetricOptions column = new MetricOptions();
        column.weight = capacity;
        ColumnChoice choice = input.choice(column, true);
        Pipeline pipeline =
                new Pipeline(console, input, run).withPictures(pictures).withInput(map);
        demand().check();
        if (demand().file != null && (maxError != null || maxSteps != null)) {
            throw new InputException((maxError != null ? "--max-error" : "--max-steps")
                    + " does not go with --demand, which is shared out as well as its points allow");
        }
        Optional.ofNullable(demand().file).ifPresent(pipeline::withInput);
        try {
            pipeline.run(
                    choice,
                    false,
                    (table, frame, outputs, reporter) -> compute(
                            pipeline,
                            choice,
                            table.withDescription(asCapacity(table.description())),
                            outputs,
                            reporter));
        } catch (InputException e) {
            throw new InputException(asCapacity(String.valueOf(e.getMessage())), e);
        }
    }

    /** Rewords the reader's messages, which speak of weights because capacities are read as weights. */
    private static String asCapacity(String text) {
        return text.replace("for --weight", "for --capacity").replace("; weight \"", "; capacity \"");
    }

    private String compute(Pipeline pipeline, ColumnChoice choice, SiteTable table, Outputs outputs, Reporter reporter)
            throws IOException {
        String file = demand().file;
        DemandJob job = file == null
                ? null
                : new DemandJob(
                        SiteOptions.name(file), pipeline.points().readDemand(demand(), choice, table, reporter));
        List<String> notes = new ArrayList<>();
        MapDomain domain = MapDomain.of(
                job != null && map.clip == null ? job.together(table) : table,
                map,
                walls,
                pipeline,
                outputs,
                notes::add);
        Box box = domain.box();
        outputs.require(
                format -> format.supports(box.dimension()) && !(format == OutputFormat.HTML && box.isPeriodic()),
                "these cells");
        reporter.describe(input.name(), table, "; box " + BoxOption.describe(box));
        notes.forEach(reporter::note);
        boolean usesPolygons = outputs.has(format -> format != OutputFormat.CSV) || (map.clip != null && job == null);
        tolerance.check(table.sites(), false, usesPolygons, reporter::note);
        Fit fit;
        try {
            Fit.Builder builder =
                    builder(table.sites(), domain).threads(run.threads).progress(reporter);
            Optional.ofNullable(job)
                    .ifPresent(demand -> demand.addTo(builder, choice.options().skipsInvalid(), reporter));
            fit = fit(builder);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(withRows(String.valueOf(e.getMessage()), table.rows()), e);
        }
        if (job == null) {
            reporter.note(
                    String.format(Locale.ROOT, "converged to an error of %.2g; steps: %d", fit.error(), fit.steps()));
        }
        write(
                fit.sites(),
                job == null ? table : job.report(fit.districts().orElseThrow(), table, reporter),
                domain,
                outputs,
                reporter);
        return "";
    }

    private void write(Sites sites, SiteTable table, MapDomain domain, Outputs outputs, Reporter reporter)
            throws IOException {
        outputs.write(
                (format, out) -> CsvSiteWriter.write(sites, table.attributes(), reporter::note, out),
                format -> format == OutputFormat.CSV);
        Crs crs = domain.withCrs(table).crs();
        if (crs != null && !crs.isGeographic() && outputs.has(format -> format == OutputFormat.CSV)) {
            reporter.note("the table is in " + crs
                    + ", which CSV cannot say; name it with --crs when you read the table again");
        }
        if (outputs.has(format -> format != OutputFormat.CSV)) {
            Regions cells = domain.clip(Regions.of(tolerance.applyTo(
                    Diagram.builder(outputs.has(OutputFormat::isPicture) ? withoutCircles(sites) : sites)
                            .threads(run.threads)
                            .build(domain.box()),
                    false)));
            outputs.write(
                    new CellTable(cells, CellColumns.PLAIN, 0, domain.withCrs(table), reporter),
                    format -> format != OutputFormat.CSV);
        }
    }

    /**
     * Shifts all weights to 0 or below. That keeps the cells, and a picture then draws no circles. On the sphere it
     * would not keep them, but there the fit has done the like.
     */
    private static Sites withoutCircles(Sites sites) {
        if (!sites.hasWeights() || sites.space() == Space.SPHERE) {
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
        tolerance.onSphere().ifPresent(builder::polygonTolerance);
        Optional.ofNullable(maxError).ifPresent(builder::maxError);
        Optional.ofNullable(maxSteps).ifPresent(builder::maxSteps);
        return builder;
    }
}
