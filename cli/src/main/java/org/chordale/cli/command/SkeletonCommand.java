package org.chordale.cli.command;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.SiteShape;
import org.chordale.Sites;
import org.chordale.cli.option.MetricOptions;
import org.chordale.cli.option.PictureOptions;
import org.chordale.cli.option.PolygonOptions;
import org.chordale.cli.option.RunOptions;
import org.chordale.cli.option.SiteOptions;
import org.chordale.cli.option.ToleranceOption;
import org.chordale.cli.run.Console;
import org.chordale.cli.run.Pipeline;
import org.chordale.cli.run.Subcommand;
import org.chordale.internal.support.Workers;
import org.chordale.io.OutputFormat;
import org.chordale.io.result.SkeletonLayer;
import org.chordale.io.text.InputException;
import org.chordale.skeleton.Branch;
import org.chordale.skeleton.Skeleton;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code chordale skeleton}. */
@Command(
        name = "skeleton",
        description =
                "The medial axis of polygons, as lines whose z is the distance to the boundary. Pruned, it is a centre line.",
        abbreviateSynopsis = true,
        footer = "%nExample: chordale skeleton rivers.gpkg --prune 200 -o centre-lines.gpkg")
public final class SkeletonCommand implements Subcommand {
    @Mixin
    private final PolygonOptions polygons = new PolygonOptions();

    @Option(
            names = "--prune",
            paramLabel = "LENGTH",
            description =
                    "Drop the side branches that reach less far than this; metres for longitude and latitude. A little more than a river's width leaves its centre line.")
    private double prune;

    @Option(
            names = "--tolerance",
            paramLabel = "LENGTH",
            description =
                    "How far a line may stray from a curved part of the axis. Default: 1e-5 of the polygon's longer side.")
    private @Nullable Double tolerance;

    @Mixin
    private final PictureOptions pictures = new PictureOptions();

    @Mixin
    private final RunOptions run = new RunOptions();

    @Override
    public void run(Console console) throws IOException {
        if (!(prune >= 0 && Double.isFinite(prune))) {
            throw new InputException("--prune " + prune + " is out of range: it is a length of 0 or more");
        }
        ToleranceOption.requireInRange(tolerance);
        SiteOptions input = polygons.asSites();
        Pipeline pipeline = new Pipeline(console, input, run).withPictures(pictures);
        pipeline.run(
                input.choice(new MetricOptions(), true).takingShapes(List.of()),
                false,
                (table, frame, outputs, reporter) -> {
                    outputs.require(OutputFormat::holdsLayers, "a skeleton");
                    Sites sites = table.sites();
                    if (IntStream.range(0, sites.size())
                            .allMatch(site -> !sites.hasShapes()
                                    || sites.shape(site).polygons().isEmpty())) {
                        throw new InputException(
                                input.name()
                                        + ": it has no polygons; give them as GeoJSON, GeoPackage, Shapefile or WKT, or in a table with a column wkt");
                    }
                    reporter.describe(input.name(), table, "");
                    List<List<Branch>> branches =
                            new Workers(run.threads).map(sites.size(), site -> branchesOf(sites.shape(site)));
                    reporter.noteSites(
                            "rows that cover no area, and have no skeleton",
                            IntStream.range(0, sites.size())
                                    .filter(site -> branches.get(site).isEmpty())
                                    .mapToObj(table.rows()::of)
                                    .toList());
                    outputs.write(SkeletonLayer.of(
                            branches, table, pipeline.reprojection().outputDegrees(0), run.threads, reporter));
                    return "";
                });
    }

    private List<Branch> branchesOf(SiteShape shape) {
        return (tolerance == null ? Skeleton.of(shape) : Skeleton.of(shape, tolerance))
                .pruned(prune)
                .branches();
    }
}
