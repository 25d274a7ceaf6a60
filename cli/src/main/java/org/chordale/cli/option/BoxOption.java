package org.chordale.cli.option;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Stack;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.geo.Outlines;
import org.chordale.io.atoms.SimulationCell;
import org.chordale.io.sites.AtomFrame;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.Decimals;
import org.chordale.io.text.InputException;
import org.chordale.io.text.NumberParser;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options {@code --box}, {@code --lattice} and {@code --periodic}, which give the domain. */
public final class BoxOption {
    private static final String FORM = "--box=MIN1,..,MINd,MAX1,..,MAXd";
    private static final String AXES = "xyz";

    @Option(
            names = "--box",
            paramLabel = "MIN,..,MAX,..",
            description =
                    "The domain; sites outside it still count. Default: the file's own box, else the sites' bounds and a margin of 10%%. On the sphere: west,south,east,north in degrees, by default the globe. auto is the sites' bounds with a margin, there too.")
    public @Nullable String text;

    @Option(
            names = "--lattice",
            paramLabel = "AX,AY,..",
            description = "In place of --box, a tilted box at the origin, by its edges one after another.")
    public @Nullable String lattice;

    @Option(
            names = "--periodic",
            arity = "0..1",
            fallbackValue = "all",
            paramLabel = "AXES",
            preprocessor = OptionalAxes.class,
            description =
                    "The box repeats along all axes, or as in --periodic=xy along some, or with =none along none. Default: as the file says, but none for nearest and balls.")
    public @Nullable String periodic;

    /** Keeps a bare {@code --periodic} from taking the next argument, which may be the file. */
    static final class OptionalAxes implements IParameterPreprocessor {
        @Override
        public boolean preprocess(
                Stack<String> arguments, CommandSpec command, ArgSpec option, Map<String, Object> info) {
            if (" ".equals(info.get("separator"))
                    && (arguments.isEmpty() || !arguments.peek().matches("[xyz]{1,3}|none"))) {
                arguments.push("all");
            }
            return false;
        }
    }

    /** Whether the user has given a box. */
    public boolean isGiven() {
        return text != null || lattice != null;
    }

    /** Whether the box is to be the sites' bounds with a margin. */
    public boolean isAuto() {
        return text != null && text.strip().equalsIgnoreCase("auto");
    }

    /** Whether the user has given the bounds of a box. */
    public boolean hasBounds() {
        return text != null && !isAuto();
    }

    /** The options that ask for a box which repeats or is tilted. */
    public List<String> beyondPlainBox() {
        return asksForPeriods() ? List.of("--periodic") : lattice != null ? List.of("--lattice") : List.of();
    }

    private boolean asksForPeriods() {
        return periodic != null && !periodic.equals("none");
    }

    /** The file's own box. A crystal's unit cell is that only with {@code --periodic}. */
    private @Nullable Box own(SiteTable table) {
        return table.box() != null || table.atoms() == null || !asksForPeriods()
                ? table.box()
                : table.atoms().unitCell();
    }

    /** For a command that needs no domain: the box that repeats, or null unless {@code --periodic} asks for one. */
    public @Nullable Box periods(SiteTable table) {
        if (!asksForPeriods() && isGiven()) {
            throw new InputException(
                    (text != null ? "--box" : "--lattice") + " needs --periodic here, since only its periods matter");
        }
        return asksForPeriods() ? of(table) : null;
    }

    /** Says where the options overrule the file's box, or leave its unit cell unused. */
    public void explain(SiteTable table, Consumer<String> notes) {
        Box own = own(table);
        AtomFrame atoms = table.atoms();
        if (isGiven() && periodic == null && (lattice != null || (own != null && own.isPeriodic()))) {
            notes.accept((text != null ? "--box" : "--lattice") + (own != null ? " replaces the file's box, and" : "")
                    + " does not repeat without --periodic");
        } else if (isGiven()) {
            return;
        } else if (atoms != null && atoms.unitCell() != null && own == null) {
            notes.accept("the file's unit cell is used only with --periodic");
        } else if (atoms != null
                && atoms.unitCell() != null
                && !atoms.spaceGroup().isEmpty()) {
            notes.accept("warning: the space group " + InputException.quote(atoms.spaceGroup())
                    + " is not applied, so the listed atoms fill only a part of the unit cell");
        } else if (own != null && own.isPeriodic() && "all".equals(periodic) && !own.equals(of(table))) {
            notes.accept("warning: --periodic makes all axes repeat, but the file's box is periodic in "
                    + periodicAxes(own) + " only; give --periodic=" + periodicAxes(own) + " to keep to that");
        }
    }

