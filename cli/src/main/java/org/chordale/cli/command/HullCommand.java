package org.chordale.cli.command;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.chordale.Hull;
import org.chordale.Space;
import org.chordale.cli.option.ClipOptions;
import org.chordale.cli.option.PictureOptions;
import org.chordale.cli.option.SiteOptions;
import org.chordale.cli.option.SummaryOptions;
import org.chordale.cli.run.Console;
import org.chordale.cli.run.MapDomain;
import org.chordale.cli.run.Pipeline;
import org.chordale.cli.run.Subcommand;
import org.chordale.io.OutputFormat;
import org.chordale.io.json.JsonResults;
import org.chordale.io.mesh.CellMesh;
import org.chordale.io.result.PieceLayers;
import org.chordale.io.table.CsvNumberWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code chordale hull}. */
@Command(
        name = "hull",
        description =
                "The convex hull of points in any dimension or on the sphere: its facets, or as a map its polygon, and with --summary its volume.",
        abbreviateSynopsis = true)
public final class HullCommand implements Subcommand {
    @Mixin
    private final SiteOptions input = new SiteOptions();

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
        pipeline.run(input.choice(), false, (table, frame, outputs, reporter) -> {
            if (table.sites().space() == Space.TWO_SIDED) {
                input.requireFlat(table, "a convex hull");
            }
            reporter.describeWithoutBox(input.name(), table, "");
            MapDomain domain = MapDomain.ofOutline(table, clip, pipeline, outputs, reporter::note);
            Hull hull = Hull.of(table.sites());
            boolean solid = hull.dimension() == 3 && table.sites().dimension() == 3;
            Predicate<OutputFormat> isMap = format -> format != OutputFormat.CSV
                    && format.holdsLayers()
                    && table.sites().dimension() == 2;
            outputs.require(
                    isMap.or(format -> format == OutputFormat.CSV || (solid && format.supports(3))),
                    "a hull of dimension " + hull.dimension());
            if (hull.dimension() == 2 && hull.facetCount() == 0) {
                reporter.note("the points lie in no hemisphere, so their hull is the whole sphere");
            }
            if (clip.clip != null && (run.summary || outputs.has(isMap.negate()))) {
                reporter.note("--clip has no effect on the facets and the summary, but only on a map or a picture");
            }
            outputs.write(
                    (format, out) -> {
                        if (format == OutputFormat.CSV) {
                            CsvNumberWriter.write(hull, table.rows(), run.threads, out);
                        } else {
                            format.write(List.of(CellMesh.of(hull)), List.of(), out);
                        }
                    },
                    isMap.negate());
            if (outputs.has(isMap)) {
                outputs.write(
                        new PieceLayers(domain.withCrs(table), domain.outline(), run.threads, reporter).of(hull),
                        isMap);
            }
            return run.summary ? JsonResults.of(hull) : "";
        });
    }
}
