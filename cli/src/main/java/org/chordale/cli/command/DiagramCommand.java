package org.chordale.cli.command;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.chordale.Box;
import org.chordale.Space;
import org.chordale.cli.option.BoxOption;
import org.chordale.cli.option.CellTableOptions;
import org.chordale.cli.option.FaceOptions;
import org.chordale.cli.option.MapStepOptions;
import org.chordale.cli.option.MetricOptions;
import org.chordale.cli.option.OptionValues;
import org.chordale.cli.option.OrderOptions;
import org.chordale.cli.option.PictureOptions;
import org.chordale.cli.option.SiteOptions;
import org.chordale.cli.option.SliceOption;
import org.chordale.cli.option.SummaryOptions;
import org.chordale.cli.option.ToleranceOption;
import org.chordale.cli.run.Console;
import org.chordale.cli.run.MapDomain;
import org.chordale.cli.run.Outputs;
import org.chordale.cli.run.Pipeline;
import org.chordale.cli.run.Reporter;
import org.chordale.cli.run.Subcommand;
import org.chordale.io.OutputFormat;
import org.chordale.io.cells.FaceFilter;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code chordale diagram}. */
@Command(
        name = "diagram",
        description =
                "The cells of a Voronoi, power or weighted diagram of points, or of lines and polygons, as a table, a map, a picture or a mesh.",
        abbreviateSynopsis = true,
        footer = "%nExample: chordale diagram sites.csv -k 3 -o cells.svg -o cells.geojson")
public final class DiagramCommand implements Subcommand {
    @Mixin
    final OrderOptions orders = new OrderOptions();

    @Mixin
    final SiteOptions input = new SiteOptions();

    @Mixin
    final MetricOptions metric = new MetricOptions();

    @Mixin
    final BoxOption walls = new BoxOption();

    @Mixin
    final CellTableOptions map = new CellTableOptions();

    @Mixin
    final ToleranceOption tolerance = new ToleranceOption();

    @Option(
            names = "--dissolve",
            completionCandidates = OptionValues.DissolveNames.class,
            paramLabel = "BY",
            description =
                    "One region for each site: kth, where it is the K-th nearest, or member, where it is among the K nearest.")
    @Nullable
    DissolveMode dissolve;

    enum DissolveMode {
        KTH,
        MEMBER
    }

    enum DiagramParts {
        CELLS,
        EDGES,
        VERTICES
    }

    @Option(
            names = "--parts",
            completionCandidates = OptionValues.PartNames.class,
            paramLabel = "PARTS",
            description =
                    "cells, the default; edges, each once with its cells and length; or vertices, each once with its sites and the radius of its empty sphere. In a crystal those are the interstitial sites.")
    DiagramParts parts = DiagramParts.CELLS;

    @Option(
            names = "--group",
            paramLabel = "COLUMN",
            description = "One diagram for each value of this column, all in one box and one output.")
    @Nullable
    String group;

    @Mixin
    final SliceOption slice = new SliceOption();

    @Mixin
    final MapStepOptions steps = new MapStepOptions();

    @Mixin
    final FaceOptions faces = new FaceOptions();

    @Mixin
    private final PictureOptions pictures = new PictureOptions();

    @Mixin
    final SummaryOptions run = new SummaryOptions();

    @Override
    public void run(Console console) throws IOException {
        boolean needsAttributes = parts == DiagramParts.CELLS
                && (run.mayWrite(OutputFormat.HTML)
                        || ((orders.first() == 1 || dissolve != null) && !(run.summary && run.files.isEmpty())));
        Pipeline pipeline =
                new Pipeline(console, input, run).withPictures(pictures).withInput(map);
        steps.check();
        Stream.of(steps.zones, steps.count).filter(Objects::nonNull).forEach(pipeline::withInput);
        ColumnChoice choice = input.choice(metric, needsAttributes, map.id, group)
                .takingShapes(Stream.of(orders.beyondNearest(), walls.beyondPlainBox(), faces.given())
                        .flatMap(List::stream)
                        .toList());
        pipeline.run(choice, true, new DiagramJob(this, pipeline, choice));
    }

