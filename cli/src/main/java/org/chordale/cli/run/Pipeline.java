package org.chordale.cli.run;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.cli.option.ClipOptions;
import org.chordale.cli.option.DemandOptions;
import org.chordale.cli.option.QueryOptions;
import org.chordale.cli.option.RunOptions;
import org.chordale.cli.option.SiteOptions;
import org.chordale.geo.internal.JtsPolygons;
import org.chordale.io.OutputFormat;
import org.chordale.io.crs.Crs;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.ReadOptions;
import org.chordale.io.sites.SiteSample;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Runs a command: opens the outputs, reads frame after frame, and commits the files if all went well. */
public final class Pipeline {
    /** A command's work on one frame, which is numbered if there are several. Returns text for standard output. */
    @FunctionalInterface
    public interface FrameStep {
        String run(SiteTable table, OptionalInt frame, Outputs outputs, Reporter reporter) throws IOException;

        /**
         * May do some of the work on a small frame ahead of its turn. Any thread may call it, for several frames at
         * once. It prints nothing, and leaves errors for {@link #run} to find.
         */
        default void prepare(SiteTable table) {}

        /** Is called after the last frame, when all files are written. */
        default void finish(Reporter reporter) {}
    }

    private final Console console;
    private final SiteOptions input;
    private final RunOptions options;
    private final List<String> inputs = new ArrayList<>();

    /** The tables of further points as they were read, by their reprojected positions. */
    private final IdentityHashMap<Sites, SiteTable> asGiven = new IdentityHashMap<>();

    private OutputFormat defaultFormat = OutputFormat.CSV;
    private Reprojection reprojection = new Reprojection(null, null, false);
    private @Nullable SiteTable asRead;
    private boolean isSaidToBeFlat;
    private boolean skipsInvalid;
    private boolean needsPlane;

    public Pipeline(Console console, SiteOptions input, RunOptions options) {
        this.console = console;
        this.input = input;
        this.options = options;
        inputs.add(input.file);
    }

    /** Makes JSON the format of standard output. */
    public Pipeline defaultingToJson() {
        defaultFormat = OutputFormat.JSON;
        return this;
    }

    /** Projects longitude and latitude around the sites, for a command that needs a plane. */
    public Pipeline needingPlane() {
        needsPlane = true;
        return this;
    }

    /** Registers a further input file, so that no output can overwrite it. */
    public Pipeline withInput(String file) {
        if (file.equals("-") && inputs.contains("-")) {
            throw new InputException("only one of the files can come from standard input");
        }
        inputs.add(file);
        return this;
    }

    /** Registers the outline's file as an input, if there is one. */
    public Pipeline withInput(ClipOptions outline) {
        if (outline.clip == null && outline.layer != null) {
            throw new InputException("--clip-layer needs --clip; for a layer of the sites, give --layer");
        }
        if (outline.clip == null && outline.asDrawn) {
            throw new InputException("--clip-as-drawn needs --clip");
        }
        return outline.clip == null ? this : withInput(outline.clip);
    }

    /** The coordinate system of the run, once the sites are read. */
    public Reprojection reprojection() {
        return reprojection;
    }

    private Space spaceAsRead() {
        return reprojection.isLocal()
                ? Space.SPHERE
                : Objects.requireNonNull(asRead).sites().space();
    }

    /** The warning if the sites would lie in a region of the working system, were their coordinates swapped. */
    Optional<String> swappedAxes(Geometry region, String name) {
        return new SwappedAxes(Objects.requireNonNull(asRead), reprojection).warning(input.name(), region, name);
    }

    /** The warning if sites in a coordinate system give other distances than those on the ground. */
    Optional<String> mapUnits(SiteTable table, @Nullable Crs crs) {
        boolean isWarned = table.notes().stream().anyMatch(note -> note.contains("--space sphere"));
        return options.quiet || reprojection.isLocal()
                ? Optional.empty()
                : MapUnits.warning(table.sites(), crs, isSaidToBeFlat || isWarned || table.box() != null);
    }

    /** Reads a file of polygons. */
    interface PolygonReader<T> {
        T read(InputStream source, ReadOptions options) throws IOException;
    }

    <T> T readOther(String file, @Nullable String layer, PolygonReader<T> reader) throws IOException {
        try (InputStream source = open(file)) {
            return FileAccess.read(
                    SiteOptions.name(file),
                    () -> reader.read(source, input.readOptions().forOtherFile(false, layer)));
        }
    }

    private SiteTable read(String file, ColumnChoice choice) throws IOException {
        String name = SiteOptions.name(file);
        try (InputStream source = open(file)) {
            FrameSource frames = new FrameSource(name, source, choice);
            SiteTable table = frames.first();
            return frames.next() == null
                    ? table
                    : table.withNote("warning: " + name + " has several frames, and only the first is read");
        }
    }

