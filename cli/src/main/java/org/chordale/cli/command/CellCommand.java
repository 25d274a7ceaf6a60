package org.chordale.cli.command;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.LoneCell;
import org.chordale.cli.option.BoxOption;
import org.chordale.cli.option.CellTableOptions;
import org.chordale.cli.option.MetricOptions;
import org.chordale.cli.option.PictureOptions;
import org.chordale.cli.option.RunOptions;
import org.chordale.cli.option.SiteOptions;
import org.chordale.cli.option.ToleranceOption;
import org.chordale.cli.run.Console;
import org.chordale.cli.run.MapDomain;
import org.chordale.cli.run.Pipeline;
import org.chordale.cli.run.Subcommand;
import org.chordale.geo.Regions;
import org.chordale.io.OutputFormat;
import org.chordale.io.cells.CellColumns;
import org.chordale.io.cells.CellTable;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.RowNumbers;
import org.chordale.io.text.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code chordale cell}. */
@Command(
        name = "cell",
        description =
                "The cell of one set of sites, or the proof that it is empty, without the rest of the diagram. It takes no periodic box, and not the two-sided plane.",
        abbreviateSynopsis = true)
public final class CellCommand implements Subcommand {
    @Mixin
    private final SiteOptions input = new SiteOptions();

    @Option(
            names = "--sites",
            required = true,
            paramLabel = "ROW",
            split = ",",
            description = "The cell's sites, by their rows from 0.")
    private int[] members = {};

    @Option(names = "--farthest", description = "The cell in which these sites are the farthest.")
    private boolean farthest;

    @Mixin
    private final MetricOptions metric = new MetricOptions();

    @Mixin
    private final BoxOption walls = new BoxOption();

    @Mixin
    private final CellTableOptions map = new CellTableOptions();

    @Mixin
    private final ToleranceOption tolerance = new ToleranceOption();

    @Mixin
    private final PictureOptions pictures = new PictureOptions();

    @Mixin
    private final RunOptions run = new RunOptions();

    @Override
    public void run(Console console) throws IOException {
        Pipeline pipeline =
                new Pipeline(console, input, run).withPictures(pictures).withInput(map);
        pipeline.run(input.choice(metric, false, map.id, null), false, (table, frame, outputs, reporter) -> {
            if (walls.periodic != null && !walls.periodic.equals("none")) {
                throw new InputException(
                        "a cell of a periodic box is not built alone; use diagram, or drop --periodic");
            }
            MapDomain domain = MapDomain.ofCellTable(table, map, false, walls, pipeline, outputs, reporter::note);
            Box box = domain.box();
            outputs.require(
                    format -> format.supports(box.dimension()) && format != OutputFormat.HTML,
                    "one cell in " + box.dimension() + "D");
            if (box.isPeriodic() || (box.isTilted() && box.dimension() == 2)) {
                throw new InputException(
                        "a cell of a periodic box, or of a tilted one in the plane, is not built alone; use diagram, or give "
                                + (box.isPeriodic() ? "--periodic=none" : "--box"));
            }
            reporter.describe(input.name(), table, metric.describe() + "; box " + BoxOption.describe(box));
            reporter.checkWeights(table, metric.chosen());
            tolerance.check(table.sites(), metric.isCurved(), domain.usesPolygons(map, outputs), reporter::note);
            LoneCell lone = Diagram.builder(table.sites())
                    .farthest(farthest)
                    .metric(metric.chosen())
                    .threads(run.threads)
                    .buildCell(table.rows().sitesIn(members));
            Regions regions = domain.clip(Regions.of(
                    tolerance.applyTo(lone.clip(box), pipeline.reprojection().isLocal())));
            if (regions.region(0).isEmpty()) {
                reporter.note(lone.cell().isEmpty() ? "the cell is empty" : "the cell lies outside the box");
            }
            List<Attribute> pairs =
                    List.of(column("swaps", lone.swaps(), table.rows()), column("proof", lone.proof(), table.rows()));
            outputs.write(new CellTable(
                    regions,
                    map.columns(
                            false,
                            false,
                            false,
                            CellColumns.Extras.OF_LONE_CELL,
                            List.of(),
                            pipeline.reprojection().outputDegrees(tolerance.ofConversion(box))),
                    0,
                    domain.withCrs(table).withAttributes(pairs),
                    reporter));

            return "";
        });
    }

    private static Attribute column(String name, List<int[]> pairs, RowNumbers rows) {
        return new Attribute(
                name,
                List.of(pairs.stream()
                        .map(rows::of)
                        .map(pair -> pair[0] + ">" + pair[1])
                        .collect(Collectors.joining(" "))));
    }
}
