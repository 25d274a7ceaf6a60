package org.chordale.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.cli.option.BoxOption;
import org.chordale.cli.option.ClipOptions;
import org.chordale.cli.option.OptionValues;
import org.chordale.cli.option.QueryOptions;
import org.chordale.cli.option.RunOptions;
import org.chordale.cli.option.SiteOptions;
import org.chordale.cli.run.Console;
import org.chordale.cli.run.MapDomain;
import org.chordale.cli.run.Outputs;
import org.chordale.cli.run.Pipeline;
import org.chordale.cli.run.Reporter;
import org.chordale.cli.run.Subcommand;
import org.chordale.cli.run.ValueField;
import org.chordale.interpolate.Interpolator;
import org.chordale.io.OutputFormat;
import org.chordale.io.crs.Crs;
import org.chordale.io.layer.LayerBuilder;
import org.chordale.io.layer.LayerColumn;
import org.chordale.io.layer.LayerView;
import org.chordale.io.layer.ListedLayer;
import org.chordale.io.layer.OutputCoordinates;
import org.chordale.io.raster.AsciiGridWriter;
import org.chordale.io.raster.GeoTiffWriter;
import org.chordale.io.raster.Raster;
import org.chordale.io.raster.RasterGrid;
import org.chordale.io.raster.RasterPicture;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.table.CsvNumberWriter;
import org.chordale.io.text.Decimals;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code chordale interpolate}. */
@Command(
        name = "interpolate",
        description = "Values between the sites, at query points or on a grid, as CSV: query, value.",
        abbreviateSynopsis = true)
