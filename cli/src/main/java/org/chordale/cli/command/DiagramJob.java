package org.chordale.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chordale.Box;
import org.chordale.Diagram;
import org.chordale.Sites;
import org.chordale.Slice;
import org.chordale.Space;
import org.chordale.Tiling;
import org.chordale.TooLargeException;
import org.chordale.Vertex;
import org.chordale.cli.option.BoxOption;
import org.chordale.cli.option.SliceOption;
import org.chordale.cli.run.AtomWarnings;
import org.chordale.cli.run.MapDomain;
import org.chordale.cli.run.MapSteps;
import org.chordale.cli.run.Outputs;
import org.chordale.cli.run.Pipeline;
import org.chordale.cli.run.Reporter;
import org.chordale.geo.Regions;
import org.chordale.io.OutputFormat;
import org.chordale.io.cells.CellColumns;
import org.chordale.io.cells.CellTable;
import org.chordale.io.cells.ClosingColumn;
import org.chordale.io.cells.FaceFilter;
import org.chordale.io.cells.FaceTally;
import org.chordale.io.cells.LatticeRounding;
import org.chordale.io.cells.PartLayers;
import org.chordale.io.json.JsonResults;
import org.chordale.io.picture.SliceLayer;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;

/**
 * One run of {@code chordale diagram}: it builds and writes a diagram for each frame, each group in it, and each order.
 */
final class DiagramJob implements Pipeline.FrameStep {
    private final DiagramCommand options;
    private final Pipeline pipeline;
    private final ColumnChoice choice;
    private final FaceFilter limits;

    /** Those of the first frame, since the table has one header. */
    private @Nullable CellColumns columns;

    private final Map<Sites, PreparedFrame> prepared = new ConcurrentHashMap<>();
    private @Nullable MapSteps steps;
    private long roundingFaces;
    private long roundingEdges;

    private record PreparedFrame(Tiling tiling, double roundingStep) {}

    /** Where the diagrams of one frame go. */
    private record FrameTarget(
            MapDomain domain, MapSteps steps, CellColumns columns, int frame, Outputs outputs, Reporter reporter) {}

    DiagramJob(DiagramCommand options, Pipeline pipeline, ColumnChoice choice) {
        this.choice = choice;
        this.options = options;
        this.pipeline = pipeline;
        this.limits = options.faces.filter();
    }

    /** Builds the tiling of a frame of atoms, if it is of order 1 and needs no projection, outline or groups. */
    @Override
    public void prepare(SiteTable table) {
        if (table.atoms() == null
                || table.sites().space() != Space.PLANE
                || table.groups().isPresent()
                || options.input.crs != null
                || options.map.clip != null
                || !options.steps.given().isEmpty()
                || options.metric.isCurved()
                || options.orders.wantedLast(table.sites()) > 1
                || (options.run.summary && options.run.files.isEmpty() && !options.faces.listsFaces())) {
            return;
        }
        try {
            Tiling tiling = builder(table).build(options.walls.of(table));
            prepared.put(table.sites(), new PreparedFrame(tiling, roundingStep(tiling, table)));
        } catch (IllegalArgumentException | InputException | TooLargeException e) {
            // The frame fails again in its turn, after the output and the notes of those before it.
        }
    }

    /** Returns the lines of the summary. */
    @Override
    public String run(SiteTable table, OptionalInt frame, Outputs outputs, Reporter reporter) throws IOException {
        List<String> notes = new ArrayList<>();
        MapDomain given = MapDomain.ofCellTable(
                table, options.map, options.slice.isGiven(), options.walls, pipeline, outputs, notes::add);
        options.orders.last(table.sites(), given.box().isPeriodic(), options.input.name());
        options.check(table, given.box(), outputs);
        MapSteps map = steps != null
                ? steps
                : new MapSteps(options.steps, pipeline, choice, table, options.run.threads, notes::add);
        steps = map;
        if (table.groups().isPresent() && !map.keepsGroupsApart()) {
            outputs.require(OutputFormat::isTable, "groups that cover each other");
        }
        MapDomain domain = map.cover(given, table, options.walls, notes::add);
        Box box = domain.box();
        reporter.describe(
                options.input.name(),
                table,
                options.metric.describe() + (needsBox(table, box, outputs) ? "; box " + BoxOption.describe(box) : ""));
        notes.forEach(reporter::noteOnce);
        reporter.checkWeights(table, options.metric.chosen());
        if (columns == null) {
            options.noteIdleOptions(table, domain, outputs, reporter);
            columns = columnsOf(table, box, frame.isPresent());
        }
        FrameTarget target = new FrameTarget(domain, map, columns, frame.orElse(0), outputs, reporter);
        String summary = table.groups().isPresent() && table.sites().size() > 0
                ? runGroups(table, target)
                : runOrders(table, target);
        if (needsBox(table, box, outputs) && (box.measure() < Double.MIN_NORMAL || box.measure() > Double.MAX_VALUE)) {
            reporter.noteOnce(
                    "the box's measure is beyond the range of doubles, so measures may read as 0 or Infinity");
        }
        return summary;
    }

