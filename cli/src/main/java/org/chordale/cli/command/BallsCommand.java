package org.chordale.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.chordale.Box;
import org.chordale.balls.Balls;
import org.chordale.cli.option.BoxOption;
import org.chordale.cli.option.MetricOptions;
import org.chordale.cli.option.RunOptions;
import org.chordale.cli.option.SiteOptions;
import org.chordale.cli.run.Console;
import org.chordale.cli.run.Outputs;
import org.chordale.cli.run.Pipeline;
import org.chordale.cli.run.Subcommand;
import org.chordale.io.OutputFormat;
import org.chordale.io.json.JsonResults;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.RowNumbers;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.table.CsvNumberWriter;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code chordale balls}. */
@Command(
        name = "balls",
        description =
                "The union or the intersection of balls: its measure and boundary as JSON, or each ball's share as CSV.",
        abbreviateSynopsis = true,
        footer = "%nExample: chordale balls protein.pdb --union --probe 1.4 -o atoms.csv")
public final class BallsCommand implements Subcommand {
    @Mixin
    private final SiteOptions input = new SiteOptions();

    @Option(names = "--radius", paramLabel = "COLUMN", description = "The radii. Default: the column named radius.")
    private @Nullable String radius;

    @Option(names = "--radii", paramLabel = "KIND=R", split = ",", description = MetricOptions.RADII)
    private List<String> radii = new ArrayList<>();

    @Option(names = "--union", description = "The points in any ball. This is the default.")
    private boolean union;

    @Option(names = "--intersection", description = "The points in all balls.")
    private boolean intersection;

    @Option(
            names = "--probe",
            paramLabel = "R",
            description = "Add this to each radius, as 1.4 for a molecule's surface that water can reach.")
    private double probe;

    @Option(names = "--illuminate", description = "List points that light the whole boundary of the union, as CSV.")
    private boolean illuminate;

    @Option(
            names = "--contains",
            paramLabel = "POINTS",
            description = "Tell for each point of this file whether it is inside, as CSV.")
    private @Nullable String points;

    @Mixin
    private final BoxOption walls = new BoxOption();

    @Mixin
    private final RunOptions run = new RunOptions();

    @Override
    public void run(Console console) throws IOException {
        if (intersection && (union || illuminate)) {
            throw new InputException("--intersection and " + (union ? "--union" : "--illuminate")
                    + " exclude each other; give one of them");
        }
        if (illuminate && points != null) {
            throw new InputException("--illuminate and --contains exclude each other; give one of them");
        }
        if (!(probe >= 0 && Double.isFinite(probe))) {
            throw new InputException("--probe " + probe + " is out of range: it is a length of 0 or more");
        }
        MetricOptions metric = new MetricOptions();
        metric.radius = radius == null && radii.isEmpty() ? "radius" : radius;
        metric.radii = radii;
        Pipeline pipeline = new Pipeline(console, input, run);
        if (points != null) {
            pipeline.withInput(points);
        } else if (!illuminate) {
            pipeline.defaultingToJson();
        }
        ColumnChoice choice = input.choice(metric, false);
        pipeline.run(choice, false, (table, frame, outputs, reporter) -> {
            input.requireFlat(table, "a set of balls");
            Box periods = walls.periods(table);
            Balls balls = balls(table, periods);
            reporter.describeWithPeriods(input.name(), table, "", walls);
            if (table.atoms() != null && table.atoms().waters() > 0) {
                reporter.note("waters among the balls: " + table.atoms().waters() + "; --where 'residue!="
                        + table.atoms().waterResidue() + "' leaves them out");
            }
            if (points == null && !illuminate) {
                return measure(balls, periods, table.rows(), outputs);
            }
            outputs.require(format -> format == OutputFormat.CSV, "points");
            if (points == null) {
                List<double[]> lights = balls.illuminate();
                outputs.write((format, out) ->
                        CsvNumberWriter.writePoints(lights, balls.sites().dimension(), out));
            } else {
                SiteTable asked = pipeline.points()
                        .readPoints(points, choice.forPoints(input.coordinates, choice.space()), table, reporter);
                outputs.write(
                        (format, out) -> CsvNumberWriter.writeMembership(balls, asked.sites(), asked.rows(), out));
            }
            return "";
        });
    }

    private Balls balls(SiteTable table, @Nullable Box periods) {
        if (periods != null && (intersection || illuminate)) {
            throw new InputException("--periodic and " + (intersection ? "--intersection" : "--illuminate")
                    + " exclude each other; give one of them");
        }
        Balls open = (intersection ? Balls.intersection(table.sites()) : Balls.union(table.sites()))
                .grown(probe)
                .withThreads(run.threads);
        return periods == null ? open : open.periodic(periods);
    }

    /** Writes the measures. If only CSV files were asked for, it returns the totals for standard output. */
    private String measure(Balls balls, @Nullable Box periods, RowNumbers rows, Outputs outputs) throws IOException {
        outputs.require(format -> format == OutputFormat.JSON || format == OutputFormat.CSV, "the measures of balls");
        if (balls.sites().dimension() > 3) {
            throw new InputException(input.name()
                    + ": balls are measured in up to 3 dimensions; above that, use --contains or --illuminate");
        }
        String totals = periods == null ? JsonResults.of(balls) : JsonResults.of(balls, periods);
        outputs.write((format, out) -> {
            if (format == OutputFormat.CSV) {
                CsvNumberWriter.writeShares(balls, rows, out);
            } else {
                out.write(totals.getBytes(UTF_8));
            }
        });
        return outputs.has(format -> format == OutputFormat.JSON)
                        || run.targets().contains("-")
                ? ""
                : totals;
    }
}