public final class InterpolateCommand implements Subcommand {
    @Mixin
    private final SiteOptions input = new SiteOptions();

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "QUERIES",
            description = "The query points, in any format that sites have.")
    private @Nullable String queries;

    @Option(
            names = "--value",
            paramLabel = "COLUMN",
            required = true,
            description = "The column of the sites' values, by name or by number from 1.")
    private String column = "";

    @Option(
            names = "--method",
            completionCandidates = OptionValues.MethodNames.class,
            paramLabel = "METHOD",
            description = "sibson, the default, laplace, linear or nearest.")
    private Interpolator.Method method = Interpolator.Method.SIBSON;

    @Option(
            names = "--grid",
            paramLabel = "STEP",
            description =
                    "In place of QUERIES, a grid of square cells this wide, in the unit of the coordinates. Write it as .tif, .asc, .png or .csv.")
    private @Nullable Double step;

    @Option(
            names = "--box",
            paramLabel = "WEST,SOUTH,EAST,NORTH",
            description =
                    "What the grid covers, in the unit of the coordinates. Default: the outline of --clip, else the sites.")
    private @Nullable String box;

    @Mixin
    private final ClipOptions clip = new ClipOptions();

    @Mixin
    private final QueryOptions queryOptions = new QueryOptions();

    @Mixin
    private final RunOptions run = new RunOptions();

    @Override
    public void run(Console console) throws IOException {
        checkOptions();
        ColumnChoice points = input.choice();
        ColumnChoice choice = points.withOptions(points.options().withValues(column));
        Pipeline pipeline = new Pipeline(console, input, run).withInput(clip);
        Optional.ofNullable(queries).ifPresent(pipeline::withInput);
        pipeline.run(choice, false, (table, frame, outputs, reporter) -> {
            checkSites(table);
            outputs.require(
                    format -> format == OutputFormat.CSV
                            || (step != null
                                    ? format.isRaster() || format == OutputFormat.PNG
                                    : table.sites().dimension() == 2 && format.holdsLayers() && !format.isPicture()),
                    step != null ? "a grid" : "values at query points");
            Attribute values = table.attributes().get(0);
            reporter.describeValues(input.name(), table, "; values " + InputException.quote(values.name()));
            BoxOption extent = new BoxOption();
            extent.text = box;
            MapDomain domain = box == null && clip.clip == null
                    ? null
                    : MapDomain.of(table, clip, extent, pipeline, outputs, reporter::note);
            ValueField field = new ValueField(
                    interpolator(table, values, reporter),
                    table.sites(),
                    domain == null ? Optional.empty() : domain.outline());
            if (step != null) {
                Raster raster = field.onGrid(
                        grid(field, domain, step), (domain == null ? table : domain.withCrs(table)).crs(), reporter);
                write(raster, table.sites().space() == Space.SPHERE, outputs, reporter);
            } else {
                SiteTable asked = pipeline.points()
                        .readQueries(Objects.requireNonNull(queries), queryOptions, choice, table, reporter);
                double[] found = field.at(asked.sites().coordinates());
                outputs.write(
                        (format, out) -> CsvNumberWriter.writeValues(found, asked.rows(), run.threads, out),
                        format -> format == OutputFormat.CSV);
                outputs.write(layer(asked, found, table.crs(), reporter), format -> format != OutputFormat.CSV);
            }
            field.blanks(step != null ? "cells" : "queries").forEach(reporter::note);
            return "";
        });
    }

    /** The queries as points, with their values. */
    private ListedLayer layer(SiteTable asked, double[] values, @Nullable Crs crs, Reporter reporter) {
        return new LayerBuilder<>("queries", values.length, query -> query, reporter)
                .in(crs, OutputCoordinates.SAME)
                .add(LayerColumn.integer("query"), asked.rows()::of)
                .addOptional(
                        LayerColumn.real("value"),
                        query -> Optional.of(values[query]).filter(value -> !value.isNaN()))
                .buildPoints(asked.sites()::point, () -> LayerView.around("", asked.sites()), run.threads);
    }

    private void checkOptions() {
        if ((queries == null) == (step == null)) {
            throw new InputException(
                    queries == null
                            ? "say where the values are wanted: give a file of query points, or --grid STEP"
                            : "--grid takes the place of the query points; give one of the two");
        }
        if (step != null && !(step > 0 && Double.isFinite(step))) {
            throw new InputException("--grid " + Decimals.of(step) + " is out of range: give a step above zero");
        }
        if (step == null && box != null) {
            throw new InputException("--box needs --grid");
        }
        if (queries == null
                && (queryOptions.frame != null || queryOptions.layer != null || !queryOptions.coordinates.isEmpty())) {
            throw new InputException("--query-coords, --query-frame and --query-layer need a file of query points");
        }
    }

    private void checkSites(SiteTable table) {
        Sites sites = table.sites();
        if (sites.size() == 0) {
            throw new InputException(input.name() + ": there are no sites to take values from");
        }
        if (step != null && step > 90 && sites.space() == Space.SPHERE) {
            throw new InputException(
                    "--grid " + Decimals.of(step)
                            + " is out of range: on the sphere the step is in degrees, up to 90; for metres, give a projection with --crs");
        }
        if (step != null && sites.dimension() != 2) {
            throw new InputException(input.name() + ": --grid needs two coordinates, but there are "
                    + table.description() + "; choose two with --coords, or give a file of query points");
        }
    }

    private Interpolator interpolator(SiteTable table, Attribute values, Reporter reporter) {
        double[] numbers = values.numbers();
        Interpolator interpolator = Interpolator.builder(table.sites(), numbers)
                .method(method)
                .threads(run.threads)
                .build();
        reporter.noteSites(
                "duplicate sites with different values, which are averaged",
                IntStream.of(table.rows().of(interpolator.averagedSites()))
                        .boxed()
                        .toList());
        return interpolator;
    }

    private RasterGrid grid(ValueField field, @Nullable MapDomain domain, double size) {
        try {
            return domain == null
                    ? RasterGrid.alignedAround(field.bounds(), size)
                    : box != null
                            ? RasterGrid.over(domain.envelope(), size)
                            : RasterGrid.alignedAround(domain.envelope(), size);
        } catch (IllegalArgumentException e) {
            throw new InputException("--grid " + Decimals.of(size) + ": " + e.getMessage() + "; give a larger step", e);
        }
    }

    private void write(Raster raster, boolean inDegrees, Outputs outputs, Reporter reporter) throws IOException {
        DoubleSummaryStatistics range = raster.range();
        reporter.note("grid of " + raster.grid() + (inDegrees ? ", in degrees" : "")
                + (range.getCount() == 0
                        ? ""
                        : "; values from " + Decimals.of(range.getMin()) + " to " + Decimals.of(range.getMax())));
        if (range.getCount() == 0) {
            reporter.note("warning: no cell has a value; the step" + (box != null ? " and the box are in " : " is in ")
                    + (inDegrees
                            ? "degrees, and for metres give a projection with --crs"
                            : "the unit of the coordinates"));
        }
        outputs.write((format, out) -> {
            switch (format) {
                case TIF -> GeoTiffWriter.write(raster, out);
                case ASC -> AsciiGridWriter.write(raster, run.threads, out);
                case PNG -> RasterPicture.write(raster, out);
                default -> CsvNumberWriter.write(raster, inDegrees, run.threads, out);
            }
        });
        Crs crs = raster.crs();
        if (crs != null && !crs.prjText().isEmpty()) {
            outputs.writeBeside(OutputFormat.ASC, "prj", crs.prjText().getBytes(UTF_8), reporter::note);
        } else if (crs != null && !crs.code().startsWith("EPSG:") && outputs.has(OutputFormat::isRaster)) {
            reporter.note("warning: the grid gets no coordinate system, since " + crs + " is not known here");
        }
    }
}