    @Override
    public void finish(Reporter reporter) {
        if (steps != null && !(options.run.summary && options.run.files.isEmpty())) {
            steps.report(reporter);
        }
    }

    private boolean needsBox(SiteTable table, Box box, Outputs outputs) {
        return !outputs.isEmpty()
                || box.isPeriodic()
                || options.faces.listsFaces()
                || table.sites().hasShapes();
    }

    private CellColumns columnsOf(SiteTable table, Box box, boolean hasFrame) {
        boolean hasFaces = options.faces.listsFaces();
        boolean areSites = options.parts == DiagramCommand.DiagramParts.CELLS
                && (options.orders.first() == 1 || options.dissolve != null);
        boolean listsGroup = areSites && !options.orders.isRange() && "group".equalsIgnoreCase(options.group);
        List<ClosingColumn> closing = Arrays.stream(ClosingColumn.values())
                .filter(column -> switch (column) {
                    case NEIGHBOR_IDS -> options.map.id != null && areSites;
                    case FACE_NEIGHBOR_IDS -> options.map.id != null && areSites && hasFaces;
                    case FACE_IMAGES -> hasFaces && box.isPeriodic();
                    case TIMESTEP -> table.timestep().isPresent();
                    case GROUP -> table.groups().isPresent() && !listsGroup;
                })
                .toList();
        return options.map.columns(
                options.orders.isRange(),
                hasFrame,
                hasFaces,
                options.dissolve != null
                        ? CellColumns.Extras.OF_DISSOLVED_SITES
                        : areSites ? CellColumns.Extras.OF_SITES : CellColumns.Extras.NONE,
                closing,
                pipeline.reprojection().outputDegrees(options.tolerance.ofConversion(box)));
    }

    /** A group with too few sites has no cell of the order, and gets none. */
    private String runGroups(SiteTable table, FrameTarget target) throws IOException {
        StringBuilder summary = new StringBuilder();
        List<String> small = new ArrayList<>();
        List<String> unzoned = new ArrayList<>();
        int count = 0;
        for (Iterator<SiteTable> groups = table.byGroup().iterator(); groups.hasNext(); count++) {
            SiteTable group = groups.next();
            if (options.orders.first() > group.sites().size()
                    && !target.domain.box().isPeriodic()) {
                small.add(InputException.quote(group.group().orElseThrow()));
            } else if (!target.steps.hasZonesFor(group)) {
                unzoned.add(InputException.quote(group.group().orElseThrow()));
            } else {
                target.reporter.noteDuplicates(group);
                summary.append(runOrders(group, target));
            }
        }
        if (small.size() + unzoned.size() == count) {
            throw new InputException("-k " + options.orders.first() + " is out of range: no group has so many sites");
        }
        target.reporter.noteOnce("groups: " + count);
        warnOfGroups("with fewer sites than the order", small, target.reporter);
        warnOfGroups("without a zone", unzoned, target.reporter);
        return summary.toString();
    }

    private static void warnOfGroups(String kind, List<String> groups, Reporter reporter) {
        if (!groups.isEmpty()) {
            reporter.note("warning: groups " + kind + ", which have no cells: " + groups.size() + ", the first of them "
                    + groups.get(0));
        }
    }

