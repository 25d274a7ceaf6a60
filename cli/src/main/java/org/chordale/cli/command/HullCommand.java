package org.chordale.cli.command;

import java.io.IOException;
import java.util.List;
import org.chordale.Hull;
import org.chordale.cli.option.SiteOptions;
import org.chordale.cli.option.SummaryOptions;
import org.chordale.cli.run.Console;
import org.chordale.cli.run.Pipeline;
import org.chordale.cli.run.Subcommand;
import org.chordale.io.OutputFormat;
import org.chordale.io.json.JsonResults;
import org.chordale.io.mesh.CellMesh;
import org.chordale.io.table.CsvNumberWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code chordale hull}. */
@Command(
        name = "hull",
        description = "The convex hull of points in any dimension: its facets, and with --summary its volume.",
        abbreviateSynopsis = true)
public final class HullCommand implements Subcommand {
    @Mixin
    private final SiteOptions input = new SiteOptions();

    @Mixin
    private final SummaryOptions run = new SummaryOptions();

    @Override
    public void run(Console console) throws IOException {
        Pipeline pipeline = new Pipeline(console, input, run);
        pipeline.run(input.choice(), false, (table, frame, outputs, reporter) -> {
            input.requireFlat(table, "a convex hull");
            reporter.describeWithoutBox(input.name(), table, "");
            Hull hull = Hull.of(table.sites());
            boolean solid = hull.dimension() == 3 && table.sites().dimension() == 3;
            outputs.require(
                    format -> format == OutputFormat.CSV || (solid && format.supports(3)),
                    "a hull of dimension " + hull.dimension());
            outputs.write((format, out) -> {
                if (format == OutputFormat.CSV) {
                    CsvNumberWriter.write(hull, table.rows(), run.threads, out);
                } else {
                    format.write(List.of(CellMesh.of(hull)), List.of(), out);
                }
            });
            return run.summary ? JsonResults.of(hull) : "";
        });
    }
}