    /** How a file of points is read. Columns that the user has named for it are read as degrees if the sites were. */
    ColumnChoice choiceOfPoints(List<String> coordinates, ColumnChoice ofSites) {
        return coordinates.isEmpty()
                ? ofSites.forPoints(ofSites.coordinates(), ofSites.space())
                : ofSites.forPoints(coordinates, spaceAsRead());
    }

    /** As {@link #readPoints}. The queries keep their attributes if the sites do. */
    public SiteTable readQueries(
            String file, QueryOptions queries, ColumnChoice ofSites, SiteTable sites, Reporter reporter)
            throws IOException {
        ColumnChoice choice = choiceOfPoints(queries.coordinates, ofSites).keepingAttributes(ofSites.keepsAttributes());
        String values = ofSites.options().selection().valueColumn();
        ReadOptions framed = choice.options().withFrame(queries.frame).withLayer(queries.layer);
        return readOtherPoints(
                file,
                choice.withOptions(
                        values == null || sites.sites().dimension() > 2 ? framed : framed.withValues(values)),
                sites,
                OtherFile.QUERY,
                reporter::note);
    }

    /** As {@link #readQueries}, for the points of {@code --demand}. The column of their amounts is read as weights. */
    public SiteTable readDemand(DemandOptions demand, ColumnChoice ofSites, SiteTable sites, Reporter reporter)
            throws IOException {
        ColumnChoice points = choiceOfPoints(demand.coordinates, ofSites).withWeights(demand.weight);
        return readOtherPoints(
                Objects.requireNonNull(demand.file),
                points.withOptions(points.options().withLayer(demand.layer)),
                sites,
                OtherFile.DEMAND,
                reporter::note);
    }

    /** As {@link #readPoints}, for a file that has options of its own. */
    SiteTable readOtherPoints(String file, ColumnChoice choice, SiteTable sites, OtherFile kind, Consumer<String> notes)
            throws IOException {
        try {
            return readPoints(file, choice, sites, kind, note -> notes.accept(kind.reworded(note)));
        } catch (InputException e) {
            throw kind.reworded(e);
        }
    }

    /** Reads query points from one frame of a file, and reprojects them to match the sites. */
    public SiteTable readPoints(String file, ColumnChoice choice, SiteTable sites, Reporter reporter)
            throws IOException {
        return readPoints(file, choice, sites, OtherFile.QUERY, reporter::note);
    }

    private SiteTable readPoints(
            String file, ColumnChoice choice, SiteTable sites, OtherFile kind, Consumer<String> notes)
            throws IOException {
        SiteTable given = read(file, choice);
        SiteTable points = reprojection.apply(SiteOptions.name(file), given, false, skipsInvalid);

        if (sites.sites().dimension() != points.sites().dimension()
                || sites.sites().space() != points.sites().space()) {
            throw new InputException(SiteOptions.name(file) + " has " + points.description() + ", but " + input.name()
                    + " has " + sites.description()
                    + (sites.crs() == null
                                    && points.crs() != null
                                    && sites.sites().dimension() == 2
                            ? "; name the sites' coordinate system with --crs, or make them match with --coords or --space"
                            : "; make them match with --coords or --space"));
        }
        notes.accept(SiteOptions.name(file) + ": " + kind.counted(points.sites().size())
                + ("; " + points.description()).replaceFirst("^; points(?=;|$)", ""));
        points.notes()
                .forEach(note ->
                        notes.accept(note.startsWith("moved from") ? SiteOptions.name(file) + ": " + note : note));
        if (MapUnits.areStrayDegrees(given, sites.sites())) {
            notes.accept("warning: " + SiteOptions.name(file)
                    + ": the coordinates look like degrees, but are taken as those of"
                    + " the sites; if they are degrees, name their columns lon and lat"
                    + (sites.crs() == null ? ", and the sites' system with --crs" : ""));
        }
        if (sites.sites().dimension() == 2) {
            if (sites.crs() == null && points.crs() != null && points.sites().size() > 0) {
                notes.accept("the sites name no coordinate system, and are taken to be in that of "
                        + SiteOptions.name(file) + ", " + points.crs());
                if (MapDomain.isFar(JtsPolygons.FACTORY.toGeometry(SiteSample.bounds(points.sites())), sites.sites())) {
                    notes.accept("warning: " + SiteOptions.name(file)
                            + " lies far from all sites; if they are in another system, name it with --crs");
                }
            }
            Envelope bounds = SiteSample.bounds(sites.sites());
            bounds.expandBy(bounds.getDiameter() / 10);
            new SwappedAxes(given, reprojection)
                    .warning(SiteOptions.name(file), JtsPolygons.FACTORY.toGeometry(bounds), "the region of the sites")
                    .ifPresent(notes);
        }
        asGiven.put(points.sites(), given);
        return points;
    }