    private String runOrders(SiteTable table, FrameTarget target) throws IOException {
        Box box = target.domain.box();
        int first = options.orders.first();
        int last = Math.min(
                options.orders.wantedLast(table.sites()),
                box.isPeriodic() ? Integer.MAX_VALUE : Math.max(1, table.sites().size()));
        Diagram.Builder builder = builder(table).progress(target.reporter);
        PreparedFrame ready = prepared.remove(table.sites());
        if (!needsBox(table, box, target.outputs)) {
            return builder.buildOrders(first, last)
                    .map(diagram -> labelled(JsonResults.of(diagram), table))
                    .collect(Collectors.joining());
        }
        StringBuilder summary = new StringBuilder();
        Stream<Tiling> orders = ready != null ? Stream.of(ready.tiling) : builder.buildOrders(first, last, box);
        for (Iterator<Tiling> tilings = orders.iterator(); tilings.hasNext(); ) {
            Tiling tiling = options.tolerance.applyTo(
                    tilings.next(), pipeline.reprojection().isLocal(), options.steps.within != null);
            target.reporter.noteOverlaps(tiling.diagram(), table);
            double step = ready != null ? ready.roundingStep : roundingStep(tiling, table);
            if (target.frame == 0 && !options.run.quiet) {
                warnOfAtoms(tiling, step, table, target.reporter);
            }
            String line = options.run.summary ? JsonResults.of(tiling.diagram()) : "";
            if (options.parts != DiagramCommand.DiagramParts.CELLS) {
                writeParts(tiling, builder, step, table, target);
            } else {
                FaceTally tally = writeCells(finished(tiling, builder, table, target), step, table, target);
                line = !options.run.summary || !options.faces.listsFaces()
                        ? line
                        : JsonResults.with(
                                line,
                                box.dimension() == 2 ? "sides" : "voronoi_indices",
                                JsonResults.histogram(tally.histogram()));
            }
            summary.append(line.isEmpty() ? "" : labelled(line, table));
        }
        return summary.toString();
    }

    private Diagram.Builder builder(SiteTable table) {
        return Diagram.builder(table.sites())
                .farthest(options.orders.farthest)
                .metric(options.metric.chosen())
                .threads(options.run.threads);
    }

    private static String labelled(String line, SiteTable table) {
        OptionalLong step = table.timestep();
        String timed = step.isPresent() ? JsonResults.with(line, "timestep", String.valueOf(step.getAsLong())) : line;
        return table.group()
                .map(group -> JsonResults.with(timed, "group", JsonResults.quoted(group)))
                .orElse(timed);
    }

    private void warnOfAtoms(Tiling tiling, double roundingStep, SiteTable table, Reporter reporter) {
        if (table.atoms() == null || !hasPlainFaces(tiling.diagram())) {
            return;
        }
        if (tiling.box().isPeriodic()) {
            AtomWarnings.onRepeatedAtoms(tiling, table, table.atoms().rounding())
                    .ifPresent(reporter::noteOnce);
        }
        if (options.faces.given().equals(List.of("--faces"))
                || (options.parts == DiagramCommand.DiagramParts.VERTICES && limits.minEdge() == null)) {
            AtomWarnings.onTinyEdges(tiling, roundingStep).ifPresent(reporter::noteOnce);
        }
    }

    /** Whether the cells are whole polygons or polyhedra of single sites. */
    private boolean hasPlainFaces(Diagram diagram) {
        return diagram.order() == 1
                && diagram.sites().space() == Space.PLANE
                && !diagram.isCurved()
                && (diagram.dimension() == 2 || diagram.dimension() == 3)
                && options.map.clip == null
                && options.steps.shaping().isEmpty()
                && options.dissolve == null;
    }

    /** The step of the rounding that has given an ideal lattice of atoms its tiny faces, or 0 if all faces count. */
    private double roundingStep(Tiling tiling, SiteTable table) {
        boolean isExact = FaceFilter.isZero(limits.minEdge())
                && (FaceFilter.isZero(limits.minFace()) || options.parts == DiagramCommand.DiagramParts.VERTICES);
        return table.atoms() == null || isExact || !hasPlainFaces(tiling.diagram())
                ? 0
                : LatticeRounding.stepOf(tiling, table.atoms().rounding());
    }

