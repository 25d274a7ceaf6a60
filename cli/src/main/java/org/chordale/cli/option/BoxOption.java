package org.chordale.cli.option;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Stack;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chordale.Box;
import org.chordale.Sites;
import org.chordale.Space;
import org.chordale.io.sites.SiteTable;
import org.chordale.io.text.Decimals;
import org.chordale.io.text.InputException;
import org.chordale.io.text.NumberParser;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options {@code --box} and {@code --periodic}, which give the domain. */
public final class BoxOption {
    private static final String FORM = "--box=MIN1,..,MINd,MAX1,..,MAXd";
    private static final String AXES = "xyz";

    @Option(
            names = "--box",
            paramLabel = "MIN,..,MAX,..",
            description =
                    "The domain; sites outside it still count. Default: the file's own box, else the sites' bounds and a margin of 10%%. On the sphere: west,south,east,north in degrees, by default the globe.")
    public @Nullable String text;

    @Option(
            names = "--periodic",
            arity = "0..1",
            fallbackValue = "all",
            paramLabel = "AXES",
            preprocessor = OptionalAxes.class,
            description =
                    "The box repeats along all axes, or as in --periodic=xy along some, or with =none along none. Default: as the file says.")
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

    public Box of(SiteTable table) {

        int dimension = table.sites().dimension();
        Box own = table.box() != null && table.box().dimension() == dimension ? table.box() : null;
        Box box = text != null ? parse(text, table.sites()) : own != null ? own : Box.around(table.sites());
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
        if (text == null && own == null && !axes.equals("none")) {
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

    private static Box parse(String text, Sites sites) {
        int dimension = sites.dimension();
        double[] bounds =
                Arrays.stream(text.split(",", -1)).mapToDouble(BoxOption::bound).toArray();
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

    private static double bound(String field) {
        double value = NumberParser.parse(field);
        if (!Double.isFinite(value)) {
            throw new InputException("--box: " + NumberParser.whyInvalid(field) + "; write " + FORM);
        }
        return value;
    }

    /** Formats a box for messages, in the syntax of {@code --box}. For a tilted one it gives the bounds. */
    public static String describe(Box box) {
        String axes = IntStream.range(0, Math.min(box.dimension(), AXES.length()))
                .filter(box::isPeriodic)
                .mapToObj(axis -> AXES.substring(axis, axis + 1))
                .collect(Collectors.joining());
        return (box.isTilted() ? "tilted within " : "") + bounds(box) + (axes.isEmpty() ? "" : "; periodic in " + axes);
    }

    private static String bounds(Box box) {
        return DoubleStream.concat(
                        IntStream.range(0, box.dimension()).mapToDouble(box::min),
                        IntStream.range(0, box.dimension()).mapToDouble(box::max))
                .mapToObj(Decimals::of)
                .collect(Collectors.joining(","));
    }
}
