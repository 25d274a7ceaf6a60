package org.chordale.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Locale;
import java.util.function.Predicate;
import org.chordale.Sites;
import org.chordale.cli.option.OptionValues;
import org.chordale.cli.option.RunOptions;
import org.chordale.cli.option.SiteOptions;
import org.chordale.cli.run.Console;
import org.chordale.cli.run.Pipeline;
import org.chordale.cli.run.Reporter;
import org.chordale.cli.run.Subcommand;
import org.chordale.io.OutputFormat;
import org.chordale.io.json.JsonResults;
import org.chordale.io.layer.LayerBuilder;
import org.chordale.io.layer.LayerColumn;
import org.chordale.io.layer.LayerView;
import org.chordale.io.layer.ListedLayer;
import org.chordale.io.layer.OutputCoordinates;
import org.chordale.io.picture.ClusterPicture;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.Labels;
import org.chordale.subset.Cluster;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code chordale cluster}. */
@Command(
        name = "cluster",
        description =
                "The k points of least variance or least diameter, as JSON, as a layer of points or as a picture.",
        abbreviateSynopsis = true)
public final class ClusterCommand implements Subcommand {
    @Mixin
    private final SiteOptions input = new SiteOptions();

    @Option(
            names = {"-k", "--order"},
            required = true,
            paramLabel = "K",
            description = "How many points.")
    private int k;

    @Option(
            names = "--by",
            completionCandidates = OptionValues.CriterionNames.class,
            paramLabel = "CRITERION",
            description =
                    "variance, the default: the sum of squared distances from the centroid. Or diameter, in the plane.")
    private Cluster.Criterion criterion = Cluster.Criterion.VARIANCE;

    @Mixin
    private final RunOptions run = new RunOptions();

    @Override
    public void run(Console console) throws IOException {
        Pipeline pipeline = new Pipeline(console, input, run).defaultingToJson().needingPlane();
        pipeline.run(
                input.choice().keepingAttributes(run.format != null || !run.files.isEmpty()),
                false,
                (table, frame, outputs, reporter) -> {
                    Sites sites = table.sites();
                    input.requireFlat(table, "a cluster");
                    outputs.require(
                            format -> format == OutputFormat.JSON
                                    || (format.holdsLayers() && format.supports(sites.dimension())),
                            "a cluster in " + sites.dimension() + "D");
                    reporter.describeWithoutBox(input.name(), table, "");
                    Cluster cluster = Cluster.tightest(sites, k, criterion, run.threads);
                    if (Double.isInfinite(cluster.value())) {
                        reporter.note("the value is beyond the range of doubles, and is written as null");
                    }
                    Predicate<OutputFormat> isLayer = format -> format != OutputFormat.JSON && !format.isPicture();
                    if (outputs.has(isLayer)) {
                        outputs.write(layer(cluster, pipeline.points().inOutputSystem(table), reporter), isLayer);
                    }
                    outputs.write(
                            (format, out) -> {
                                if (format.isPicture()) {
                                    ClusterPicture.write(sites, cluster.sites(), format.renderer(out));
                                } else {
                                    out.write(JsonResults.of(cluster, table.rows())
                                            .getBytes(UTF_8));
                                }
                            },
                            isLayer.negate());
                    // If only other files were asked for, the result is still printed on standard output.
                    return outputs.has(format -> format == OutputFormat.JSON)
                                    || run.targets().contains("-")
                            ? ""
                            : JsonResults.of(cluster, table.rows());
                });
    }

    /** The cluster's points with their own columns. */
    private ListedLayer layer(Cluster cluster, SiteTable table, Reporter reporter) {
        int[] members = cluster.sites();
        return new LayerBuilder<>("cluster", members.length, row -> members[row], reporter)
                .in(table.crs(), OutputCoordinates.SAME)
                .add(LayerColumn.integer("site"), table.rows()::of)
                .addPoint(Labels.axes(table.sites()), table.sites()::point)
                .add(LayerColumn.real(criterion.name().toLowerCase(Locale.ROOT)), site -> cluster.value())
                .addAttributes(table.attributes(), "site_", site -> site)
                .buildPoints(table.sites()::point, () -> LayerView.around("", table.sites()), run.threads);
    }
}