    private FaceTally writeCells(MapSteps.FinishedMap map, double roundingStep, SiteTable table, FrameTarget target)
            throws IOException {
        CellTable cells = new CellTable(
                map.regions(),
                target.columns,
                map.additions(),
                limits.withRoundingStep(roundingStep),
                target.frame,
                target.domain.withCrs(table),
                target.reporter);
        if (options.run.summary && options.faces.listsFaces()) {
            cells.keepHistogram();
        }
        SliceOption plane = options.slice;
        if (!plane.isGiven()) {
            target.outputs.write(cells);
        } else if (!target.outputs.isEmpty()) {
            Slice slice = cells.tiling().slice(plane.axis(), plane.value());
            if (slice.sectionCount() == 0) {
                target.reporter.noteOnce(
                        "warning: --slice " + plane.text + " only touches the box, so there are no sections");
            }
            target.outputs.write(SliceLayer.of(cells, slice, String.valueOf(plane.text)));
        }
        FaceTally tally = cells.faceTally();
        target.reporter.noteSites(
                "sites without a cell in the box" + (options.steps.within != null ? " and within the distance" : ""),
                cells.emptyRows());
        if (table.atoms() != null
                && !cells.emptyRows().isEmpty()
                && !cells.tiling().box().isPeriodic()) {
            target.reporter.noteOnce(
                    "the box does not repeat, so atoms beyond it may have no cell; if they should, give --periodic or a larger --box");
        }
        roundingFaces += tally.roundingFaces();
        roundingEdges += FaceFilter.isZero(limits.minEdge()) ? 0 : tally.roundingEdges();
        if (roundingFaces + roundingEdges > 0) {
            target.reporter.noteAtEnd("left out, since they are only the rounding of a lattice: " + roundingFaces
                    + (table.sites().dimension() == 2 ? " edges" : " faces")
                    + (roundingEdges > 0 ? " and " + roundingEdges + " edges" : "")
                    + "; --min-edge 0 --min-face 0 gives the exact ones");
        }
        return tally;
    }

    private MapSteps.FinishedMap finished(Tiling tiling, Diagram.Builder builder, SiteTable table, FrameTarget target) {
        // The cells of shapes end at the distance before they are clipped, so this saves clipping them twice.
        Double within = table.sites().hasShapes() ? options.steps.within : null;
        return target.steps.apply(
                target.domain.clip(regions(within == null ? tiling : tiling.within(within), builder)), table);
    }

    private Regions regions(Tiling tiling, Diagram.Builder builder) {
        int below = tiling.diagram().order() - 1;
        if (options.dissolve == null) {
            return Regions.of(tiling);
        }
        if (options.dissolve == DiagramCommand.DissolveMode.MEMBER || below == 0) {
            return Regions.byMember(tiling);
        }
        Tiling lower =
                builder.buildOrders(below, below, tiling.box()).findFirst().orElseThrow();
        return Regions.byKth(
                tiling, options.tolerance.applyTo(lower, pipeline.reprojection().isLocal()));
    }

    private void writeParts(
            Tiling tiling, Diagram.Builder builder, double roundingStep, SiteTable table, FrameTarget target)
            throws IOException {
        if (target.outputs.isEmpty()) {
            return;
        }
        MapSteps.FinishedMap map = finished(tiling, builder, table, target);
        PartLayers layers = new PartLayers(
                map.regions(),
                Stream.concat(target.domain.outline().stream(), map.additions().zones().stream())
                        .toList(),
                target.columns,
                target.frame,
                target.domain.withCrs(table),
                target.reporter);
        target.outputs.write(
                options.parts == DiagramCommand.DiagramParts.EDGES
                        ? layers.edges(map.additions())
                        : layers.vertices(vertices(map.regions(), roundingStep, target)));
    }

    private List<Vertex> vertices(Regions regions, double roundingStep, FrameTarget target) {
        double ofRounding = LatticeRounding.resolution(roundingStep);
        double given = limits.minEdge() == null ? 0 : limits.minEdge().value();
        if (ofRounding > given) {
            target.reporter.noteOnce("vertices that only the rounding of a lattice has split are merged;"
                    + " --min-edge 0 gives the exact ones");
        }
        List<Vertex> vertices = regions.vertices(Math.max(ofRounding, given));
        if (given > ofRounding
                && options.map.clip == null
                && options.steps.within == null
                && vertices.size() < regions.regionCount() / 2) {
            target.reporter.noteOnce(
                    "warning: there are far fewer vertices than cells; --min-edge merges whole chains of close"
                            + " vertices, so it may be too large");
        }
        return vertices;
    }
}