    /** Refuses the outputs that cannot hold the result, and the options that do not go together. */
    void check(SiteTable table, Box box, Outputs outputs) {
        int dimension = box.dimension();
        faces.require(table, metric, input.name());
        if (slice.isGiven()) {
            slice.check(box, metric.isCurved(), orders.wantedLast(table.sites()));
        }
        boolean isCurved = parts == DiagramParts.CELLS && isCurved(table);
        Predicate<OutputFormat> fits = parts == DiagramParts.CELLS
                ? format -> slice.isGiven()
                        ? format.holdsLayers()
                        : format.supports(dimension) && !(isCurved && format == OutputFormat.HTML)
                : format -> format.supports(dimension) && format.holdsLayers();
        boolean isRange = orders.first() != orders.wantedLast(table.sites());
        outputs.require(
                fits,
                slice.isGiven()
                        ? "a slice"
                        : isCurved && dimension == 2 ? "curved cells" : partsName() + " in " + dimension + "D");
        outputs.require(fits.and(format -> !isRange || format.supportsSeveralOrders()), "several orders");
        outputs.require(
                fits.and(format -> table.groups().isEmpty()
                        || format.isTable()
                        || (format.isPicture() && steps.zones != null && parts == DiagramParts.CELLS)),
                "several groups");
        if (parts != DiagramParts.CELLS) {
            checkParts(table);
            return;
        }
        List<String> shaping = Stream.concat(
                        Stream.of(map.clip != null ? "--clip" : "", dissolve != null ? "--dissolve" : ""),
                        steps.shaping().stream())
                .filter(name -> !name.isEmpty())
                .toList();
        if (!faces.given().isEmpty() && !shaping.isEmpty()) {
            throw new InputException(
                    faces.given().get(0) + " is for convex cells, which " + shaping.get(0) + " does not leave");
        }
        steps.shaping()
                .forEach(option ->
                        outputs.require(fits.and(format -> format != OutputFormat.HTML), "the cells of " + option));
        outputs.require(
                fits.and(format -> !(format == OutputFormat.HTML && box.isPeriodic())), "cells in a periodic box");

        outputs.require(
                fits.and(format -> dissolve == null
                        || !(format == OutputFormat.HTML || (format.isPicture() && dissolve == DissolveMode.MEMBER))),
                dissolve == DissolveMode.MEMBER ? "regions that overlap" : "dissolved cells");
    }

    private boolean isCurved(SiteTable table) {
        return metric.isCurved() || table.sites().hasShapes();
    }

    private String partsName() {
        return parts.name().toLowerCase(Locale.ROOT);
    }

    private void checkParts(SiteTable table) {
        boolean areVertices = parts == DiagramParts.VERTICES;
        Stream.concat(
                        Stream.of(
                                steps.count != null ? "--count" : "",
                                slice.isGiven() ? "--slice" : "",
                                areVertices && steps.zones != null ? "--zones" : "",
                                areVertices && dissolve != null ? "--dissolve" : ""),
                        faces.given().stream().filter(name -> !(areVertices && name.startsWith("--min"))))
                .filter(name -> !name.isEmpty())
                .findFirst()
                .ifPresent(name -> {
                    throw new InputException(
                            name + " is for cells" + (name.matches("--zones|--dissolve") ? " and edges" : "")
                                    + "; drop it, or drop --parts " + partsName());
                });
        if (table.sites().space() == Space.TWO_SIDED) {
            throw new InputException("--parts " + partsName()
                    + " is not for the two-sided plane; -o FILE.html draws its " + partsName());
        }
        if (!areVertices && table.sites().dimension() != 2) {
            throw new InputException(
                    "--parts edges is for the plane or the sphere; in 3D, --faces lists what lies between the cells");
        }
        FaceFilter limits = faces.filter();
        if (limits.minFace() != null && !FaceFilter.isZero(limits.minFace())) {
            throw new InputException("--min-face does not merge vertices; give --min-edge");
        }
        if (limits.minEdge() != null && limits.minEdge().isShare() && !FaceFilter.isZero(limits.minEdge())) {
            throw new InputException("for vertices, --min-edge takes a length and no share");
        }
    }

    void noteIdleOptions(SiteTable table, MapDomain domain, Outputs outputs, Reporter reporter) {
        boolean usesPolygons = domain.usesPolygons(map, outputs)
                || ((dissolve != null || steps.zones != null || parts == DiagramParts.EDGES) && !outputs.isEmpty());
        tolerance.check(table.sites(), isCurved(table) || steps.within != null, usesPolygons, reporter::note);
        if (metric.isCurved() && domain.box().dimension() > 3 && !outputs.isEmpty()) {
            reporter.note("curved cells are not measured above 3D");
        }
        if (!outputs.usesColumns() && !(run.summary && faces.listsFaces())) {
            faces.given()
                    .forEach(name -> reporter.note(name + " has no effect, since no output has columns for faces"));
        }
        if (steps.count != null && !outputs.isEmpty() && !outputs.usesColumns()) {
            reporter.note("--count has no effect, since no output has columns for totals");
        }
        if (dissolve != null && orders.wantedLast(table.sites()) == 1) {
            reporter.note("--dissolve has no effect at order 1, where each site has one cell already");
        }
        if (group != null && table.groups().isEmpty()) {
            reporter.note("--group has no effect, since each frame has a diagram of its own already");
        }
        List<String> unseen = Stream.of(
                        walls.isGiven()
                                        && !domain.box().isPeriodic()
                                        && !faces.listsFaces()
                                        && !table.sites().hasShapes()
                                ? walls.text != null ? "--box" : "--lattice"
                                : "",
                        map.clip != null ? "--clip" : "",
                        slice.isGiven() ? "--slice" : "",
                        dissolve != null ? "--dissolve" : "",
                        parts != DiagramParts.CELLS ? "--parts" : "")
                .filter(name -> run.summary && !name.isEmpty())
                .toList();
        Stream.concat(unseen.stream(), steps.given().stream().filter(name -> run.summary))
                .forEach(name -> reporter.note(name + " has no effect on the summary, which counts the whole diagram"));
    }
}