    /** Sites or queries with the coordinates of the output. Those of a local projection get their own degrees back. */
    public SiteTable inOutputSystem(SiteTable table) {
        if (!reprojection.isLocal()) {
            return table;
        }
        SiteTable given = asGiven.getOrDefault(table.sites(), Objects.requireNonNull(asRead));
        Crs degrees = reprojection.sourceCrs();
        int[] rows = table.rows().of(IntStream.range(0, table.sites().size()).toArray());
        return new Reprojection(degrees, degrees, false)
                .apply("", given.select(given.rows().sitesIn(rows)), true, false);
    }

    /** Unless {@code takesTrajectories}, a file of several frames needs {@code --frame}. */
    public void run(ColumnChoice choice, boolean takesTrajectories, FrameStep step) throws IOException {
        isSaidToBeFlat = choice.space() == Space.PLANE;
        skipsInvalid = choice.options().skipsInvalid();
        try (Reporter reporter = new Reporter(console, options.quiet);
                Outputs outputs = new Outputs(console, options.format, defaultFormat, inputs);
                InputStream source = open(input.file)) {
            options.targets().forEach(outputs::open);
            FrameSource frames = new FrameSource(input.name(), source, choice);
            SiteTable table = frames.first();
            SiteTable following = frames.next();
            FrameQueue later = new FrameQueue(frames, step::prepare, options.threads);
            Optional<String> selection = table.notes().stream()
                    .filter(note -> note.contains("--where keeps"))
                    .findFirst();
            boolean hasSites = false;
            boolean several = following != null;
            if (several && !(takesTrajectories && !outputs.has(format -> format != OutputFormat.CSV))) {
                throw new InputException(input.name()
                        + " has several frames, but this output holds one; choose it with --frame, from 0");
            }
            List<String> columns = names(table);
            List<String> summary = new ArrayList<>();
            for (int frame = 0;
                    table != null;
                    frame++, table = following, following = table == null ? null : later.next()) {
                hasSites |= table.sites().size() > 0;
                if (!hasSites && following == null && selection.isPresent()) {
                    throw new InputException(input.name() + ": no site is left; " + selection.get());
                }
                reporter.setFrame(frame);
                SiteTable aligned = frame == 0 ? table : withColumns(table, columns, reporter);
                reprojection = Reprojection.of(aligned, input.crs, choice, needsPlane || choice.isCurved());
                asRead = aligned;
                summary.add(compute(
                        step, aligned, several ? OptionalInt.of(frame) : OptionalInt.empty(), outputs, reporter));
            }
            outputs.commit();
            reporter.finish();
            step.finish(reporter);
            console.print(String.join("", summary));
        }
    }

    /** Runs the step. An argument that the library refuses came from the user, and is reported as bad input. */
    private String compute(FrameStep step, SiteTable table, OptionalInt frame, Outputs outputs, Reporter reporter)
            throws IOException {
        try {
            SiteTable moved = reprojection.apply(input.name(), table, input.crs != null, skipsInvalid);
            if (moved.sites().space() == Space.SPHERE) {
                // The reader does not know that --crs makes degrees of them.
                moved = moved.withoutNotesOn("are named as longitude and latitude");
            }
            String lines =
                    step.run(mapUnits(moved, moved.crs()).map(moved::withNote).orElse(moved), frame, outputs, reporter);
            return frame.isPresent() ? lines.replaceAll("(?m)^\\{", "{\"frame\": " + frame.getAsInt() + ", ") : lines;
        } catch (IllegalArgumentException e) {
            throw new InputException(input.name() + ": " + e.getMessage(), e);
        }
    }

    /** The table has one header, so a later frame gets the columns of the first. */
    private static SiteTable withColumns(SiteTable table, List<String> columns, Reporter reporter) {
        List<String> own = names(table);
        List<String> extra = own.stream()
                .filter(name -> !columns.contains(name))
                .map(InputException::quote)
                .toList();
        if (!extra.isEmpty()) {
            reporter.noteOnce(
                    "columns that the first frame lacks are written only with --frame: " + String.join(", ", extra));
        }
        List<Attribute> attributes = own.equals(columns)
                ? table.attributes()
                : columns.stream()
                        .map(name -> own.contains(name)
                                ? table.attributes().get(own.indexOf(name))
                                : new Attribute(
                                        name, Collections.nCopies(table.sites().size(), "")))
                        .toList();
        return table.withAttributes(attributes);
    }

    private static List<String> names(SiteTable table) {
        return table.attributes().stream().map(Attribute::name).toList();
    }

    private InputStream open(String file) {
        return FileAccess.open(file, console);
    }
}