    public Box of(SiteTable table) {
        if (text != null && lattice != null) {
            throw new InputException("--box and --lattice exclude each other; give one of them");
        }
        int dimension = table.sites().dimension();
        Box own = own(table);
        Box box = text != null
                ? isAuto() ? Outlines.boxAround(table.sites(), 0) : parse(text, table.sites())
                : lattice != null
                        ? parseLattice(lattice, table.sites())
                        : own != null ? own : Box.around(table.sites());
        String axes = periodic;
        if (axes == null) {
            return box;
        }
        if (table.sites().space() != Space.PLANE && !axes.equals("none")) {
            throw new InputException("--periodic: only in flat space can a box repeat; give --space plane, or drop it");
        }
        String known = AXES.substring(0, Math.min(dimension, AXES.length()));
        if (!axes.matches("all|none|[" + known + "]+")) {
            throw new InputException("--periodic=" + axes + ": give some of the axes " + known + ", or none");
        }
        if ((isAuto() || (!isGiven() && own == null)) && !axes.equals("none")) {
            throw new InputException("--periodic needs the box that repeats; give " + FORM);
        }
        boolean[] flags = new boolean[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            flags[axis] = axes.equals("all") || (axis < known.length() && axes.indexOf(known.charAt(axis)) >= 0);
        }
        return box.withPeriodic(flags);
    }

    public Box inDegrees() {
        return parse(Objects.requireNonNull(text), Sites.onSphere());
    }

    public Box inPlane() {
        return parse(Objects.requireNonNull(text), Sites.of(2));
    }

    private static Box parse(String text, Sites sites) {
        int dimension = sites.dimension();
        double[] bounds = Arrays.stream(text.split(",", -1))
                .mapToDouble(field -> number(field, "--box", FORM))
                .toArray();
        if (bounds.length != 2 * dimension) {
            throw new InputException(
                    "--box has " + bounds.length + " numbers, but needs " + 2 * dimension + ": " + FORM);
        }
        if (sites.space() == Space.SPHERE) {
            return inDegrees(text, bounds[0], bounds[1], bounds[2], bounds[3]);
        }
        try {
            return Box.of(bounds);
        } catch (IllegalArgumentException e) {
            throw new InputException("--box: " + e.getMessage() + "; the order is " + FORM, e);
        }
    }

    /** Edges that lie along the axes give an upright box, for which there are more outputs. */
    private static Box parseLattice(String text, Sites sites) {
        int dimension = sites.dimension();
        String form = dimension == 2 ? "--lattice=AX,AY,BX,BY" : "--lattice=AX,AY,AZ,BX,BY,BZ,CX,CY,CZ";
        double[] numbers = Arrays.stream(text.strip().split("\\s*,\\s*|\\s+", -1))
                .mapToDouble(field -> number(field, "--lattice", form))
                .toArray();
        if (sites.space() != Space.PLANE) {
            throw new InputException(
                    "--lattice: only in flat space can a box be tilted; give --space plane, or drop it");
        }
        if (numbers.length != dimension * dimension) {
            throw new InputException(
                    "--lattice has " + numbers.length + " numbers, but needs " + dimension * dimension + ": " + form);
        }
        double[][] edges = new double[dimension][];
        Arrays.setAll(edges, edge -> Arrays.copyOfRange(numbers, dimension * edge, dimension * (edge + 1)));
        try {
            return SimulationCell.spanning(new double[dimension], edges);
        } catch (IllegalArgumentException e) {
            throw new InputException("--lattice: " + e.getMessage(), e);
        }
    }

    /** As in GeoJSON, a box whose west bound is greater than its east bound crosses the antimeridian. */
    private static Box inDegrees(String text, double west, double south, double east, double north) {
        double end = west > east ? east + 360 : east;
        String fault = !(south < north)
                ? "the south is not below the north"
                : south < -90 || north > 90
                        ? "there are only latitudes from -90 to 90"
                        : !(west < end)
                                ? "the west and the east are one meridian"
                                : end - west > 360 ? "it is more than 360 degrees wide" : "";
        if (!fault.isEmpty()) {
            throw new InputException(
                    "--box=" + text + ": " + fault + "; on the sphere write --box=WEST,SOUTH,EAST,NORTH");
        }
        return Box.of(west, south, end, north);
    }

    private static double number(String field, String option, String form) {
        double value = NumberParser.parse(field);
        if (!Double.isFinite(value)) {
            throw new InputException(option + ": " + NumberParser.whyInvalid(field) + "; write " + form
                    + (option.equals("--box") ? ", or --box=auto" : ""));
        }
        return value;
    }

    /** Formats a box for messages, in the syntax of {@code --box}. For a tilted one it gives the bounds. */
    public static String describe(Box box) {
        String axes = periodicAxes(box);
        return (box.isTilted() ? "tilted within " : "") + bounds(box) + (axes.isEmpty() ? "" : "; periodic in " + axes);
    }

    private static String periodicAxes(Box box) {
        return IntStream.range(0, Math.min(box.dimension(), AXES.length()))
                .filter(box::isPeriodic)
                .mapToObj(axis -> AXES.substring(axis, axis + 1))
                .collect(Collectors.joining());
    }

    private static String bounds(Box box) {
        return DoubleStream.concat(
                        IntStream.range(0, box.dimension()).mapToDouble(box::min),
                        IntStream.range(0, box.dimension()).mapToDouble(box::max))
                .mapToObj(Decimals::of)
                .collect(Collectors.joining(","));
    }
}
