package org.chordale.cli.run;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.chordale.Space;
import org.chordale.cli.option.ClipOptions;
import org.chordale.cli.option.PictureOptions;
import org.chordale.cli.option.RunOptions;
import org.chordale.cli.option.SiteOptions;
import org.chordale.io.OutputFormat;
import org.chordale.io.crs.Crs;
import org.chordale.io.sites.Attribute;
import org.chordale.io.sites.ColumnChoice;
import org.chordale.io.sites.ReadOptions;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.InputException;
import org.jspecify.annotations.Nullable;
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

    private OutputFormat defaultFormat = OutputFormat.CSV;
    private Reprojection reprojection = new Reprojection(null, null, false);
    private @Nullable SiteTable asRead;
    private @Nullable PointFiles points;
    private boolean isSaidToBeFlat;
    private boolean needsPlane;
    private PictureOptions pictures = new PictureOptions();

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

    /** Styles the pictures, and registers their backdrop as an input. */
    public Pipeline withPictures(PictureOptions chosen) {
        chosen.check();
        pictures = chosen;
        return chosen.backdrop == null ? this : withInput(chosen.backdrop);
    }

    /** The coordinate system of the run, once the sites are read. */
    public Reprojection reprojection() {
        return reprojection;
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

    /** The reader of the run's other files of points, once the sites are read. */
    public PointFiles points() {
        return Objects.requireNonNull(points);
    }

    /** Unless {@code takesTrajectories}, a file of several frames needs {@code --frame}. */
    public void run(ColumnChoice choice, boolean takesTrajectories, FrameStep step) throws IOException {
        isSaidToBeFlat = choice.space() == Space.PLANE;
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
                summary.add(compute(
                        step,
                        reprojected(aligned, choice),
                        several ? OptionalInt.of(frame) : OptionalInt.empty(),
                        outputs,
                        reporter));
            }
            outputs.commit();
            reporter.finish();
            step.finish(reporter);
            console.print(String.join("", summary));
        }
    }

    /**
     * Chooses the frame's coordinate system, and moves it there. Shapes that are wanted in degrees go on to a plane.
     */
    private SiteTable reprojected(SiteTable table, ColumnChoice choice) {
        boolean hasShapes = table.sites().hasShapes();
        boolean skipsInvalid = choice.options().skipsInvalid();
        reprojection = Reprojection.of(table, input.crs, choice, needsPlane || choice.isCurved() || hasShapes);
        asRead = table;
        try {
            SiteTable moved = reprojection.apply(input.name(), table, input.crs != null, skipsInvalid);
            if (hasShapes
                    && input.crs != null
                    && Objects.requireNonNull(moved.crs()).isGeographic()) {
                reprojection = Reprojection.of(moved, null, choice, true);
                asRead = moved;
                moved = reprojection.apply(input.name(), moved, false, skipsInvalid);
            }
            points = new PointFiles(console, input.name(), asRead, reprojection);
            // The reader does not know that --crs makes degrees of them.
            return moved.sites().space() == Space.SPHERE
                    ? moved.withoutNotesOn("are named as longitude and latitude")
                    : moved;
        } catch (IllegalArgumentException e) {
            throw new InputException(input.name() + ": " + e.getMessage(), e);
        }
    }

    /** Runs the step. An argument that the library refuses came from the user, and is reported as bad input. */
    private String compute(FrameStep step, SiteTable table, OptionalInt frame, Outputs outputs, Reporter reporter)
            throws IOException {
        try {
            new PictureSetup(pictures, console, input.readOptions()).applyTo(outputs, reprojection, reporter);
            String lines =
                    step.run(mapUnits(table, table.crs()).map(table::withNote).orElse(table), frame, outputs, reporter);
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
