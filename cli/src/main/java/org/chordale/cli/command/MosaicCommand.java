package org.chordale.cli.command;

import java.io.IOException;
import java.util.function.Predicate;
import org.chordale.Diagram;
import org.chordale.Mosaic;
import org.chordale.Space;
import org.chordale.cli.option.ClipOptions;
import org.chordale.cli.option.MetricOptions;
import org.chordale.cli.option.OrderOptions;
import org.chordale.cli.option.PictureOptions;
import org.chordale.cli.option.SiteOptions;
import org.chordale.cli.option.SummaryOptions;
import org.chordale.cli.run.Console;
import org.chordale.cli.run.MapDomain;
import org.chordale.cli.run.Pipeline;
import org.chordale.cli.run.Subcommand;
import org.chordale.io.OutputFormat;
import org.chordale.io.json.JsonResults;
import org.chordale.io.result.PieceLayers;
import org.chordale.io.table.CsvNumberWriter;
import org.chordale.io.text.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code chordale mosaic}. */
@Command(
        name = "mosaic",
        description = "The dual of a diagram, as a table, a map or a picture: the Delaunay, regular or order-k mosaic.",
        abbreviateSynopsis = true)
public final class MosaicCommand implements Subcommand {
    @Mixin
    private final OrderOptions orders = new OrderOptions();

    @Mixin
    private final SiteOptions input = new SiteOptions();

    @Mixin
    private final MetricOptions metric = new MetricOptions();

    @Mixin
    private final ClipOptions clip = new ClipOptions();

    @Mixin
    private final PictureOptions pictures = new PictureOptions();

    @Mixin
    private final SummaryOptions run = new SummaryOptions();

    @Override
    public void run(Console console) throws IOException {
        Pipeline pipeline =
                new Pipeline(console, input, run).withPictures(pictures).withInput(clip);
        pipeline.run(input.choice(metric, false), false, (table, frame, outputs, reporter) -> {
            int dimension = table.sites().dimension();
            outputs.require(
                    format -> format.holdsLayers() && format.supports(dimension), "a mosaic in " + dimension + "D");
            reporter.describeWithoutBox(input.name(), table, metric.describe());
            reporter.checkWeights(table, metric.chosen());
            if (metric.isCurved()) {
                throw new InputException(
                        "--metric " + metric.metric + " has no mosaic; diagram lists each cell's neighbors");
            }
            if (table.sites().space() == Space.TWO_SIDED) {
                throw new InputException(
                        "--space two-sided has no mosaic as a table; the page of diagram -o FILE.html draws it");
            }
            MapDomain domain = MapDomain.ofOutline(table, clip, pipeline, outputs, reporter::note);
            Mosaic mosaic = Diagram.builder(table.sites())
                    .order(orders.single(table.sites(), input.name()))
                    .farthest(orders.farthest)
                    .metric(metric.chosen())
                    .threads(run.threads)
                    .progress(reporter)
                    .build()
                    .mosaic();
            Predicate<OutputFormat> isPlain = format -> format == OutputFormat.CSV && clip.clip == null;
            outputs.write((format, out) -> CsvNumberWriter.write(mosaic, table.rows(), run.threads, out), isPlain);
            if (outputs.has(isPlain.negate())) {
                outputs.write(
                        new PieceLayers(domain.withCrs(table), domain.outline(), run.threads, reporter).of(mosaic),
                        isPlain.negate());
            }
            if (run.summary && clip.clip != null) {
                reporter.note("--clip has no effect on the summary, which counts the whole mosaic");
            }
            return run.summary ? JsonResults.of(mosaic) : "";
        });
    }
}
