package org.chordale.cli.command;

import java.io.IOException;
import java.util.Comparator;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.chordale.Sites;
import org.chordale.cli.option.RunOptions;
import org.chordale.cli.option.SiteOptions;
import org.chordale.cli.run.Console;
import org.chordale.cli.run.Outputs;
import org.chordale.cli.run.PolygonPipeline;
import org.chordale.cli.run.Reporter;
import org.chordale.cli.run.Subcommand;
import org.chordale.io.OutputFormat;
import org.chordale.io.PolygonFile;
import org.chordale.io.crs.Crs;
import org.chordale.io.layer.LayerBuilder;
import org.chordale.io.layer.LayerColumn;
import org.chordale.io.layer.LayerView;
import org.chordale.io.layer.OutputCoordinates;
import org.chordale.io.sites.ReadOptions;
import org.chordale.io.sites.RowSelection;
import org.chordale.io.table.CsvSiteWriter;
import org.chordale.io.text.Decimals;
import org.chordale.io.text.InputException;
import org.chordale.optimize.Recovery;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code chordale recover}. */
@Command(
        name = "recover",
        description =
                "Sites and weights, as CSV or as a layer of points, whose power diagram has the given polygons as its cells.",
        abbreviateSynopsis = true)
public final class RecoverCommand implements Subcommand {
    @Parameters(
            index = "0",
            paramLabel = "CELLS",
            description = "A GIS file of polygons, or a table with a column of WKT; - for standard input.")
    private String file = "";

    @Option(
            names = "--max-misfit",
            paramLabel = "DISTANCE",
            description =
                    "How far a polygon may stick out of its cell. Default: 2%% of a typical cell's width, or what the rounding of the coordinates explains.")
    private @Nullable Double maxMisfit;

    @Option(
            names = "--crs",
            paramLabel = "SYSTEM",
            description = "Fit and write in this projection: a code such as EPSG:32633, WKT or a PROJ string.")
    private @Nullable String crs;

    @Option(
            names = "--layer",
            paramLabel = "NAME",
            description = "The sheet, the table or the file in an archive, where there are several.")
    private @Nullable String layer;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description =
                    "The encoding of text or of a .dbf file, such as cp1251 or Shift_JIS. Default: what the file declares, else UTF-8.")
    private @Nullable String encoding;

    @Mixin
    private final RunOptions run = new RunOptions();

    @Override
    public void run(Console console) throws IOException {
        if (maxMisfit != null && !(maxMisfit >= 0 && Double.isFinite(maxMisfit))) {
            throw new InputException("--max-misfit " + maxMisfit + " is out of range: give a distance of 0 or more");
        }
        ReadOptions reading = new ReadOptions(
                null,
                false,
                layer,
                null,
                encoding == null ? null : SiteOptions.charset(encoding),
                null,
                RowSelection.ALL,
                true);
        PolygonPipeline.run(console, file, reading, run, this::recover);
    }

    private void recover(PolygonFile given, Outputs outputs, Reporter reporter) throws IOException {
        PolygonFile cells = crs == null ? given : projected(given, crs, reporter);
        outputs.require(format -> format.holdsLayers() && !format.isPicture(), "sites");
        Recovery found = fit(cells);
        Sites sites = found.sites();
        String worst = cells.places()
                .get(IntStream.range(0, sites.size())
                        .boxed()
                        .max(Comparator.comparingDouble(found::misfit))
                        .orElseThrow());
        double allowed = Objects.requireNonNullElse(maxMisfit, found.tolerance());
        if (found.misfit() > allowed) {
            throw new InputException(SiteOptions.name(file) + ", " + worst + ": the polygons are no power diagram: "
                    + cause(found.misfit(), allowed)
                    + (cells.isGeographic() ? ". If they are cells on the sphere, give a projection with --crs" : ""));
        }
        long flat = IntStream.range(0, sites.size())
                .filter(site -> sites.weight(site) < 0)
                .count();
        if (flat > 0) {
            reporter.note("polygons that have no area, and get a site with no cell: " + flat);
        }
        boolean isVoronoi = IntStream.range(0, sites.size()).allMatch(site -> sites.weight(site) <= 0);
        reporter.note((isVoronoi ? "a Voronoi diagram" : "a power diagram") + ", with a misfit of "
                + rounded(found.misfit()) + (found.misfit() > 0 ? " at " + worst : "") + "; allowed: "
                + rounded(allowed));
        if (cells.isGeographic() && !isVoronoi) {
            reporter.note("warning: the coordinates were taken as flat. If they are degrees, these are not the sites of"
                    + " the cells on the globe; give a projection with --crs");
        }
        outputs.write(
                (format, out) -> CsvSiteWriter.write(sites, cells.attributes(), reporter::note, out),
                format -> format == OutputFormat.CSV);
        if (outputs.has(format -> format != OutputFormat.CSV)) {
            outputs.write(
                    new LayerBuilder<>("sites", sites.size(), site -> site, reporter)
                            .in(cells.crs(), OutputCoordinates.SAME)
                            .add(LayerColumn.real("weight"), sites::weight)
                            .addAttributes(cells.attributes(), "site_", site -> site)
                            .buildPoints(sites::point, () -> LayerView.around("", sites), run.threads),
                    format -> format != OutputFormat.CSV);
        }
    }

    private static PolygonFile projected(PolygonFile cells, String system, Reporter reporter) {
        try {
            Crs wanted = Crs.parse(system);
            PolygonFile moved = cells.in(wanted);
            Crs own = cells.crs();
            reporter.note(
                    own == null || own.isSameAs(wanted)
                            ? "--crs has no effect, since the polygons name no other system"
                            : "moved to " + wanted);
            return moved;
        } catch (IllegalArgumentException e) {
            throw new InputException("--crs " + InputException.quote(system) + ": " + e.getMessage(), e);
        }
    }

    /** An argument that the library refuses came from the file, where a polygon has a place and not a number. */
    private Recovery fit(PolygonFile cells) {
        try {
            return Recovery.of(cells.polygons(), run.threads);
        } catch (IllegalArgumentException e) {
            String message = Pattern.compile("polygon ([0-9]+)")
                    .matcher(String.valueOf(e.getMessage()))
                    .replaceAll(
                            match -> Matcher.quoteReplacement(cells.places().get(Integer.parseInt(match.group(1)))));
            throw new InputException(SiteOptions.name(file) + ": " + message, e);
        }
    }

    private static String cause(double misfit, double allowed) {
        if (Double.isInfinite(misfit)) {
            return "the best fit leaves this one without a cell; look for polygons that overlap or repeat";
        }
        // Rounding to three digits takes off less than 1%, so the option accepts this fit.
        String needed = rounded(1.01 * misfit);
        return "in the best fit this one sticks out of its cell by " + rounded(misfit) + ", and the allowed misfit is "
                + rounded(allowed)
                + ". Look for T-junctions, polygons that overlap or repeat, and borders that are bent or not convex; or accept the fit with"
                + " --max-misfit " + needed;
    }

    /** To three digits. */
    private static String rounded(double value) {
        return Decimals.rounded(value, 3);
    }
}
