package org.chordale.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.cli.option.PictureOptions;
import org.chordale.cli.option.RunOptions;
import org.chordale.cli.option.ShapeOptions;
import org.chordale.cli.option.TableOptions;
import org.chordale.cli.run.AmountPipeline;
import org.chordale.cli.run.Console;
import org.chordale.cli.run.FilledShape;
import org.chordale.cli.run.Outputs;
import org.chordale.cli.run.Reporter;
import org.chordale.cli.run.Subcommand;
import org.chordale.geo.Outlines;
import org.chordale.geo.Treemap;
import org.chordale.io.OutputFormat;
import org.chordale.io.layer.LayerSchema;
import org.chordale.io.layer.LayerView;
import org.chordale.io.layer.ListedLayer;
import org.chordale.io.layer.OutputCoordinates;
import org.chordale.io.layer.ShapeType;
import org.chordale.io.picture.PictureStyle;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.treemap.RowPaths;
import org.chordale.io.treemap.TreemapRows;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code chordale treemap}. */
@Command(
        name = "treemap",
        description = "Nested cells in proportion to the values of a table, with a row for each group and each leaf.",
        abbreviateSynopsis = true)
public final class TreemapCommand implements Subcommand {
    @Parameters(
            index = "0",
            paramLabel = "TABLE",
            description = "A table or a GIS file, which needs no coordinates; - for standard input.")
    private String file = "";

    @Option(
            names = "--value",
            required = true,
            paramLabel = "COLUMN",
            description = "The size of each row. One that is zero or blank gets no cell.")
    private String value = "";

    @Option(
            names = "--levels",
            paramLabel = "COLUMN",
            split = ",",
            description =
                    "Nest the rows by these columns, from the top down. Default: one level, with a cell for each row.")
    private List<String> levels = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "Chooses one of the many layouts. Default: 0.")
    private long seed;

    @Option(
            names = "--id",
            paramLabel = "COLUMN",
            description = "Put each row below its levels, under its name in this column.")
    private @Nullable String id;

    @Option(names = "--wkt", description = "Add each cell's polygon to CSV, as well-known text.")
    private boolean wkt;

    @Mixin
    private final TableOptions input = new TableOptions();

    @Mixin
    private final ShapeOptions shape = new ShapeOptions();

    @Mixin
    private final PictureOptions pictures = new PictureOptions();

    @Mixin
    private final RunOptions run = new RunOptions();

    @Override
    public void run(Console console) throws IOException {
        ColumnChoice choice =
                ColumnChoice.ofAmounts(value, input.readOptions(null).withLabels(id, null));
        new AmountPipeline(console, file, shape, pictures, run).run(choice, this::compute);
    }

    private void compute(SiteTable table, FilledShape filled, Outputs outputs, Reporter reporter) throws IOException {
        outputs.require(OutputFormat::holdsLayers, "a treemap");
        if (wkt && !outputs.has(format -> format == OutputFormat.CSV)) {
            reporter.note("--wkt has no effect, since no output is CSV");
        }
        RowPaths paths = new RowPaths(table, levels);
        Treemap.Builder builder = Treemap.builder(filled.outline(), filled.space())
                .seed(seed)
                .threads(run.threads)
                .progress(reporter);
        double[] values = table.sites().coordinates();
        for (int row = 0; row < values.length; row++) {
            builder.add(paths.of(row), values[row]);
        }
        int[] empty = IntStream.range(0, values.length)
                .filter(row -> values[row] == 0)
                .toArray();
        if (empty.length > 0) {
            reporter.note("rows whose value is zero or blank, and which get no cell: " + empty.length
                    + ", the first is row " + table.rows().of(empty[0]) + " (from 0)");
        }
        TreemapRows rows = new TreemapRows(builder.build(), table, paths, reporter::note);
        outputs.restyle(style ->
                style.orColumns(rows.topColumn(PictureStyle.MOST_COLORS).orElse(null), "label"));
        outputs.write(new ListedLayer(
                LayerSchema.of("treemap", ShapeType.POLYGON, rows.columns(), wkt, filled.crs()),
                rows.size(),
                rows::row,
                () -> new LayerView(
                        "Treemap of " + value,
                        Outlines.boxAround(filled.outline(), filled.space()),
                        filled.space() == Space.SPHERE ? Sites.onSphere() : Sites.of(2)),
                OutputCoordinates.SAME,
                run.threads,
                reporter));
    }
}
